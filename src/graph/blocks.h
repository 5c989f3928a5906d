/* The biconnected components of a graph. */
#ifndef GRAPH_BLOCKS_H
#define GRAPH_BLOCKS_H

#include "base/buckets.h"
#include "graph/graph.h"

/* Each block hangs from its top, a cut vertex that belongs to a later block. The first vertex of a
 * connected component is a block to itself, whose top is NONE. */
typedef struct Blocks {
    uint32_t count;
    uint32_t *top;
    Buckets members; /* without the top */
} Blocks;

bool blocks_find(Blocks *blocks, Pool *pool, const Graph *graph);

#endif
