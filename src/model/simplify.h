/* Brings a network to the form that the algorithms assume. */
#ifndef MODEL_SIMPLIFY_H
#define MODEL_SIMPLIFY_H

#include "model/network.h"
#include "model/relation_maker.h"

/* Leaves at most one edge on each pair of variables, and none that allows all the live values.
 * Returns false when memory runs out. */
bool network_simplify(Network *network, RelationMaker *maker);

#endif
