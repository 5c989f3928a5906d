/* Narrows a store to as much of an assignment as propagation lets stand together. */
#ifndef PROPAGATE_HOLD_H
#define PROPAGATE_HOLD_H

#include "propagate/propagator.h"

/* For a search that does not learn, at a fixpoint. The variables are taken in the order given, and
 * NULL stands for the first `count`. One whose index is NO_PREFERENCE is left open. */
void hold_most(Propagator *propagator, const uint32_t *variables, uint32_t count,
               const Index *assignment);

#endif
