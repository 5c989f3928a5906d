/* A schedule may be written by position: r[k] = list[index[k]], and r[k] + gap[k] <= r[k + 1]. With
 * as many positions as items, the items are then tasks that do not overlap, each as long as the
 * least gap that can follow it. Saying so lets search order the tasks directly. */
#ifndef TRANSLATE_PRESOLVE_SEQUENCES_H
#define TRANSLATE_PRESOLVE_SEQUENCES_H

#include "translate/draft/draft.h"

void separate_sequenced_items(Draft *draft);

#endif
