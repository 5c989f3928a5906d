/* A store that is kept arc consistent and filtered by its cliques. Its owner calls store_free on
 * the store, even if propagator_init failed, and does not move it. */
#ifndef PROPAGATE_PROPAGATOR_H
#define PROPAGATE_PROPAGATOR_H

#include "propagate/matching.h"
#include "propagate/revise.h"

typedef struct Propagator {
    Store store;
    Matching matching;
} Propagator;

/* Returns false when memory runs out. See matching.h for `complete_only`. */
static inline bool propagator_init(Propagator *propagator, const Network *network, const Arcs *arcs,
                                   const ValueGraphs *graphs, bool complete_only) {
    return store_init(&propagator->store, network, arcs) &&
           matching_init(&propagator->matching, graphs, &propagator->store, complete_only);
}

/* Runs to a fixpoint, or returns false on a failure. */
static inline bool propagate(Propagator *propagator) {
    Store *const store = &propagator->store;
    do {
        if (!revise_all(store) ||
            (propagator->matching.graphs->count > 0 && !matching_propagate(&propagator->matching)))
            return false;
    } while (store->head != store->tail);
    return true;
}

static inline void propagator_undo(Propagator *propagator, size_t mark) {
    store_undo(&propagator->store, mark);
    matching_undo(&propagator->matching);
}

#endif
