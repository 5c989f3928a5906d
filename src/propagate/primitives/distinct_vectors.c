/* No two rows of v are equal. A row matters only once it has one open position at most: it is then
 * held against the rows that are fixed. */
#include "propagate/primitives/rules.h"

typedef struct Rows {
    uint32_t count, length;
    uint32_t *order; /* The first `settled` rows have one open position at most. */
    uint64_t settled;
    uint32_t *stack, *place; /* The first `fixed` rows of the stack have none. */
    uint64_t fixed;
    uint32_t (*watch)[2]; /* two open positions of each row, as far as it has any */
} Rows;

static bool create(Store *store, Propagation *self) {
    Rows *const rows = pool_alloc(&store->pool, 1, sizeof *rows);
    if (!rows)
        return false;
    *rows = (Rows){self->count / self->primitive->row_length, self->primitive->row_length};
    self->state = rows;
    if (!POOL_ARRAY(&store->pool, rows->order, rows->count) ||
        !POOL_ARRAY(&store->pool, rows->stack, rows->count) ||
        !POOL_ARRAY(&store->pool, rows->place, rows->count) ||
        !POOL_ARRAY(&store->pool, rows->watch, rows->count))
        return false;
    for (uint32_t row = 0; row < rows->count; row++)
        rows->order[row] = row;
    return true;
}

static const View *row_of(const Propagation *self, uint32_t row) {
    return self->views + (size_t)row * self->primitive->row_length;
}

/* Moves a watch on to an open position, other than one, and tells whether there is any. */
static bool move_watch(Store *store, const View *row, uint32_t length, uint32_t *watch,
                       uint32_t other) {
    for (uint32_t tried = 0; tried < length;
         tried++, *watch = *watch + 1 < length ? *watch + 1 : 0) {
        store->work += 2;
        if (*watch != other && !view_is_fixed(store, row[*watch]))
            return true;
    }
    return false;
}

/* Counts up to two. The first watch is on an open position if there is one. */
static uint32_t count_open(Store *store, const Propagation *self, uint32_t row) {
    const Rows *const rows = self->state;
    uint32_t *const watch = rows->watch[row];
    if (!move_watch(store, row_of(self, row), rows->length, &watch[0], NONE))
        return 0;
    return 1 + move_watch(store, row_of(self, row), rows->length, &watch[1], watch[0]);
}

/* Keeps a row, whose only open position may be its first watch, from becoming a fixed one. The
 * operand of a cause is the view that is pruned, and its datum the fixed row. */
static bool separate(Store *store, const Propagation *self, uint32_t row, uint32_t fixed) {
    const Rows *const rows = self->state;
    const View *const own = row_of(self, row);
    const View *const other = row_of(self, fixed);
    const uint32_t open = rows->watch[row][0];
    for (uint32_t k = 0; k < rows->length; k++) {
        store->work += 5;
        if (k != open && view_fixed_value(store, own[k]) != view_fixed_value(store, other[k]))
            return true;
    }
    store_hint(store, row * rows->length + open, fixed);
    return view_remove(store, own[open], view_fixed_value(store, other[open]));
}

static bool separate_from_fixed(Store *store, const Propagation *self, uint32_t row) {
    const Rows *const rows = self->state;
    for (uint32_t k = 0; k < rows->fixed; k++)
        if (!separate(store, self, row, rows->stack[k]))
            return false;
    return true;
}

static bool is_stacked(const Rows *rows, uint32_t row) {
    return rows->place[row] < rows->fixed && rows->stack[rows->place[row]] == row;
}

static bool stack_fixed_row(Store *store, const Propagation *self, uint32_t row) {
    Rows *const rows = self->state;
    if (!separate_from_fixed(store, self, row))
        return false;
    store_save(store, &rows->fixed);
    rows->place[row] = (uint32_t)rows->fixed;
    rows->stack[rows->fixed++] = row;
    for (uint32_t k = 0; k < rows->settled; k++)
        if (!is_stacked(rows, rows->order[k]) && !separate(store, self, rows->order[k], row))
            return false;
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    Rows *const rows = self->state;
    for (uint64_t k = rows->settled; k < rows->count; k++) {
        const uint32_t row = rows->order[k];
        const uint32_t open = count_open(store, self, row);
        if (open > 1)
            continue;
        store_save(store, &rows->settled);
        rows->order[k] = rows->order[rows->settled];
        rows->order[rows->settled++] = row;
        if (open == 1 && !separate_from_fixed(store, self, row))
            return false;
    }
    store->work += 3 * rows->settled;
    for (uint32_t k = 0; k < rows->settled; k++) {
        const uint32_t row = rows->order[k];
        if (!is_stacked(rows, row) &&
            view_is_fixed(store, row_of(self, row)[rows->watch[row][0]]) &&
            !stack_fixed_row(store, self, row))
            return false;
    }
    return true;
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    const uint32_t length = self->primitive->row_length;
    const View *const own = row_of(self, cause.operand / length);
    const View *const other = row_of(self, (uint32_t)cause.datum);
    for (uint32_t k = 0; k < length; k++) {
        because_fixed(why, other[k]);
        if (k != cause.operand % length)
            because_fixed(why, own[k]);
    }
}

const Rule distinct_vectors_rule = {.priority = PRIORITY_SLOW,
                                    .interest = interest_in_fixing,
                                    .create = create,
                                    .filter = filter,
                                    .explain = explain};
