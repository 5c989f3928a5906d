/* A binary network spells an allDifferent out as edges. Annealing wants it whole, to move
 * by swaps. */
#ifndef SEARCH_ANNEAL_GROUPS_H
#define SEARCH_ANNEAL_GROUPS_H

#include "model/network.h"

/* Makes a network with the same solutions, which borrows from the first. Each clique on plain
 * values is a primitive there, and the edges that say no more are gone. The caller frees it, even
 * if this returns false for lack of memory. */
bool restate_cliques(Network *restated, const Network *network);

#endif
