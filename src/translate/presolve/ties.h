/* Wide variables that must differ, or tasks that must not overlap, can be refuted only a value at a
 * time, unless a variable says which comes first: then each order closes a cycle of rows, which
 * fails at once. Such a cycle needs rows that lead from each of the two to the other, so only pairs
 * that are tied in this way get the variable. */
#ifndef TRANSLATE_PRESOLVE_TIES_H
#define TRANSLATE_PRESOLVE_TIES_H

#include "translate/draft/draft.h"

void order_tied_pairs(Draft *draft);

#endif
