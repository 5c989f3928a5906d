/* Models often minimise one variable that a single constraint ties to a sum or a maximum of costs.
 * That constraint joins all the costs, and so hides the structure. It becomes the objective
 * instead, and the variable is worked out from the cost. */
#ifndef TRANSLATE_PRESOLVE_SUBSTITUTE_H
#define TRANSLATE_PRESOLVE_SUBSTITUTE_H

#include "translate/draft/draft.h"

/* To be called when all the constraints are there. Returns the cost as a view of the variable that
 * was taken out, or a constant if none was. */
View substitute_objective(Draft *draft);

#endif
