/* How far each kind of constraint is from holding, and the value that it wants of its follower. */
#ifndef ENGINES_ANNEALING_VIOLATION_H
#define ENGINES_ANNEALING_VIOLATION_H

#include "engines/annealing/state.h"

/* Both go by the sum in the state, which must be up to date. The value is live. */
int64_t constraint_violation(Landscape *landscape, uint32_t c);
int64_t wanted_value(Landscape *landscape, uint32_t x);

#endif
