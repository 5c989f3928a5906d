/* Cuts along a path of balances with fixed charges (Van Roy and Wolsey, 1985), such as the periods
 * of a stock. With each column counted from its least, the i-th row is relaxed to
 *
 *     link(i-1) + sum of inflows >= demand(i) + link(i).
 *
 * An inflow has a *switch* if it is 0 unless a literal holds. Once a switch at row i is on, the
 * demands from i on need nothing more. Until then, the inflows with no switch must meet them. So
 *
 *     sum over the inflows of (the inflow, or its switch * the demands from its row on) >= all
 * demands.
 */
#include "lp/cuts.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct Inflow {
    Entry entry;           /* with a positive coefficient */
    int64_t demand_before; /* of the rows before its own */
} Inflow;

/* One side of a row: sign * sum >= sign * that end of its range. */
typedef struct Balance {
    uint32_t row; /* or NONE */
    int64_t sign;
} Balance;

typedef struct Path {
    Lp *lp;
    Literal *switch_of; /* for each column, or NONE */
    Buckets entries_of; /* each column that is no literal, among the short rows */
    uint32_t *row_of;   /* each of those entries */
    VEC(Inflow) inflows;
    int64_t demand;
    Pool pool;
} Path;

static int64_t end_of(const Row *row, int64_t sign) {
    return sign > 0 ? row->range.low : -row->range.high;
}

static double excess_of(const Column *column) {
    return column->value - (double)column->root.low;
}

/* Reads one side of a row on a literal and another column. */
static void find_switch(Path *path, const Row *row, int64_t sign) {
    const Entry *const entries = row_entries(path->lp, row);
    const Column *const columns = path->lp->columns.items;
    const bool is_second = columns[entries[1].column].literal != NONE;
    const Entry gate = entries[is_second];
    const Entry flow = entries[!is_second];
    const Literal literal = columns[gate.column].literal;
    if (literal == NONE || columns[flow.column].literal != NONE || sign * flow.coefficient > 0 ||
        end_of(row, sign) == -MAX_MAGNITUDE)
        return;
    const int64_t when_off = MIN(sign * gate.coefficient, 0);
    if (when_off + sign * flow.coefficient * (columns[flow.column].root.low + 1) <
        end_of(row, sign))
        path->switch_of[flow.column] = literal ^ (sign * gate.coefficient < 0);
}

/* Tells whether any column has a switch. */
static bool survey(Path *path) {
    Lp *const lp = path->lp;
    const uint32_t columns = (uint32_t)lp->columns.count;
    if (lp->given_rows == 0 || !POOL_ARRAY(&path->pool, path->switch_of, columns))
        return false;
    fill_none(path->switch_of, columns);
    for (const Row *row = lp->rows.items; row < lp->rows.items + lp->given_rows; row++)
        for (int64_t sign = -1; row->count == 2 && sign <= 1; sign += 2)
            find_switch(path, row, sign);
    lp->work += 4 * (uint64_t)lp->given_rows + columns;
    for (uint32_t j = 0; j < columns; j++)
        if (path->switch_of[j] != NONE)
            return true;
    return false;
}

static bool is_balance(const Path *path, uint32_t r) {
    const uint32_t count = path->lp->rows.items[r].count;
    return r != path->lp->cost_row && count <= parameters.cut_row_entries;
}

static bool index_entries(Path *path) {
    const Lp *const lp = path->lp;
    const Row *const last = &lp->rows.items[lp->given_rows - 1];
    const uint32_t count = last->first + last->count;
    uint32_t *const column = pool_alloc(&path->pool, count, sizeof *column);
    if (!column || !POOL_ARRAY(&path->pool, path->row_of, count))
        return false;
    fill_none(column, count);
    for (uint32_t r = 0; r < lp->given_rows; r++)
        FOR_EACH_ENTRY (entry, lp, &lp->rows.items[r]) {
            path->row_of[entry - lp->entries.items] = r;
            if (is_balance(path, r) && lp->columns.items[entry->column].literal == NONE)
                column[entry - lp->entries.items] = entry->column;
        }
    path->lp->work += 10 * (uint64_t)count;
    return buckets_build(&path->entries_of, &path->pool, column, count,
                         (uint32_t)lp->columns.count);
}

/* Another row that an outflow enters as it is. An equation is preferred. */
static Balance balance_after(const Path *path, uint32_t from, uint32_t column,
                             int64_t coefficient) {
    Balance found = {.row = NONE};
    for (uint32_t i = 0; i < bucket_size(&path->entries_of, column); i++) {
        const uint32_t at = bucket_items(&path->entries_of, column)[i];
        const Row *const row = &path->lp->rows.items[path->row_of[at]];
        const int64_t own = path->lp->entries.items[at].coefficient;
        const Balance next = {path->row_of[at], own > 0 ? 1 : -1};
        if (next.row == from || magnitude_of(own) != coefficient ||
            end_of(row, next.sign) == -MAX_MAGNITUDE)
            continue;
        if (row->range.low == row->range.high)
            return next;
        found = next;
    }
    return found;
}

/* Adds a row, which `*link` enters. The outflow that carries most becomes the link to the next. */
static Balance extend(Path *path, Balance balance, uint32_t *link) {
    Lp *const lp = path->lp;
    const Row *const row = &lp->rows.items[balance.row];
    const int64_t before = path->demand;
    const uint32_t entering = *link;
    Balance next = {.row = NONE};
    double most = -1;
    path->demand += end_of(row, balance.sign);
    FOR_EACH_ENTRY (entry, lp, row) {
        const Column *const column = &lp->columns.items[entry->column];
        const int64_t coefficient = balance.sign * entry->coefficient;
        path->demand -= coefficient * column->root.low;
        if (entry->column == entering || column->root.low == column->root.high)
            continue;
        if (coefficient > 0) {
            lp->failed |= !VEC_PUSH(path->inflows, (Inflow){{coefficient, entry->column}, before});
            continue;
        }
        const double carried = -(double)coefficient * excess_of(column);
        const Balance after = carried > most
                                  ? balance_after(path, balance.row, entry->column, -coefficient)
                                  : (Balance){.row = NONE};
        if (after.row != NONE)
            next = after, most = carried, *link = entry->column;
    }
    lp->work += 20 * (uint64_t)row->count;
    return next;
}

/* What an inflow adds to the cut at the point, and whether that is by its switch. */
static double part_in_cut(const Path *path, Inflow inflow, int64_t demand, bool *is_switched) {
    const Literal literal = path->switch_of[inflow.entry.column];
    const double own =
        (double)inflow.entry.coefficient * excess_of(&path->lp->columns.items[inflow.entry.column]);
    const double switched = literal == NONE ? own
                                            : (double)MAX(demand - inflow.demand_before, 0) *
                                                  lp_literal_value(path->lp, literal);
    *is_switched = switched < own;
    return MIN(own, switched);
}

/* The part of the demand that the point misses. */
static double shortfall(const Path *path) {
    double sum = 0;
    bool is_switched = false;
    for (size_t i = 0; i < path->inflows.count; i++)
        sum += part_in_cut(path, path->inflows.items[i], path->demand, &is_switched);
    path->lp->work += 10 * path->inflows.count;
    return path->demand > 0 ? 1 - sum / (double)path->demand : 0;
}

static bool add_cut(const Path *path, size_t inflows, int64_t demand) {
    Lp *const lp = path->lp;
    for (const Inflow *inflow = path->inflows.items; inflow < path->inflows.items + inflows;
         inflow++) {
        const Entry entry = inflow->entry;
        bool is_switched = false;
        (void)part_in_cut(path, *inflow, demand, &is_switched);
        if (is_switched) {
            lp_add_literal(lp, path->switch_of[entry.column],
                           MAX(demand - inflow->demand_before, 0));
        } else {
            lp_add_column(lp, entry.column, entry.coefficient);
            lp_add_view(lp, view_constant(lp->columns.items[entry.column].root.low),
                        -entry.coefficient);
        }
    }
    return lp_end_at_least(lp, demand);
}

/* The path ends where the point misses its cut most. */
static bool cut_from(Path *path, Balance balance) {
    uint32_t link = NONE;
    double worst = parameters.path_shortfall;
    size_t inflows = 0;
    int64_t demand = 0;
    path->inflows.count = 0;
    path->demand = 0;
    for (uint32_t length = 0; length < parameters.path_rows && balance.row != NONE; length++) {
        balance = extend(path, balance, &link);
        const double missed = shortfall(path);
        if (missed > worst)
            worst = missed, inflows = path->inflows.count, demand = path->demand;
    }
    return inflows > 0 && !path->lp->failed && add_cut(path, inflows, demand);
}

/* A path is worth starting where a switch is only partly on. */
static bool is_start(const Path *path, Balance balance) {
    const Row *const row = &path->lp->rows.items[balance.row];
    if (!is_balance(path, balance.row) || end_of(row, balance.sign) == -MAX_MAGNITUDE)
        return false;
    FOR_EACH_ENTRY (entry, path->lp, row) {
        const Literal literal = path->switch_of[entry->column];
        if (balance.sign * entry->coefficient > 0 && literal != NONE &&
            lp_literal_value(path->lp, literal) < 1 - LEAST_DEPTH)
            return true;
    }
    return false;
}

uint32_t cut_paths(Lp *lp) {
    Path path = {.lp = lp};
    uint32_t cuts = 0;
    const bool has_switches = pass_is_on(PASS_PATH_CUTS) && survey(&path) && index_entries(&path);
    for (uint32_t r = 0; has_switches && r < lp->given_rows; r++)
        for (int64_t sign = -1; sign <= 1; sign += 2)
            cuts += is_start(&path, (Balance){r, sign}) && cut_from(&path, (Balance){r, sign});
    lp->failed |= path.pool.failed;
    VEC_FREE(path.inflows);
    pool_release(&path.pool);
    pass_count(PASS_PATH_CUTS, cuts);
    return cuts;
}
