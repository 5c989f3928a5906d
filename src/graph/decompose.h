/* A tree decomposition whose separators are small, so that results can be recorded on them. */
#ifndef GRAPH_DECOMPOSE_H
#define GRAPH_DECOMPOSE_H

#include "base/buckets.h"
#include "graph/graph.h"

/* A cluster's bag is its own vertices and its separator, which lies in its parent's bag and cuts
 * its subtree off from the rest of the graph. Parents come before their children. */
typedef struct Cluster {
    uint32_t parent; /* NONE for the root of a connected component */
    const uint32_t *separator;
    uint32_t separator_size;
    uint32_t bag_size;
} Cluster;

typedef struct Decomposition {
    Cluster *cluster;
    uint32_t count;
    uint32_t *owner; /* the cluster of each vertex */
    uint32_t width;  /* the largest bag, less one */
} Decomposition;

bool decompose(Decomposition *decomposition, Pool *pool, const Graph *graph,
               uint32_t largest_separator);

/* The decomposition with all the vertices in one cluster. */
bool decompose_trivially(Decomposition *decomposition, Pool *pool, uint32_t vertices);

#endif
