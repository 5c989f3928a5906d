/* The preprocessing algorithms that the paper compares itself with (section 1.2.2). Each removes
 * unsupported values and then assigns the forest without backtracking, in O(nk^2). */
#ifndef PAPER_DAC_H
#define PAPER_DAC_H

#include "tree/tree.h"

/* Directional arc consistency (Figure 2). Called as tt2_solve. */
bool dac_solve(Tree *tree, const Word *domains);

/* Full arc consistency, which takes no filter. */
bool ac_solve(Tree *tree, const Word *domains);

#endif
