/* The strongly connected components of a directed graph (Tarjan, 1972), in linear time. A Digraph
 * starts with just its number of vertices; its owner calls digraph_free. */
#ifndef GRAPH_STRONG_H
#define GRAPH_STRONG_H

#include "base/buckets.h"
#include "base/vec.h"

typedef struct Digraph {
    uint32_t vertices;
    Indices from, to;
    bool failed; /* Memory ran out for an arc. */
} Digraph;

static inline void digraph_add(Digraph *graph, uint32_t from, uint32_t to) {
    graph->failed |= !VEC_PUSH(graph->from, from) || !VEC_PUSH(graph->to, to);
}

static inline void digraph_free(Digraph *graph) {
    VEC_FREE(graph->from);
    VEC_FREE(graph->to);
}

/* Labels each vertex with its component. Labels are below the number of vertices, and no arc leads
 * to a lower one. They belong to the pool, and are NULL when memory runs out. */
uint32_t *strong_components(const Digraph *graph, Pool *pool);

#endif
