/* Sets of vertices, called hyperedges: the scopes of constraints. A hyperedge is written a vertex
 * at a time, and then closed. A failure to grow is remembered. Its owner calls hypergraph_free. */
#ifndef GRAPH_HYPERGRAPH_H
#define GRAPH_HYPERGRAPH_H

#include "base/buckets.h"
#include "graph/graph.h"
#include "model/network.h"

typedef struct Hypergraph {
    uint32_t vertices;
    Indices members;   /* hyperedge by hyperedge, with no repeat within one */
    Indices ends;      /* of each hyperedge */
    uint32_t *latest;  /* for each vertex: its last hyperedge, plus one */
    Buckets incidence; /* the hyperedges of each vertex, once it is linked */
    bool failed;
} Hypergraph;

Hypergraph hypergraph_new(uint32_t vertices);
void hypergraph_free(Hypergraph *hypergraph);

/* Add a hyperedge for each primitive, and for each edge. */
void hypergraph_add_primitives(Hypergraph *hypergraph, const Primitives *primitives);
void hypergraph_add_edges(Hypergraph *hypergraph, const Network *network);

/* Makes the incidence lists, in the pool. Returns false if memory ran out, now or before. */
bool hypergraph_link(Hypergraph *hypergraph, Pool *pool);

/* For a linked one: the linked graph in which two vertices are adjacent if they share a hyperedge.
 * It is left with no vertices if it would be far larger than the hypergraph. */
bool hypergraph_primal(const Hypergraph *hypergraph, Pool *pool, Graph *primal);

static inline uint32_t hyperedge_count(const Hypergraph *hypergraph) {
    return (uint32_t)hypergraph->ends.count;
}

static inline uint32_t hyperedge_start(const Hypergraph *hypergraph, uint32_t e) {
    return e > 0 ? hypergraph->ends.items[e - 1] : 0;
}

static inline uint32_t hyperedge_size(const Hypergraph *hypergraph, uint32_t e) {
    return hypergraph->ends.items[e] - hyperedge_start(hypergraph, e);
}

static inline void hyperedge_add(Hypergraph *hypergraph, uint32_t v) {
    if (hypergraph->failed || hypergraph->latest[v] == hyperedge_count(hypergraph) + 1)
        return;
    hypergraph->latest[v] = hyperedge_count(hypergraph) + 1;
    hypergraph->failed =
        hypergraph->members.count == INT32_MAX || !VEC_PUSH(hypergraph->members, v);
}

static inline void hyperedge_close(Hypergraph *hypergraph) {
    hypergraph->failed |= !VEC_PUSH(hypergraph->ends, (uint32_t)hypergraph->members.count);
}

// NOLINTBEGIN(bugprone-macro-parentheses): `v` is being declared
#define FOR_EACH_MEMBER(v, hypergraph, e)                                                          \
    for (uint32_t v##_at = hyperedge_start(hypergraph, e), v##_end = (hypergraph)->ends.items[e],  \
                  v = 0;                                                                           \
         v##_at < v##_end && ((v) = (hypergraph)->members.items[v##_at], true); v##_at++)
// NOLINTEND(bugprone-macro-parentheses)

#endif
