/* Rows that say of a set of literals that at most one is true. A failure is left in the program. */
#ifndef LP_EXCLUSIONS_H
#define LP_EXCLUSIONS_H

#include "lp/lp.h"

/* Gathers the clauses of two literals into cliques, which are far stronger than their pairs. */
void add_exclusions(Lp *lp);

/* Adds a row for each value of an allDifferent, over the views that have atoms for their values. */
void add_distinct_values_once(Lp *lp, const Primitive *all_different);

#endif
