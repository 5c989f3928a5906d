/* The arcs out of each variable, laid out for propagation. They are read-only, so searches share
 * them, and belong to the pool that they were made in. */
#ifndef PROPAGATE_ARCS_H
#define PROPAGATE_ARCS_H

#include "graph/graph.h"
#include "model/network.h"

typedef struct Arc {
    const Word *rows; /* if they are stored and both variables fit one word; else NULL */
    uint32_t target;
    uint32_t limit; /* the arc can prune only when its source has at most this many values */
} Arc;

/* A variable's arcs come in order of falling limit, so a loop over them can stop early. */
typedef struct Arcs {
    const uint32_t *first;
    Arc *arc;
    uint32_t *number; /* of each arc in the network */
} Arcs;

/* Returns false when memory runs out. */
bool arcs_build(Arcs *arcs, Pool *pool, const Network *network, const Graph *graph);

#endif
