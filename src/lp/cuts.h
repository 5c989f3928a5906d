/* Rows that every solution meets and the point does not. They rest on the bounds at the root alone,
 * so they hold everywhere. Each function adds them to the program, and returns their number. */
#ifndef LP_CUTS_H
#define LP_CUTS_H

#include "lp/tours.h"
#include "lp/working.h"

/* A cut must be so far from the point. */
#define LEAST_DEPTH 1e-3

/* Lifted covers and roundings of the rows that the point lies on. */
uint32_t cut_rows(Working *working);

/* Demands along a path of balances, which flows with fixed charges must meet. */
uint32_t cut_paths(Lp *lp);

/* What a fractional literal implies for the other columns. The learner is settled at its root, and
 * may have learned more there afterwards. */
uint32_t cut_by_probing(Lp *lp);

/* The families of support.h, on every tour. */
uint32_t cut_tours(Lp *lp, Tours *tours);

/* The energy of the optional usages of each resource. The learner is at its root. */
uint32_t cut_energies(Lp *lp, const Shop *shop);

/* What keeps a maximum down to the values that its operands take. */
uint32_t cut_maximum(Lp *lp, const Primitive *maximum);

/* Completion times of tasks, and sums of views that differ. */
uint32_t cut_completions(Lp *lp, const Primitive *primitive);

#endif
