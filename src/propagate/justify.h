/* Lets the checker of a proof follow arc consistency. The first time that an arc removes a value,
 * the proof gets the lemma that the value needs a support there. */
#ifndef PROPAGATE_JUSTIFY_H
#define PROPAGATE_JUSTIFY_H

#include "propagate/store.h"

/* Makes a store justify its revisions, if its network has a proof. Returns false when memory runs
 * out. */
bool justify_revisions(Store *store);

/* For the changes that the arcs out of x have made since the trail had this length. */
void justify_changes(Store *store, uint32_t x, size_t mark);

#endif
