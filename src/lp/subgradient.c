#include "lp/subgradient.h"

#include "tuning/parameters.h"

#include <math.h>

typedef struct Volume {
    Lp *lp;
    double *best, *trial; /* multipliers */
    double *sum, *mean;   /* of each row: at the latest point, and at the average of the points */
    double *point;        /* of each column: first its reduced cost, and then its value */
} Volume;

static double end_for(const Row *row, double multiplier) {
    return (double)(multiplier > 0 ? row->range.low : row->range.high);
}

/* Returns the bound that the trial multipliers give, and leaves the sums of their point. */
static double evaluate(const Volume *volume) {
    Lp *const lp = volume->lp;
    double bound = 0;
    FOR_EACH_COLUMN (column, lp)
        volume->point[*column_at] = (double)column->cost;
    for (uint32_t r = 0; r < lp->rows.count; r++) {
        const double multiplier = volume->trial[r];
        if (multiplier == 0)
            continue;
        bound += multiplier * end_for(&lp->rows.items[r], multiplier);
        FOR_EACH_ENTRY (entry, lp, &lp->rows.items[r])
            volume->point[entry->column] -= multiplier * (double)entry->coefficient;
    }
    FOR_EACH_COLUMN (column, lp) {
        double *const own = &volume->point[*column_at];
        const double value = (double)(*own < 0 ? column->now.high : column->now.low);
        bound += *own * value;
        *own = value;
    }
    for (uint32_t r = 0; r < lp->rows.count; r++) {
        double sum = 0;
        FOR_EACH_ENTRY (entry, lp, &lp->rows.items[r])
            sum += (double)entry->coefficient * volume->point[entry->column];
        volume->sum[r] = sum;
    }
    lp->work += 2 * lp->entries.count + 6 * lp->live.count + 20 * lp->rows.count;
    return bound;
}

/* By how much the average point misses the end of a row that its multiplier presses on. */
static double miss_of(const Volume *volume, uint32_t r) {
    const Row *const row = &volume->lp->rows.items[r];
    const double mean = volume->mean[r];
    if (r == volume->lp->cost_row || row->count == 0)
        return 0;
    if (volume->best[r] != 0)
        return end_for(row, volume->best[r]) - mean;
    return fmin(fmax(mean, (double)row->range.low), (double)row->range.high) - mean;
}

/* Takes a step that would raise the bound by `aim` if it were linear. */
static bool step_towards(const Volume *volume, double aim) {
    const Lp *const lp = volume->lp;
    double squares = 0;
    for (uint32_t r = 0; r < lp->rows.count; r++) {
        const double miss = miss_of(volume, r);
        volume->trial[r] =
            miss == 0 ? 0 : miss / ((double)lp->rows.items[r].norm * lp->rows.items[r].norm);
        squares += miss * volume->trial[r];
    }
    for (uint32_t r = 0; squares > 0 && r < lp->rows.count; r++) {
        const double moved = volume->best[r] + aim / squares * volume->trial[r];
        volume->trial[r] =
            fabs(end_for(&lp->rows.items[r], moved)) == (double)MAX_MAGNITUDE ? 0 : moved;
    }
    return squares > 0;
}

/* The aim grows after a step that gains, and shrinks slowly after one that does not. */
static void ascend(const Volume *volume) {
    const Lp *const lp = volume->lp;
    const size_t bytes = lp->rows.count * sizeof(double);
    const uint64_t end = lp->work + parameters.subgradient_work;
    double bound = evaluate(volume);
    double aim = 1;
    memcpy(volume->mean, volume->sum, bytes);
    for (uint32_t step = 0;
         step < parameters.subgradient_steps && lp->work < end && step_towards(volume, aim);
         step++) {
        const double reached = evaluate(volume);
        const double weight = MAX(parameters.subgradient_weight, 1 / (2.0 + step));
        for (uint32_t r = 0; r < lp->rows.count; r++)
            volume->mean[r] += weight * (volume->sum[r] - volume->mean[r]);
        aim *= reached > bound + aim / 2 ? 2 : 1;
        aim *= reached > bound ? 1.1 : 0.95;
        if (reached > bound) {
            bound = reached;
            memcpy(volume->best, volume->trial, bytes);
        }
    }
}

void find_multipliers(Lp *lp, Reals *multipliers) {
    Pool pool = {0};
    Volume volume = {.lp = lp};
    const size_t rows = lp->rows.count;
    multipliers->count = 0;
    if (POOL_ARRAY(&pool, volume.best, rows) && POOL_ARRAY(&pool, volume.trial, rows) &&
        POOL_ARRAY(&pool, volume.sum, rows) && POOL_ARRAY(&pool, volume.mean, rows) &&
        POOL_ARRAY(&pool, volume.point, lp->columns.count)) {
        ascend(&volume);
        lp->failed |= !VEC_APPEND(*multipliers, volume.best, rows);
    }
    lp->failed |= pool.failed;
    pool_release(&pool);
}
