/* Gives the network of a draft its variables, each listed or bounded, and its cliques. */
#ifndef TRANSLATE_DRAFT_FINISH_H
#define TRANSLATE_DRAFT_FINISH_H

#include "translate/draft/draft.h"

/* Returns what each cell has become, in the network's pool; NULL, with the error set,
 * on failure. */
const View *draft_finish(Draft *draft);

#endif
