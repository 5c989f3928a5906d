/* Explains what a filter for tables did, by the values whose loss left no tuple. */
#ifndef PROPAGATE_PRIMITIVES_LOSSES_H
#define PROPAGATE_PRIMITIVES_LOSSES_H

#include "propagate/rule.h"

/* As in Rule. `mask` is scratch space, with a bit for each tuple. */
void explain_by_losses(Explanation *why, const Propagation *self, Fact fact, Cause cause,
                       Word *mask);

#endif
