/* Steps through all the solutions of a forest whose domains are arc consistent. Every value then
 * extends to a solution, so there is no dead end, and no memory beyond the nodes. */
#ifndef TREE_ODOMETER_H
#define TREE_ODOMETER_H

#include "tree/tree.h"

/* Both leave the solution in the nodes. `domains` is laid out as the network's. */
void odometer_first(Tree *tree, const Word *domains);

/* Returns false after the last solution. */
bool odometer_next(Tree *tree, const Word *domains);

#endif
