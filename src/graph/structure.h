/* The shape of a network: its graph, a cycle cutset, and the forest that is left. The arrays belong
 * to the pool that they were made in. */
#ifndef GRAPH_STRUCTURE_H
#define GRAPH_STRUCTURE_H

#include "graph/forest.h"
#include "model/network.h"

typedef struct Structure {
    Graph graph;
    bool *in_cutset;
    uint32_t *cutset;
    uint32_t cutset_size; /* 0 exactly when the graph is acyclic */
    Forest forest;
} Structure;

/* An acyclic graph is linked only on request, as TreeTracker-2 has no need of that. Returns false
 * when memory runs out. */
bool structure_find(Structure *structure, Pool *pool, const Network *network, bool link_forest);

/* About log2 of a count, in exact arithmetic, so that every machine ranks alike. */
float approximate_log(uint32_t count);

#endif
