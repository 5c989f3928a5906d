/* TreeTracker-1 (the paper's Figure 3): backjumping to the parent, and deletion of its value. It
 * takes O(n log n k^2) on the forest order. */
#ifndef PAPER_TT1_H
#define PAPER_TT1_H

#include "tree/tree.h"

/* As tt2_solve. */
bool tt1_solve(Tree *tree, const Word *domains);

#endif
