/* The terms that the cost really has. Models often minimise one variable that an equation defines,
 * and the heuristics and cores need what lies behind it. */
#ifndef SEARCH_COSTS_H
#define SEARCH_COSTS_H

#include "graph/structure.h"

/* Writes an objective that is equal to the network's in every solution, with each such variable
 * replaced by its sum. Its arrays belong to the pool. Returns false when memory runs out. */
bool costs_expand(Objective *costs, Pool *pool, const Network *network, const Structure *structure);

/* Whether they are a sum of terms with so few values that a bound can climb a value at a time. */
bool costs_are_narrow(const Objective *costs, const Network *network);

/* The heaviest term, if it far outweighs each of the others; else a constant. */
View costs_heavy_term(const Objective *costs);

#endif
