/* A program with far more columns than rows starts with the cheapest few of each row. The other
 * literals that cost something are *deferred*: they rest at 0, outside the simplex, until the
 * multipliers show that they would pay. A failure is left in the program. */
#ifndef LP_PRICING_H
#define LP_PRICING_H

#include "lp/working_state.h"

/* Before the first rows enter: decides whether columns are deferred, and takes in the cheapest. */
void pricing_start(Working *working);

/* Takes in the deferred columns that the learner has made true. */
void pricing_follow(Working *working);

/* Each takes in some columns that are open, and tells whether there were any: those of negative
 * reduced cost, or for a simplex that has no point, the cheapest. */
bool price_by_multipliers(Working *working);
bool price_by_costs(Working *working);

static inline bool is_deferred(const Working *working, const Column *column) {
    return working->defers && column->place == NONE && column->literal != NONE && column->cost >= 0;
}

#endif
