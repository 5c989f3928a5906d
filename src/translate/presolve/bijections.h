/* Where an edge pairs the values of two members of an allDifferent one to one, the other edges of
 * the second move to the first (Zhang and Yap, 2011), and it is left as a leaf of the edges.
 * The two have all their neighbours in common, so the network shrinks a lot. Elsewhere it does not,
 * and the composed relations only lose the patterns that learning thrives on. */
#ifndef TRANSLATE_PRESOLVE_BIJECTIONS_H
#define TRANSLATE_PRESOLVE_BIJECTIONS_H

#include "model/network.h"
#include "model/relation_maker.h"

/* For a simplified network, which stays so. `moved` tells whether any edge did; it is set
 * only if the network had a cycle. Returns false when memory runs out. */
bool merge_bijections(Network *network, RelationMaker *maker, bool *moved);

#endif
