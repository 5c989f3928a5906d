/* Replaces short linear constraints by tables, where the values of their variables matter
 * elsewhere. That is known only once all the constraints are there. */
#ifndef TRANSLATE_PRESOLVE_STRENGTHEN_H
#define TRANSLATE_PRESOLVE_STRENGTHEN_H

#include "translate/draft/draft.h"

void strengthen_linears(Draft *draft);

#endif
