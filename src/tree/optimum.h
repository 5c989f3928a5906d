/* Finds a cheapest solution of a forest with no search. From the leaves up, each value learns the
 * least cost of its subtree; a value with none is TreeTracker-2's deletion. */
#ifndef TREE_OPTIMUM_H
#define TREE_OPTIMUM_H

#include "tree/tree.h"

/* The forest must span the network. */
Outcome forest_optimise(const Network *network, const Forest *forest, Index *assignment);

#endif
