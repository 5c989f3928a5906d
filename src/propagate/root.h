/* A network, propagated before any choice is made. */
#ifndef PROPAGATE_ROOT_H
#define PROPAGATE_ROOT_H

#include "graph/structure.h"
#include "model/outcome.h"
#include "propagate/propagator.h"

/* Its owner calls root_free whatever the outcome, and does not move it. */
typedef struct Root {
    Arcs arcs;
    Network narrowed; /* the network, borrowed, with the domains that are left */
    Store store;      /* the domains that are left */
    Pool pool;
} Root;

/* Unsatisfiable if propagation fails, and unknown otherwise. The structure must be linked. */
Outcome root_propagate(Root *root, const Network *network, const Structure *structure);
void root_free(Root *root);

#endif
