/* Join trees, by maximum cardinality search (Tarjan and Yannakakis, 1984), in linear time.
 *
 * In a join tree the hyperedges of each vertex are connected, so whatever a hyperedge shares with
 * those before it lies in its parent. A hypergraph is acyclic if it has a forest of them. One that
 * is not has such a forest once a cutset of vertices is taken out. */
#ifndef GRAPH_JOIN_FOREST_H
#define GRAPH_JOIN_FOREST_H

#include "graph/hypergraph.h"
#include "tuning/parameters.h"

/* What a hyperedge can be in a join tree. Of two that are equally good, the later kind goes first,
 * so that a hyperedge within a table becomes its child. */
typedef enum Role {
    ROLE_OPAQUE, /* only a test on the tuples of a parent that holds all its vertices */
    ROLE_PAIR,   /* that too, or a node that shares one vertex at most with each neighbour */
    ROLE_TABLE,
    ROLE_COUNT
} Role;

/* The arrays belong to the pool that it was made in. */
typedef struct JoinForest {
    uint32_t *order; /* the hyperedges that have a vertex outside the cutset; parents come first */
    uint32_t count;
    uint32_t *parent; /* of each of those; NONE for a root */
    uint32_t *owner;  /* for each vertex: its first hyperedge, or NONE if it has none or is cut */
    bool *cut;
} JoinForest;

/* For a linked hypergraph. Each tree starts at a hyperedge of its least vertex. The vertices of no
 * `cost` are always cut. If a cycle is left, the cutset is a small one whose cost is `affordable`,
 * or failing that, all but the acyclic fringe; but if `affordable` is negative, the forest is
 * empty. Returns false when memory runs out. */
bool join_forest_find(JoinForest *forest, Pool *pool, const Hypergraph *hypergraph,
                      const Role *role, const float *cost, float affordable);

/* A large hypergraph with many hyperedges for each vertex is not worth the search. */
static inline bool is_far_from_acyclic(uint64_t vertices, uint64_t hyperedges) {
    return hyperedges >
           parameters.join_hyperedges + parameters.join_hyperedges_per_vertex * vertices;
}

#endif
