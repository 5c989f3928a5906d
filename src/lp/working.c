#include "lp/working.h"

#include "lp/pricing.h"
#include "lp/tidy.h"
#include "tuning/parameters.h"

#include <float.h>
#include <math.h>

void working_free(Working *working) {
    simplex_free(&working->simplex);
    VEC_FREE(working->rows);
    VEC_FREE(working->columns);
    VEC_FREE(working->multipliers);
    VEC_FREE(working->low);
    VEC_FREE(working->high);
    VEC_FREE(working->point);
}

bool working_follow(Working *working) {
    Lp *const lp = working->lp;
    const bool at_root = lp->learner->propagator.clauses.level == 0;
    bool is_within = true;
    FOR_EACH_COLUMN (column, lp) {
        column->now = lp_current_range(lp, column);
        column->root = at_root ? column->now : column->root;
        is_within &= column - lp->columns.items == lp->total ||
                     (column->value >= (double)column->now.low - LP_TOLERANCE &&
                      column->value <= (double)column->now.high + LP_TOLERANCE);
    }
    lp->work += 5 * lp->live.count;
    return is_within;
}

double row_violation(const Lp *lp, const Row *row) {
    double sum = 0;
    FOR_EACH_ENTRY (entry, lp, row)
        sum += (double)entry->coefficient * lp->columns.items[entry->column].value;
    return MAX((double)row->range.low - sum, sum - (double)row->range.high);
}

static bool always_works(const Lp *lp, const Row *row) {
    if (row >= lp->rows.items + lp->given_rows || lp->given_rows > parameters.few_rows)
        return false;
    return row->count <= parameters.short_row ||
           lp->rows.items[lp->given_rows - 1].first <= parameters.few_entries;
}

/* A slack row is basic, so the basis outlives it. */
static void clear_idle_rows(Working *working) {
    Lp *const lp = working->lp;
    VEC(int32_t) dropped = {0};
    size_t kept = 0;
    for (size_t i = 0; i < working->rows.count; i++) {
        ActiveRow active = working->rows.items[i];
        Row *const row = &lp->rows.items[active.row];
        const bool is_slack =
            !always_works(lp, row) && row_violation(lp, row) < -LP_TOLERANCE * row->norm;
        const uint32_t haste = row->count > parameters.short_row ? parameters.long_row_haste : 1;
        active.idle = is_slack ? active.idle + haste * parameters.row_clearing_solves : 0;
        row->is_active = active.idle < parameters.row_idle_solves || !VEC_PUSH(dropped, (int32_t)i);
        if (row->is_active)
            working->rows.items[kept++] = active;
        else
            working->entries -= working_entries_of(working, row);
    }
    working->rows.count = kept;
    if (dropped.count > 0)
        simplex_drop_rows(&working->simplex, dropped.items, (uint32_t)dropped.count);
    VEC_FREE(dropped);
}

/* A column that is in no row goes to its cheaper end. One with no cost stays where it is. */
static void read_point(Working *working) {
    Lp *const lp = working->lp;
    working->cost = 0;
    FOR_EACH_COLUMN (column, lp) {
        double value = column->cost == 0 ? column->value * !is_deferred(working, column)
                                         : -(double)column->cost * HUGE_VAL;
        if (column->place != NONE && working->rows.count > 0)
            value = working->point.items[column->place];
        column->value = fmin(fmax(value, (double)column->now.low), (double)column->now.high);
        working->cost += (double)column->cost * column->value;
    }
}

/* The cost, of the columns that the simplex has, beyond which no better solution is left. */
static double most_cost(const Lp *lp) {
    const double margin = 0.01;
    if (lp->total == NONE)
        return DBL_MAX;
    const Row *const row = &lp->rows.items[lp->cost_row];
    double room = -(double)row->range.low;
    FOR_EACH_ENTRY (entry, lp, row) {
        const Column *const column = &lp->columns.items[entry->column];
        if (column->place == NONE)
            room += (double)entry->coefficient *
                    (double)(entry->coefficient > 0 ? column->now.high : column->now.low);
    }
    return room + margin + LP_TOLERANCE * fabs(room);
}

/* The factors of a basis fill in once its columns have more than a few entries, and then cost the
 * cube of their number. */
static uint64_t fill_per_step(const Working *working) {
    enum { SPARSE_ENTRIES = 4, DENSE_ENTRIES = 16, CUBE_PER_WORK = 200 };
    const double entries = (double)working->entries / (double)MAX(working->columns.count, 1);
    double basic = 0;
    for (size_t j = 0; entries > SPARSE_ENTRIES && j < working->columns.count; j++)
        basic += fabs(working->point.items[j] - working->low.items[j]) > LP_TOLERANCE &&
                 fabs(working->point.items[j] - working->high.items[j]) > LP_TOLERANCE;
    const double dense =
        basic * MIN(MAX(entries - SPARSE_ENTRIES, 0) / (DENSE_ENTRIES - SPARSE_ENTRIES), 1);
    return (uint64_t)(dense * dense * dense / CUBE_PER_WORK);
}

static void charge_run(Working *working, uint64_t steps) {
    const uint64_t rows = working->rows.count;
    const uint64_t columns = working->columns.count;
    working->step_work =
        1500 + 12 * rows + 2 * columns + working->entries / 2 + fill_per_step(working);
    working->lp->work +=
        40000 + 25 * working->entries + 120 * columns + 300 * rows + steps * working->step_work;
    working->steps += steps;
}

static SimplexRun open_run(const Working *working, uint32_t steps) {
    const Lp *const lp = working->lp;
    for (size_t j = 0; j < working->columns.count; j++) {
        working->low.items[j] = (double)lp->columns.items[working->columns.items[j]].now.low;
        working->high.items[j] = (double)lp->columns.items[working->columns.items[j]].now.high;
    }
    return (SimplexRun){.low = working->low.items,
                        .high = working->high.items,
                        .point = working->point.items,
                        .multiplier = working->multipliers.items,
                        .most_cost = most_cost(lp),
                        .steps = steps,
                        .status = SIMPLEX_OPTIMAL};
}

SimplexStatus working_solve(Working *working, uint32_t steps) {
    Lp *const lp = working->lp;
    if (working->solves == 0)
        pricing_start(working);
    if (++working->solves % parameters.row_clearing_solves == 0)
        clear_idle_rows(working);
    working_tidy(working);
    pricing_follow(working);
    const size_t columns = working->columns.count;
    lp->failed |= !VEC_RESERVE(working->low, columns) || !VEC_RESERVE(working->high, columns) ||
                  !VEC_RESERVE(working->point, columns) ||
                  !VEC_RESERVE(working->multipliers, working->rows.count);
    working->multipliers.count = 0;
    if (lp->failed)
        return SIMPLEX_LOST;
    SimplexRun run = open_run(working, steps);
    if (working->rows.count > 0) {
        simplex_solve(&working->simplex, &run);
        charge_run(working, run.steps);
    }
    if (!working->simplex.model)
        return SIMPLEX_LOST;
    const Audit *const audit = lp->learner->task->settings->audit;
    if (audit && audit->distort && working->rows.count > 0)
        audit->distort(&run, working->simplex.rows, working->simplex.columns);
    working->multipliers.count = working->rows.count;
    working->point.count = columns;
    working->simplex_cost = run.cost;
    read_point(working);
    return run.status;
}

double working_try(Working *working, const Column *column, Range range, uint32_t steps) {
    if (column->place == NONE || working->simplex.columns != working->point.count ||
        working->multipliers.count != working->rows.count)
        return 0;
    SimplexRun run = open_run(working, steps);
    const double most = MIN(run.most_cost - working->simplex_cost, 1 + fabs(working->cost));
    working->low.items[column->place] = (double)range.low;
    working->high.items[column->place] = (double)range.high;
    simplex_try(&working->simplex, &run);
    charge_run(working, run.steps);
    return run.status == SIMPLEX_INFEASIBLE ? most
                                            : fmax(fmin(run.cost - working->simplex_cost, most), 0);
}

/* Rows on their way into the simplex. */
typedef struct Batch {
    Reals low, high, coefficients, costs;
    VEC(int32_t) starts, columns;
} Batch;

static bool add_to_batch(Working *working, Batch *batch, uint32_t number) {
    Lp *const lp = working->lp;
    Row *const row = &lp->rows.items[number];
    bool ok =
        VEC_PUSH(working->rows, (ActiveRow){number}) &&
        VEC_PUSH(batch->low,
                 row->range.low == -MAX_MAGNITUDE ? -DBL_MAX : (double)row->range.low) &&
        VEC_PUSH(batch->high, row->range.high == MAX_MAGNITUDE ? DBL_MAX : (double)row->range.high);
    row->is_active = true;
    FOR_EACH_ENTRY (entry, lp, row) {
        const Column *const column = &lp->columns.items[entry->column];
        if (is_deferred(working, column))
            continue;
        if (column->place == NONE)
            ok = ok && working_place(working, entry->column) &&
                 VEC_PUSH(batch->costs, (double)column->cost);
        working->entries++;
        ok = ok && VEC_PUSH(batch->columns, (int32_t)column->place) &&
             VEC_PUSH(batch->coefficients, (double)entry->coefficient);
    }
    return ok && VEC_PUSH(batch->starts, (int32_t)batch->columns.count);
}

static void activate(Working *working, const uint64_t *keys, size_t count) {
    Batch batch = {0};
    bool ok = VEC_PUSH(batch.starts, 0);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_to_batch(working, &batch, key_low(keys[i]));
    if (ok) {
        simplex_add_columns(
            &working->simplex,
            &(SimplexColumns){.count = (uint32_t)batch.costs.count, .cost = batch.costs.items});
        simplex_add_rows(&working->simplex,
                         &(SimplexRows){(uint32_t)count, batch.low.items, batch.high.items,
                                        batch.starts.items, batch.columns.items,
                                        batch.coefficients.items});
    }
    working->lp->failed |= !ok;
    working->lp->work += 10 * working->entries;
    VEC_FREE(batch.low);
    VEC_FREE(batch.high);
    VEC_FREE(batch.coefficients);
    VEC_FREE(batch.costs);
    VEC_FREE(batch.starts);
    VEC_FREE(batch.columns);
}

/* Equations come first, since they will stay; then rows by their distance from the point. */
bool working_enlarge(Working *working) {
    Lp *const lp = working->lp;
    VEC(uint64_t) broken = {0};
    for (uint32_t r = 0; r < lp->rows.count; r++) {
        const Row *const row = &lp->rows.items[r];
        if (row->is_active || r == lp->cost_row)
            continue;
        const double violation = always_works(lp, row) ? 1 : row_violation(lp, row);
        lp->work += 3 * (uint64_t)row->count;
        if (violation <= MIN(100 * LP_TOLERANCE * row->norm, 0.1))
            continue;
        const double nearness = row->range.low == row->range.high ? 0 : 1e6 * row->norm / violation;
        lp->failed |= !VEC_PUSH(broken, make_key((uint32_t)MIN(nearness, UINT32_MAX), r));
    }
    lp->work += 4 * lp->rows.count + 50 * broken.count;
    sort_keys(broken.items, broken.count);
    const size_t count = MIN(broken.count, working->rows.count == 0
                                               ? parameters.few_rows
                                               : parameters.row_batch + working->rows.count / 2);
    if (count > 0)
        activate(working, broken.items, count);
    VEC_FREE(broken);
    return count > 0 && !lp->failed;
}
