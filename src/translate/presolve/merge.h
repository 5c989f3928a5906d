/* A first pass over the constraints, which only shrinks domains and merges variables. Whatever is
 * lowered afterwards then sees constants and views in their place. */
#ifndef TRANSLATE_PRESOLVE_MERGE_H
#define TRANSLATE_PRESOLVE_MERGE_H

#include "translate/draft/terms.h"
#include "xcsp/constraint.h"

/* Uses what it can of a constraint, which must still be lowered later. */
void presolve_constraint(Lowering *lowering, const Constraint *constraint);

#endif
