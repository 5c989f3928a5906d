#include "lp/pdhg.h"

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

static void scale_row(Pdhg *pdhg, uint32_t row) {
    const Lp *const lp = pdhg->lp;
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
        pdhg->entry[i] = (float)((double)entry.coefficient * width_of(lp, entry.column) / largest);
        total += fabsf(pdhg->entry[i]);
        pdhg->columns.step[entry.column] += fabsf(pdhg->entry[i]);
    }
    pdhg->row_scale[row] = 1 / largest;
    pdhg->rows.offset[row] = floor / largest;
    pdhg->rows.step[row] = 1 / MAX(total, 1);
}

bool pdhg_init(Pdhg *pdhg, Pool *pool, const Lp *lp) {
    *pdhg = (Pdhg){lp, .balance = 1};
    if (!side_init(&pdhg->columns, pool, lp->columns.count) ||
        !side_init(&pdhg->rows, pool, lp->ends.count) ||
        !POOL_ARRAY(pool, pdhg->entry, lp->entries.count) ||
        !POOL_ARRAY(pool, pdhg->row_scale, lp->ends.count) ||
        !POOL_ARRAY(pool, pdhg->gradient, lp->columns.count))
        return false;
    for (uint32_t row = 0; row < pdhg->rows.count; row++)
        scale_row(pdhg, row);
    for (uint32_t j = 0; j < pdhg->columns.count; j++) {
        pdhg->columns.step[j] = 1 / MAX(pdhg->columns.step[j], 1e-6);
        pdhg->columns.offset[j] =
            lp->has_costs ? (double)lp->columns.items[j].cost * width_of(lp, j) : 0;
        pdhg->balance = MAX(pdhg->balance, fabs(pdhg->columns.offset[j]) / 4);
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
static void restart(Pdhg *pdhg) {
    const double primal = move_anchor(&pdhg->columns);
    const double dual = move_anchor(&pdhg->rows);
    if (primal > 1e-12 && dual > 1e-12)
        pdhg->balance = MIN(MAX(sqrt(pdhg->balance * sqrt(dual / primal)), 1e-6), 1e12);
    pdhg->since_restart = 0;
}

void pdhg_step(Pdhg *pdhg) {
    const Lp *const lp = pdhg->lp;
    const Entry *const entries = lp->entries.items;
    const Side x = pdhg->columns;
    const Side y = pdhg->rows;
    double *const gradient = pdhg->gradient;
    const double pull = 1 / ((double)pdhg->since_restart + 2);
    const double inverse = 1 / pdhg->balance;
    vec_copy(gradient, x.offset, x.count * sizeof *gradient);
    for (uint32_t row = 0; row < y.count; row++)
        for (uint32_t i = row_start(lp, row); y.now[row] != 0 && i < lp->ends.items[row]; i++)
            gradient[entries[i].column] -= pdhg->entry[i] * y.now[row];
    for (uint32_t j = 0; j < x.count; j++) {
        x.stepped[j] = MIN(MAX(x.now[j] - x.step[j] * inverse * gradient[j], 0), 1);
        gradient[j] = 2 * x.stepped[j] - x.now[j];
        x.now[j] = (1 - pull) * gradient[j] + pull * x.anchor[j];
    }
    pdhg->shortfall = 0;
    for (uint32_t row = 0; row < y.count; row++) {
        double missing = y.offset[row];
        for (uint32_t i = row_start(lp, row); i < lp->ends.items[row]; i++)
            missing -= pdhg->entry[i] * gradient[entries[i].column];
        pdhg->shortfall = MAX(pdhg->shortfall, missing);
        y.stepped[row] = MAX(y.now[row] + y.step[row] * pdhg->balance * missing, 0);
        y.now[row] = (1 - pull) * (2 * y.stepped[row] - y.now[row]) + pull * y.anchor[row];
    }
    pdhg->steps++;
    if (++pdhg->since_restart >= MAX(pdhg->steps / RUNS, SHORTEST_RUN))
        restart(pdhg);
}

double pdhg_cost(const Pdhg *pdhg) {
    double cost = (double)pdhg->lp->constant;
    for (uint32_t j = 0; j < pdhg->columns.count; j++) {
        const Column *const column = &pdhg->lp->columns.items[j];
        cost += (double)column->cost * (double)column->range.low +
                pdhg->columns.offset[j] * pdhg->columns.stepped[j];
    }
    return cost;
}
