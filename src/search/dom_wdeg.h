/* Picks the variable with the least domain size over conflict weight. A tournament keeps the
 * winner, and is replayed only for the variables that changed. The arrays belong to the store's
 * pool. */
#ifndef SEARCH_DOM_WDEG_H
#define SEARCH_DOM_WDEG_H

#include "base/random.h"
#include "graph/structure.h"
#include "propagate/store.h"

typedef struct DomWdeg {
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
} DomWdeg;

/* Weights start near the degrees, each edge counted by its tightness. Returns false when memory
 * runs out. */
bool dom_wdeg_init(DomWdeg *dom_wdeg, Store *store, const Structure *structure,
                   const bool *eligible, Random *random);

/* From now on, these come after all the others. */
void dom_wdeg_defer(DomWdeg *dom_wdeg, const bool *deferred);

/* An eligible variable with more than one value, or NONE. */
uint32_t dom_wdeg_pick(DomWdeg *dom_wdeg);

/* Adds weight to the variables of a primitive that failed, or with NULL to the store's culprits. */
void dom_wdeg_blame(DomWdeg *dom_wdeg, const Primitive *culprit);

/* To be called before the store is taken back to `mark`. */
void dom_wdeg_undo(DomWdeg *dom_wdeg, size_t mark);

#endif
