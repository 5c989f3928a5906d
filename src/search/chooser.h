/* Picks the variable with the least domain size over conflict weight. A tournament keeps the
 * winner, and is replayed only for the variables that changed. The arrays belong to the store's
 * pool. */
#ifndef SEARCH_CHOOSER_H
#define SEARCH_CHOOSER_H

#include "base/random.h"
#include "graph/structure.h"
#include "propagate/store.h"

typedef struct Chooser {
    Store *store;
    const bool *eligible; /* NULL for all */
    const bool *deferred; /* NULL for none */
    float *weight;
    float increment;
    uint64_t *best; /* node i has children 2i and 2i + 1; variable x is node n + x */
    bool *is_stale;
    uint32_t *stale;
    uint32_t stale_count;
    size_t seen; /* how much of the trail is accounted for */
} Chooser;

/* Weights start near the degrees, each edge counted by its tightness. Returns false when memory
 * runs out. */
bool chooser_init(Chooser *chooser, Store *store, const Structure *structure, const bool *eligible,
                  Random *random);

/* From now on, these come after all the others. */
void chooser_defer(Chooser *chooser, const bool *deferred);

/* An eligible variable with more than one value, or NONE. */
uint32_t chooser_pick(Chooser *chooser);

/* Adds weight to the variables of a primitive that failed, or with NULL to the store's culprits. */
void chooser_blame(Chooser *chooser, const Primitive *culprit);

/* To be called before the store is taken back to `mark`. */
void chooser_undo(Chooser *chooser, size_t mark);

#endif
