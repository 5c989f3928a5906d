/* Approaches the saddle point of a linear program by the primal-dual hybrid gradient method, with
 * diagonal steps (Pock and Chambolle, 2011) and restarted Halpern iteration (Lu and Yang, 2024). It
 * needs no factorisation, so it can stop after any step. The arrays belong to a pool. */
#ifndef LP_PDHG_H
#define LP_PDHG_H

#include "lp/lp.h"

/* One side: the columns, scaled to lie between 0 and 1, or the rows, scaled to a largest entry
 * of 1. */
typedef struct Side {
    uint32_t count;
    double *now, *anchor;
    double *stepped;       /* the latest plain step, which is within the bounds */
    double *step, *offset; /* the offset is the cost or the floor */
} Side;

typedef struct Pdhg {
    const Lp *lp;
    float *entry;
    double *row_scale;
    double *gradient; /* for each column; and then its reflection */
    Side columns, rows;
    double balance; /* of the dual steps against the primal ones */
    uint64_t steps, since_restart;
    double shortfall; /* the most by which a row lately missed its floor */
} Pdhg;

/* Returns false when memory runs out. */
bool pdhg_init(Pdhg *pdhg, Pool *pool, const Lp *lp);

void pdhg_step(Pdhg *pdhg);

/* The cost of the primal point. */
double pdhg_cost(const Pdhg *pdhg);

static inline double pdhg_multiplier(const Pdhg *pdhg, size_t row) {
    return pdhg->rows.stepped[row] * pdhg->row_scale[row];
}

#endif
