/* Replaces short linear constraints by tables, where the values of their variables matter
 * elsewhere. It comes last, since only then is that known. */
#ifndef TRANSLATE_PRESOLVE_STRENGTHEN_H
#define TRANSLATE_PRESOLVE_STRENGTHEN_H

#include "translate/draft/draft.h"

void strengthen_linears(Draft *draft);

#endif
