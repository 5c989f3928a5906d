/* What is left of a network after arc consistency: the variables that still have a choice, in
 * connected components that can be solved one by one. */
#ifndef SOLVE_COMPONENTS_H
#define SOLVE_COMPONENTS_H

#include "base/buckets.h"
#include "graph/structure.h"
#include "model/outcome.h"
#include "propagate/store.h"

/* Its owner calls components_free whatever the outcome, and does not move it. */
typedef struct Components {
    const Network *network;
    const Structure *structure;
    Arcs arcs;
    Store store; /* the arc consistent domains */
    uint32_t count;
    Buckets members;
    uint32_t *label;      /* each variable's component; NONE if it has one value */
    uint32_t *position;   /* its number there */
    Indices clique_label; /* the component of each piece of a clique */
    Cliques clique_pieces;
    Buckets cliques;
    Pool pool;
} Components;

/* One component as a network of its own, which borrows domains and relations from the whole. Its
 * owner calls component_free, even after a failure. */
typedef struct Component {
    Network network;
    Structure structure;
    Arcs arcs;                /* only if it has a cycle */
    const uint32_t *original; /* the number of each variable in the whole */
    bool borrowed;            /* it is the whole, so it owns none of the arrays */
} Component;

/* Unsatisfiable if arc consistency empties a domain, and unknown otherwise. */
Outcome components_find(Components *components, const Network *network, const Structure *structure);
void components_free(Components *components);

/* Returns false when memory runs out. */
bool component_extract(Component *component, const Components *components, uint32_t number);
void component_free(Component *component);

#endif
