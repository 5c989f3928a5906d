#include "check/definitions.h"

bool holds_all_different(Judge *judge) {
    Integers *const list = &judge->part[PART_LIST];
    if (!judge_drop_exceptions(judge, PART_VALUES))
        return false;
    const size_t count = list->count;
    sort_distinct(list);
    return list->count == count;
}

static int compare_rows(const void *one, const void *other) {
    const Row *const a = one;
    const Row *const b = other;
    return compare_tuples(a->cells, b->cells, a->length);
}

/* Adds the rows of a part to the judge's, sorted among themselves. */
static bool add_rows(Judge *judge, Part part) {
    const Integers *const cells = &judge->part[part];
    const size_t length = judge->constraint->row_length;
    const size_t first = judge->rows.count;
    if (!judge_allocated(judge, VEC_RESERVE(judge->rows, first + cells->count / length + 1)))
        return false;
    for (size_t at = 0; at < cells->count; at += length)
        judge->rows.items[judge->rows.count++] = (Row){cells->items + at, length};
    sort_items(judge->rows.items + first, judge->rows.count - first, sizeof(Row), compare_rows);
    return true;
}

bool holds_all_different_lists(Judge *judge) {
    judge->rows.count = 0;
    if (!add_rows(judge, PART_VALUES))
        return false;
    const size_t excepted = judge->rows.count;
    if (!add_rows(judge, PART_LIST))
        return false;
    const Row *const rows = judge->rows.items;
    for (size_t i = excepted + 1; i < judge->rows.count; i++)
        if (compare_rows(&rows[i - 1], &rows[i]) == 0 &&
            !bsearch(&rows[i], rows, excepted, sizeof *rows, compare_rows))
            return false;
    return true;
}

bool holds_all_equal(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    if (!judge_drop_exceptions(judge, PART_VALUES))
        return false;
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i] != list->items[0])
            return false;
    return true;
}

/* x[i] + length[i] op x[i + 1] */
bool holds_ordered(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const Integers *const lengths = &judge->part[PART_VALUES];
    for (size_t i = 0; i + 1 < list->count; i++)
        if (!compare_exact(judge->constraint->op,
                           (Exact)list->items[i] + (lengths->count > 0 ? lengths->items[i] : 0),
                           list->items[i + 1]))
            return false;
    return true;
}

bool holds_lex(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const size_t length = judge->constraint->row_length;
    for (size_t at = length; at < list->count; at += length)
        if (!compare(judge->constraint->op,
                     compare_tuples(list->items + at - length, list->items + at, length), 0))
            return false;
    return true;
}

/* A value may occur only after the one before it has. */
bool holds_precedence(Judge *judge) {
    const Integers *const list = &judge->part[PART_LIST];
    const Integers *const values = &judge->part[PART_VALUES];
    for (size_t i = 0; judge->constraint->flags & FLAG_CLOSED && i < list->count; i++)
        if (list->items[i] > values->items[values->count - 1])
            return false;
    if (!judge_rank(judge, list))
        return false;
    Exact *const first = judge->totals.items;
    for (size_t i = list->count; i-- > 0;)
        first[judge_position(judge, list->items[i])] = (Exact)i;
    const Exact never = (Exact)list->count;
    Exact previous = -1;
    for (size_t i = 0; i < values->count; i++) {
        const uint32_t position = judge_position(judge, values->items[i]);
        const Exact own = position == NONE ? never : first[position];
        if (own != never && own <= previous)
            return false;
        previous = own;
    }
    return !(judge->constraint->flags & FLAG_COVERED) || previous != never;
}
