#include "search/relax/saddle.h"

#include <math.h>

enum { SHORTEST_RUN = 20, RUNS = 5 /* a run ends once it is a fifth of all the steps */ };

static bool side_init(Side *side, Pool *pool, size_t count) {
    side->count = (uint32_t)count;
    return POOL_ARRAY(pool, side->now, count) && POOL_ARRAY(pool, side->anchor, count) &&
           POOL_ARRAY(pool, side->stepped, count) && POOL_ARRAY(pool, side->step, count) &&
           POOL_ARRAY(pool, side->offset, count);
}

static double width_of(const Lp *lp, uint32_t column) {
    return (double)lp->columns.items[column].range.high -
           (double)lp->columns.items[column].range.low;
}

static void scale_row(Saddle *saddle, uint32_t row) {
    const Lp *const lp = saddle->lp;
    double largest = 1;
    double floor = (double)lp->floors.items[row];
    double total = 0;
    for (uint32_t i = row_start(lp, row); i < lp->ends.items[row]; i++) {
        const Entry entry = lp->entries.items[i];
        largest = MAX(largest, fabs((double)entry.coefficient) * width_of(lp, entry.column));
        floor -= (double)entry.coefficient * (double)lp->columns.items[entry.column].range.low;
    }
    for (uint32_t i = row_start(lp, row); i < lp->ends.items[row]; i++) {
        const Entry entry = lp->entries.items[i];
        saddle->entry[i] =
            (float)((double)entry.coefficient * width_of(lp, entry.column) / largest);
        total += fabsf(saddle->entry[i]);
        saddle->columns.step[entry.column] += fabsf(saddle->entry[i]);
    }
    saddle->row_scale[row] = 1 / largest;
    saddle->rows.offset[row] = floor / largest;
    saddle->rows.step[row] = 1 / MAX(total, 1);
}

bool saddle_init(Saddle *saddle, Pool *pool, const Lp *lp) {
    *saddle = (Saddle){lp, .balance = 1};
    if (!side_init(&saddle->columns, pool, lp->columns.count) ||
        !side_init(&saddle->rows, pool, lp->ends.count) ||
        !POOL_ARRAY(pool, saddle->entry, lp->entries.count) ||
        !POOL_ARRAY(pool, saddle->row_scale, lp->ends.count) ||
        !POOL_ARRAY(pool, saddle->gradient, lp->columns.count))
        return false;
    for (uint32_t row = 0; row < saddle->rows.count; row++)
        scale_row(saddle, row);
    for (uint32_t j = 0; j < saddle->columns.count; j++) {
        saddle->columns.step[j] = 1 / MAX(saddle->columns.step[j], 1e-6);
        saddle->columns.offset[j] =
            lp->has_costs ? (double)lp->columns.items[j].cost * width_of(lp, j) : 0;
        saddle->balance = MAX(saddle->balance, fabs(saddle->columns.offset[j]) / 4);
    }
    return true;
}

/* Moves the anchor to the latest step, and returns how far that is, squared. */
static double move_anchor(const Side *side) {
    double distance = 0;
    for (uint32_t i = 0; i < side->count; i++) {
        distance += (side->stepped[i] - side->anchor[i]) * (side->stepped[i] - side->anchor[i]) /
                    side->step[i];
        side->now[i] = side->anchor[i] = side->stepped[i];
    }
    return distance;
}

/* The balance goes halfway to that at which both sides travel alike. */
static void restart(Saddle *saddle) {
    const double primal = move_anchor(&saddle->columns);
    const double dual = move_anchor(&saddle->rows);
    if (primal > 1e-12 && dual > 1e-12)
        saddle->balance = MIN(MAX(sqrt(saddle->balance * sqrt(dual / primal)), 1e-6), 1e12);
    saddle->since_restart = 0;
}

void saddle_step(Saddle *saddle) {
    const Lp *const lp = saddle->lp;
    const Entry *const entries = lp->entries.items;
    const Side x = saddle->columns;
    const Side y = saddle->rows;
    double *const gradient = saddle->gradient;
    const double pull = 1 / ((double)saddle->since_restart + 2);
    const double inverse = 1 / saddle->balance;
    vec_copy(gradient, x.offset, x.count * sizeof *gradient);
    for (uint32_t row = 0; row < y.count; row++)
        for (uint32_t i = row_start(lp, row); y.now[row] != 0 && i < lp->ends.items[row]; i++)
            gradient[entries[i].column] -= saddle->entry[i] * y.now[row];
    for (uint32_t j = 0; j < x.count; j++) {
        x.stepped[j] = MIN(MAX(x.now[j] - x.step[j] * inverse * gradient[j], 0), 1);
        gradient[j] = 2 * x.stepped[j] - x.now[j];
        x.now[j] = (1 - pull) * gradient[j] + pull * x.anchor[j];
    }
    saddle->shortfall = 0;
    for (uint32_t row = 0; row < y.count; row++) {
        double missing = y.offset[row];
        for (uint32_t i = row_start(lp, row); i < lp->ends.items[row]; i++)
            missing -= saddle->entry[i] * gradient[entries[i].column];
        saddle->shortfall = MAX(saddle->shortfall, missing);
        y.stepped[row] = MAX(y.now[row] + y.step[row] * saddle->balance * missing, 0);
        y.now[row] = (1 - pull) * (2 * y.stepped[row] - y.now[row]) + pull * y.anchor[row];
    }
    saddle->steps++;
    if (++saddle->since_restart >= MAX(saddle->steps / RUNS, SHORTEST_RUN))
        restart(saddle);
}

double saddle_cost(const Saddle *saddle) {
    double cost = (double)saddle->lp->constant;
    for (uint32_t j = 0; j < saddle->columns.count; j++) {
        const Column *const column = &saddle->lp->columns.items[j];
        cost += (double)column->cost * (double)column->range.low +
                saddle->columns.offset[j] * saddle->columns.stepped[j];
    }
    return cost;
}
