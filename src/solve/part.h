/* Restricts a network to one of several disjoint parts that together hold all its solutions.
 *
 * The network is split into many cubes, which are dealt out in turn. A part's cubes become the
 * values of one new variable, the selector, whose edges say what each cube assigns. The result is a
 * network like any other, and since cubes are disjoint it has just the part's solutions. */
#ifndef SOLVE_PART_H
#define SOLVE_PART_H

#include "graph/structure.h"

/* `index` counts from 0. The new network borrows domains, relations and cliques from the whole, and
 * the caller frees it even on failure. Parts fit together if their fingerprints agree. Returns
 * false when memory runs out. */
bool part_build(Network *part, const Network *whole, const Structure *structure, uint32_t index,
                uint32_t parts, uint64_t *fingerprint);

#endif
