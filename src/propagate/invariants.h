/* What holds of the store and of the literals' trail at every fixpoint. Asserting it takes time
 * linear in the network, so the searches do that only under an audit. */
#ifndef PROPAGATE_INVARIANTS_H
#define PROPAGATE_INVARIANTS_H

#include "propagate/propagator.h"

void assert_fixpoint(const Propagator *propagator);

#endif
