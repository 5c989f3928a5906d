/* Turns the join forest of a draft into a forest of binary constraints, for the tree algorithms.
 *
 * Each table becomes a variable whose values are its tuples. Where it shares several variables with
 * its parent, a variable for their joint values, the key, stands between the two; its other columns
 * are edges to their variables. Every such edge is a function of the tuple, so a tuple finds its
 * partners by key, and the work is linear in the tables (Hu, Wang and Miranker, 2025). */
#ifndef TRANSLATE_PRESOLVE_DUAL_H
#define TRANSLATE_PRESOLVE_DUAL_H

#include "translate/draft/draft.h"

/* To be called when all the constraints are there. */
void encode_join_forest(Draft *draft);

#endif
