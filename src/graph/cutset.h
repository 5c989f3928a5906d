/* Finds a small cycle cutset in near-linear time. */
#ifndef GRAPH_CUTSET_H
#define GRAPH_CUTSET_H

#include "graph/graph.h"

/* Marks, in a zeroed array, a set of vertices whose removal leaves a forest, and from which no
 * member can be spared. It aims at a low total cost; a vertex of cost 0 is free. */
bool cutset_find(const Graph *graph, const float *cost, bool *cutset);

#endif
