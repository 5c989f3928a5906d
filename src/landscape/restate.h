/* Says some constraints in the form that local search wants. */
#ifndef LANDSCAPE_RESTATE_H
#define LANDSCAPE_RESTATE_H

#include "model/network.h"

/* Makes a network with the same solutions, which borrows from the first.
 * - A binary network spells an allDifferent out as edges. Each clique on plain values becomes a
 *   primitive, whose variables move by swaps, and the edges that say no more are gone.
 * - A constraint has one follower at most. So a table whose first variable determines all the
 *   others, like a class of cars and its options, becomes a table for each of those.
 * Returns that network, or the first if neither applies, or NULL when memory runs out. In each case
 * the caller frees `restated`, which starts out zeroed. */
const Network *restate_network(Network *restated, const Network *network);

#endif
