/* Keeps a program small: it forgets the columns that are 0 for good, and the cuts that the simplex
 * has let go once those are many. */
#ifndef LP_TIDY_H
#define LP_TIDY_H

#include "lp/working_state.h"

/* For just before a solve, since it renumbers the rows. It does nothing unless that is due. */
void working_tidy(Working *working);

#endif
