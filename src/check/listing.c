#include "check/definitions.h"

static bool matches(Cells cells, size_t at, const int64_t *values, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (cells_at(cells, at + i) != values[i] && cells_at(cells, at + i) != ANY_VALUE)
            return false;
    return true;
}

/* In a sorted table, the offset of the first tuple that does not come before a prefix. */
static size_t first_with_prefix(const Table *table, const int64_t *prefix, size_t length) {
    const Cells cells = table_cells(table);
    size_t low = 0;
    size_t high = table_tuples(table);
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        size_t i = 0;
        while (i + 1 < length && cells_at(cells, middle * table->arity + i) == prefix[i])
            i++;
        if (cells_at(cells, middle * table->arity + i) < prefix[i])
            low = middle + 1;
        else
            high = middle;
    }
    return low * table->arity;
}

static bool has_tuple(const Table *table, const Integers *list) {
    const Cells cells = table_cells(table);
    if (table->ranges.count > 0)
        return ranges_contain(table->ranges.items, table->ranges.count, list->items[0]);
    if (table->sorted) {
        const size_t at = first_with_prefix(table, list->items, list->count);
        return at < cells.count && matches(cells, at, list->items, list->count);
    }
    for (size_t at = 0; at < cells.count; at += list->count)
        if (matches(cells, at, list->items, list->count))
            return true;
    return false;
}

bool holds_extension(Judge *judge) {
    const Table *const table = judge->constraint->table;
    return has_tuple(table, &judge->part[PART_LIST]) == table->supports;
}

/* Replaces a set of states by those that one value leads to. */
static bool step(Judge *judge, Integers *states, int64_t value) {
    const Table *const table = judge->constraint->table;
    Integers *const next = &judge->scratch;
    next->count = 0;
    for (size_t i = 0; i < states->count; i++) {
        const int64_t prefix[] = {states->items[i], value};
        for (size_t at = first_with_prefix(table, prefix, 2);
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
    const Integers *const list = &judge->part[PART_LIST];
    return matches((Cells){judge->part[PART_VALUES].items}, 0, list->items, list->count);
}

/* An intension is a clause of one term. */
bool holds_clause(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] != 0)
            return true;
    return false;
}
