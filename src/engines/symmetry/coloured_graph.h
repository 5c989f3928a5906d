/* A network drawn as a coloured graph, each of whose automorphisms maps solutions to solutions of
 * the same cost (Puget, 2005). Its first vertices are the live values of the listed variables. A
 * zeroed ColouredGraph is empty; its owner calls coloured_graph_free. */
#ifndef ENGINES_SYMMETRY_COLOURED_GRAPH_H
#define ENGINES_SYMMETRY_COLOURED_GRAPH_H

#include "base/intern.h"
#include "model/network.h"

typedef struct ColouredGraph {
    const Network *network;
    Indices colour;      /* of each vertex */
    VEC(uint64_t) edges; /* Each is a key of its two ends, both ways round, in order. */
    uint32_t *first;     /* the vertex of each variable's first live value */
    uint32_t values;     /* the number of value vertices, which the variables' own follow */
    Interner palette;
    Interner shared; /* facts and views, numbered as in `shared_vertex` */
    Indices shared_vertex;
    Interner clauses;
    Integers members; /* of the clause at hand */
    bool failed;
    Pool pool;
} ColouredGraph;

/* About the number of its edges. */
uint64_t coloured_graph_size(const Network *network);

/* Returns false when memory runs out. */
bool coloured_graph_build(ColouredGraph *coloured, const Network *network);
void coloured_graph_free(ColouredGraph *coloured);

/* The vertex of a live index. */
static inline uint32_t value_vertex(const ColouredGraph *coloured, uint32_t x, uint32_t a) {
    return coloured->first[x] + bits_count_between(network_live(coloured->network, x), 0, a);
}

#endif
