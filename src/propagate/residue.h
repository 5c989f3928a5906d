/* What is left of a primitive in a store that is at a fixpoint, and does not learn. */
#ifndef PROPAGATE_RESIDUE_H
#define PROPAGATE_RESIDUE_H

#include "propagate/bounds.h"

/* Whether it surely holds, whichever of their values the variables take. */
bool primitive_is_entailed(const Store *store, const Primitive *primitive);

/* The variable at a place, if that has a choice left which bears on the primitive; else NONE. */
uint32_t primitive_open_variable(const Store *store, const Primitive *primitive, uint32_t place);

/* Rewrites one that has arrays of its own, so that it mentions no fixed variable and no decided
 * fact. */
void primitive_reduce(const Store *store, Primitive *primitive);

/* The same for an objective. */
void objective_reduce(const Store *store, Objective *objective);

#endif
