/* Minimum-degree elimination, block by block, within an effort that is linear in the graph. Its
 * owner calls elimination_free, even after a failure. */
#ifndef GRAPH_ELIMINATE_H
#define GRAPH_ELIMINATE_H

#include "base/vec.h"
#include "graph/graph.h"

/* One vertex, or the core of a block that was too dense to take apart. */
typedef struct Removal {
    uint32_t vertices_end;   /* in `vertices`, where those of the removal before it end too */
    uint32_t neighbours_end; /* likewise */
} Removal;

typedef struct Elimination {
    VEC(Removal) removals;
    Indices vertices;
    Indices neighbours; /* those left at each removal, which it makes a clique */
} Elimination;

bool eliminate(Elimination *elimination, const Graph *graph);
void elimination_free(Elimination *elimination);

#endif
