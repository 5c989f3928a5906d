/* The shape of a network: its graph, a cycle cutset, and the forest that is left. The variables of
 * the primitives, and the bounded ones, are all in the cutset. The arrays belong to the pool that
 * they were made in. */
#ifndef GRAPH_STRUCTURE_H
#define GRAPH_STRUCTURE_H

#include "base/buckets.h"
#include "graph/forest.h"
#include "model/network.h"

typedef struct Structure {
    Graph graph;      /* of the edges */
    Buckets mentions; /* the primitives of each variable, if the network is not binary */
    bool *in_cutset;
    uint32_t *cutset;
    uint32_t cutset_size; /* 0 exactly when the graph is acyclic */
    Forest forest;
} Structure;

/* An acyclic graph is linked only on request, as TreeTracker-2 has no need of that. Returns false
 * when memory runs out. */
bool structure_find(Structure *structure, Pool *pool, const Network *network, bool link_forest);

/* The linked graph in which two variables are adjacent if they share any constraint. It is left
 * with no vertices if it would be far larger than the network. Returns false when memory
 * runs out. */
bool structure_primal(const Structure *structure, Pool *pool, const Network *network,
                      Graph *primal);

/* The edges and primitives of a variable. */
static inline uint32_t structure_degree(const Structure *structure, uint32_t x) {
    return graph_degree(&structure->graph, x) +
           (structure->mentions.first ? bucket_size(&structure->mentions, x) : 0);
}

/* About log2 of the number of live values. */
float structure_cost(const Network *network, uint32_t x);

/* About log2 of a count, in exact arithmetic, so that every machine ranks alike. */
float approximate_log(uint64_t count);

#endif
