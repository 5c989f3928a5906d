/* A store with everything that prunes it: edges, cliques, clauses, rows and filters. A binary
 * network needs only the first two, and pays for nothing else.
 *
 * Its owner calls propagator_free, even after a failure, and does not move it. */
#ifndef PROPAGATE_PROPAGATOR_H
#define PROPAGATE_PROPAGATOR_H

#include "propagate/agenda.h"
#include "propagate/matching.h"
#include "propagate/primitives/linear.h"
#include "propagate/revise.h"

typedef struct Propagator {
    Store store;
    Matching matching;

    Clauses clauses;
    Atoms atoms;
    Channel channel;
    Linears linears;
    Agenda agenda;
    uint8_t *role; /* of each variable */
    bool any_linked;
    uint64_t literals;        /* without learning: the length of their trail, for undoing */
    bool refuted;             /* it failed before any choice */
    const Primitive *culprit; /* of the latest failure; NULL if the store names the culprits */
} Propagator;

/* For a search that does not learn. The edges must be arc consistent. If the network is not binary
 * this propagates, and what that prunes cannot be undone. `graphs` may be NULL; see matching.h for
 * `complete_only`. These three return false when memory runs out. */
bool propagator_init(Propagator *propagator, const Network *network, const Arcs *arcs,
                     const ValueGraphs *graphs, bool complete_only);

/* For a search that learns. In between, it adds clauses for the edges, and for the primitives that
 * it has marked in `encoded`. */
bool propagator_open(Propagator *propagator, const Network *network, const bool *encoded);
bool propagator_close(Propagator *propagator, const bool *encoded);

void propagator_free(Propagator *propagator);

/* Runs to a fixpoint, or returns false on a failure. With learning, that leaves a conflict in the
 * clauses. Where wide bounds keep pushing each other, it stops short and leaves the rest to search,
 * which can take turns and needs no trail of that length. A full assignment is always tested. */
bool propagate_all(Propagator *propagator);

/* The same for a search that does not learn. */
static inline bool propagate(Propagator *propagator) {
    Store *const store = &propagator->store;
    if (store->bound)
        return propagate_all(propagator);
    do {
        if (!revise_all(store) || !matching_propagate(&propagator->matching))
            return false;
    } while (store->head != store->tail);
    return true;
}

/* Goes back to a length that the store's trail had at a fixpoint. A search that learns first takes
 * back its literals and the store's saves. */
void propagator_undo(Propagator *propagator, size_t mark);

#endif
