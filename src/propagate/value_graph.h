/* The value graph of each allDifferent: its variables on one side, and on the other their keys,
 * numbered from 0 as its values. Read-only; it belongs to the pool that it was made in. */
#ifndef PROPAGATE_VALUE_GRAPH_H
#define PROPAGATE_VALUE_GRAPH_H

#include "base/buckets.h"
#include "graph/graph.h"
#include "model/network.h"

typedef struct Vertex {
    uint32_t variable;
    uint32_t graph;
    const uint32_t *value; /* for each live index; NULL if the index is the value */
} Vertex;

/* One clique. */
typedef struct ValueGraph {
    uint32_t first, vertices;
    uint32_t values;
    bool complete; /* every two share an edge, so it lies in one bag of any decomposition */
} ValueGraph;

typedef struct ValueGraphs {
    ValueGraph *graph;
    uint32_t count;
    Vertex *vertex;
    uint32_t vertices;
    Buckets by_variable; /* the vertices of each */
} ValueGraphs;

/* Returns false when memory runs out. */
bool value_graphs_build(ValueGraphs *graphs, Pool *pool, const Network *network, const Graph *graph,
                        const Cliques *cliques);

static inline uint32_t vertex_value(const Vertex *vertex, uint32_t a) {
    return vertex->value ? vertex->value[a] : a;
}

#endif
