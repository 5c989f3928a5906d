/* A variable that is left with one value links nothing, so its edges become restrictions. */
#ifndef TRANSLATE_PRESOLVE_FIXED_H
#define TRANSLATE_PRESOLVE_FIXED_H

#include "translate/draft/draft.h"

/* Also decides and drops the primitives whose variables are all fixed. */
void absorb_fixed(Draft *draft);

#endif
