/* Finds allDifferent cliques that a network hides in its tables and in `ne`. */
#ifndef PROPAGATE_CLIQUES_H
#define PROPAGATE_CLIQUES_H

#include "graph/graph.h"
#include "model/network.h"

/* Adds the network's own cliques to `cliques`, and then those found within a bounded effort, whose
 * members belong to the pool. Returns false when memory runs out. */
bool cliques_find(Cliques *cliques, Pool *pool, const Network *network, const Graph *graph);

#endif
