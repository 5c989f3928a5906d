/* Makes the tours of a task: its recovered routes, its other circuits, and its machines with
 * setups. */
#ifndef LP_FIND_TOURS_H
#define LP_FIND_TOURS_H

#include "lp/tours.h"

/* An Extension of the learner, whose context is zeroed Tours with their task set. */
bool tours_encode(void *context, Atoms *atoms, Linears *linears);

#endif
