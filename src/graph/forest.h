/* The paper's variable order for a forest (section 2.1): depth first, and so of width 1, with the
 * largest subtree of each vertex last. */
#ifndef GRAPH_FOREST_H
#define GRAPH_FOREST_H

#include "graph/graph.h"

/* A vertex at its position in the order. */
typedef struct Place {
    uint32_t vertex;
    uint32_t parent; /* a position; NONE for a root */
    uint32_t arc;    /* from the parent */
    uint32_t end;    /* the position of the next non-descendant */
} Place;

typedef struct Forest {
    Place *place; /* NULL if the graph has a cycle */
    uint32_t count;
} Forest;

/* Orders the vertices outside `cutset`, which may be NULL. Each tree starts at its least vertex. It
 * reads only the graph's edge list, so the graph need not be linked. */
bool forest_order(Forest *forest, Pool *pool, const Graph *graph, const bool *cutset);

#endif
