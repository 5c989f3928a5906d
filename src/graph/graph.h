/* An undirected graph, as a list of edges and as adjacency lists. Arcs are numbered as in
 * model/network.h. Everything in this folder allocates its results from the caller's pool, and
 * returns false when memory runs out. */
#ifndef GRAPH_GRAPH_H
#define GRAPH_GRAPH_H

#include "base/bits.h"
#include "base/pool.h"

typedef struct Link {
    uint32_t to;
    uint32_t arc;
} Link;

typedef struct Graph {
    uint32_t vertices, edges;
    const uint32_t *source; /* of each arc; borrowed */

    /* Only once it is linked: */
    uint32_t *first; /* where each vertex's links start, and where the last one's end */
    Link *links;
} Graph;

// NOLINTBEGIN(bugprone-macro-parentheses): `link` is being declared
#define FOR_EACH_LINK(link, graph, v)                                                              \
    for (const Link *link = (graph)->links + (graph)->first[v], *const link##_end =                \
                                                                    (graph)->links +               \
                                                                    (graph)->first[(v) + 1];       \
         (link) < link##_end; (link)++)
// NOLINTEND(bugprone-macro-parentheses)

/* Makes the adjacency lists, unless they are there. All else in this folder needs them, but for
 * forest_order. */
bool graph_link(Graph *graph, Pool *pool);

/* Numbers the connected components of the vertices whose label is not NONE on entry. */
bool graph_components(const Graph *graph, uint32_t *label, uint32_t *count);

static inline uint32_t graph_degree(const Graph *graph, uint32_t v) {
    return graph->first[v + 1] - graph->first[v];
}

#endif
