/* What is left of a network after propagation: the variables that still have a choice, in connected
 * components that can be solved one by one. */
#ifndef SOLVE_COMPONENTS_H
#define SOLVE_COMPONENTS_H

#include "graph/structure.h"
#include "model/outcome.h"
#include "propagate/root.h"

/* Its owner calls components_free whatever the outcome, and does not move it. */
typedef struct Components {
    const Network *network;
    const Structure *structure;
    const Store *store; /* the domains that are left */
    Root root;          /* empty if the store is the caller's */
    uint32_t count;
    Buckets members;
    uint32_t *label;    /* each variable's component; NONE if any of its values will do */
    uint32_t *position; /* its number there */

    /* What is left of each sort of constraint, and of the objective, by component. */
    Cliques clique_pieces;
    Indices primitives; /* by their numbers in the network, and not yet reduced */
    Objective objective;
    Buckets cliques_of, primitives_of, views_of, facts_of;
    Pool pool;
} Components;

/* Unsatisfiable if propagation fails, and unknown otherwise. */
Outcome components_find(Components *components, const Network *network, const Structure *structure);

/* The same within a store that is at a fixpoint, and stays there for as long as they are used. The
 * variables marked in `left_out`, which may be NULL, must be in no open primitive, and get no
 * label. Returns false when memory runs out. */
bool components_within(Components *components, const Network *network, const Structure *structure,
                       const Store *store, const bool *left_out);

void components_free(Components *components);

#endif
