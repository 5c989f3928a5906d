/* TreeTracker-2 (Bayardo and Miranker, 1994, Figure 5): solves a forest in O(nk^2), with no
 * preprocessing. */
#ifndef TREE_TT2_H
#define TREE_TT2_H

#include "tree/tree.h"

/* Solves the whole trees at the positions [begin, end), leaving the values in the nodes. `domains`
 * is laid out as the network's and is not changed. A domain is fetched only when the search first
 * reaches it, so a call that fails early costs little, and none has anything to undo. */
bool tt2_solve_range(Tree *tree, const Word *domains, uint32_t begin, uint32_t end);

static inline bool tt2_solve(Tree *tree, const Word *domains) {
    return tt2_solve_range(tree, domains, 0, tree->forest->count);
}

#endif
