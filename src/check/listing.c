#include "check/definitions.h"

static bool matches(const int64_t *tuple, const Integers *list) {
    for (size_t i = 0; i < list->count; i++)
        if (tuple[i] != list->items[i] && tuple[i] != ANY_VALUE)
            return false;
    return true;
}

/* In a sorted table, the offset of the first tuple that does not come before a prefix. */
static size_t search(const Table *table, const int64_t *prefix, size_t length) {
    size_t low = 0;
    size_t high = table_tuples(table);
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (compare_tuples(table->cells.items + middle * table->arity, prefix, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low * table->arity;
}

static bool is_listed(const Table *table, const Integers *list) {
    if (table->ranges.count > 0)
        return ranges_contain(table->ranges.items, table->ranges.count, list->items[0]);
    if (table->sorted) {
        const size_t at = search(table, list->items, list->count);
        return at < table->cells.count && matches(table->cells.items + at, list);
    }
    for (size_t at = 0; at < table->cells.count; at += list->count)
        if (matches(table->cells.items + at, list))
            return true;
    return false;
}

bool holds_extension(Judge *judge) {
    const Table *const table = judge->constraint->table;
    return is_listed(table, &judge->part[PART_LIST]) == table->supports;
}

/* Replaces a set of states by those that one value leads to. */
static bool step(Judge *judge, Integers *states, int64_t value) {
    const Table *const table = judge->constraint->table;
    Integers *const next = &judge->scratch;
    next->count = 0;
    for (size_t i = 0; i < states->count; i++) {
        const int64_t prefix[] = {states->items[i], value};
        for (size_t at = search(table, prefix, 2);
             at < table->cells.count && compare_tuples(table->cells.items + at, prefix, 2) == 0;
             at += 3)
            if (!judge_allocated(judge, VEC_PUSH(*next, table->cells.items[at + 2])))
                return false;
    }
    sort_distinct(next);
    states->count = 0;
    return judge_allocated(judge, VEC_APPEND(*states, next->items, next->count));
}

/* Some path from the start spells the list, and ends in a final state. */
bool holds_regular(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const Integers *const finals = &judge->part[PART_VALUES];
    Integers *const states = &judge->part[PART_SECOND];
    for (size_t i = 0; i < list->count; i++)
        if (!step(judge, states, list->items[i]))
            return false;
    if (!judge_rank(judge, states))
        return false;
    for (size_t i = 0; i < finals->count; i++)
        if (judge_position(judge, finals->items[i]) != NONE)
            return true;
    return false;
}

bool holds_instantiation(Judge *judge) {
    return matches(judge->part[PART_VALUES].items, &judge->part[PART_LIST]);
}

/* An intension is a clause of one term. */
bool holds_clause(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] != 0)
            return true;
    return false;
}
