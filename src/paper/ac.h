/* Full arc consistency (the paper's section 1.2.2), and then an assignment without backtracking. */
#ifndef PAPER_AC_H
#define PAPER_AC_H

#include "tree/tree.h"

/* As tt2_solve, but it takes no filter. */
bool ac_solve(Tree *tree, const Word *domains);

#endif
