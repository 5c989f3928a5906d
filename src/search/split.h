/* Cuts a network into cubes: disjoint partial assignments that together hold all its solutions. The
 * cubes depend on the network and the tuning alone, not on the seed, the threads or the machine. */
#ifndef SEARCH_SPLIT_H
#define SEARCH_SPLIT_H

#include "graph/structure.h"
#include "propagate/store.h"

/* A cube is the path from a step up to the root, whose own variable is NONE. */
typedef struct Step {
    uint32_t parent, variable, value;
} Step;

/* Its owner calls split_free, even after a failure. */
typedef struct Split {
    VEC(Step) steps;
    Indices cubes; /* steps */
} Split;

/* Splits breadth first until there are `target` cubes, or no more can be had within a bounded
 * effort. Only variables marked in `eligible`, if that is given, are assigned. The network's
 * selector, if it has one and that is eligible, is assigned in every cube. Returns false when
 * memory runs out. */
bool split_network(Split *split, const Network *network, const Structure *structure,
                   const Arcs *arcs, const bool *eligible, uint32_t target);

/* Assigns a cube and forward checks it; the variables stay queued. False if a domain is emptied. */
bool split_apply(const Split *split, uint32_t step, Store *store);

void split_free(Split *split);

#endif
