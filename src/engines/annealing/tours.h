/* Local search on the successors of a circuit: how far they are from one cycle, and the moves that
 * keep them one. */
#ifndef ENGINES_ANNEALING_TOURS_H
#define ENGINES_ANNEALING_TOURS_H

#include "engines/annealing/state.h"

/* Notes which variables are successors. Returns false when memory runs out. */
bool tours_init(Landscape *landscape);

/* The cycles beyond the first, and the paths that are no cycle. */
int64_t tour_violation(Landscape *landscape, const Primitive *circuit);

/* The ways to make the successor x take a value. Each leaves what it wants of every node in
 * `tours.next`, and returns false if it does not fit. */

/* Up to `length` nodes, from that value on, move behind the node of x. A node may so enter the
 * cycle, or leave it. */
bool tour_relocate(Landscape *landscape, uint32_t x, int64_t value, uint32_t length);

/* The new successor and the old one change places. */
bool tour_exchange(Landscape *landscape, uint32_t x, int64_t value);

/* The path from the old successor to the new one is turned round: 2-opt. */
bool tour_reverse(Landscape *landscape, uint32_t x, int64_t value);

#endif
