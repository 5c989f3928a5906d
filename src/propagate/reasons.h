/* Works out a lazy reason, by asking whoever made the pruning. */
#ifndef PROPAGATE_REASONS_H
#define PROPAGATE_REASONS_H

#include "propagate/audit.h"
#include "propagate/propagator.h"

/* Adds the premises of a true literal whose reason is lazy. `audit` may be NULL. */
void explain_literal(Explanation *why, const Propagator *propagator, Premise implied,
                     const Audit *audit);

/* Adds premises that cannot all be true, for a conflict whose reason is lazy. */
void explain_conflict(Explanation *why, const Propagator *propagator, const Audit *audit);

/* The number of operands that explaining a literal would look at. */
uint32_t explanation_cost(const Propagator *propagator, Origin origin);

/* What a premise says, or true if it is about no variable. */
Fact premise_fact(const Propagator *propagator, Premise premise);

#endif
