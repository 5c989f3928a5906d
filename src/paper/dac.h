/* Directional arc consistency (the paper's Figure 2): removes unsupported values, and then assigns
 * the forest without backtracking, in O(nk^2). */
#ifndef PAPER_DAC_H
#define PAPER_DAC_H

#include "tree/tree.h"

/* As tt2_solve. */
bool dac_solve(Tree *tree, const Word *domains);

/* Its first half. Tells whether every parent has a value left. */
bool revise_towards_roots(Tree *tree, const Word *domains);

/* Its second half: naive backtrack, which now can fail only at a lone variable with no value. */
bool assign_in_order(Tree *tree);

#endif
