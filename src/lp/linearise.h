/* The rows that the constraints give as they stand. */
#ifndef LP_LINEARISE_H
#define LP_LINEARISE_H

#include "lp/tours.h"

/* Adds the costs and the rows to an empty program. A failure is left in it. */
void linearise(Lp *lp, const Tours *tours);

/* Adds the cuts that each primitive has for the point, and returns their number. */
uint32_t cut_primitives(Lp *lp);

#endif
