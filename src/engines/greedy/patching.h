/* A whole tour by patching, with no propagation (Karp, 1979): a matching of nodes to successors
 * covers the nodes with cycles, and two of those join where they can exchange two successors. It
 * sees only the domains, so its tour is a proposal. */
#ifndef ENGINES_GREEDY_PATCHING_H
#define ENGINES_GREEDY_PATCHING_H

#include "base/random.h"
#include "propagate/store.h"

/* Writes the successor of each node of a circuit, and tells whether it has found a tour through
 * them all. Running out of memory is taken as a no. */
bool patch_tour(Store *store, const Primitive *circuit, Random *random, uint32_t *next);

#endif
