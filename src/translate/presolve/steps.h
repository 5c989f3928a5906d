/* The steps that rewrite a draft once all its constraints are there. Each is a pass, and leaves a
 * failure in the draft. */
#ifndef TRANSLATE_PRESOLVE_STEPS_H
#define TRANSLATE_PRESOLVE_STEPS_H

#include "translate/draft/draft.h"

/* Runs those that are on, in the order of the table in steps.c. */
void presolve_draft(Draft *draft);

/* States that the indices of translate/draft/pointers.h differ. */
void separate_pointers(Draft *draft);

/* A schedule may be written by position: r[k] = list[index[k]], and r[k] + gap[k] <= r[k + 1]. With
 * as many positions as items, the items are then tasks that do not overlap, each as long as the
 * least gap that can follow it. Saying so lets search order the tasks directly. */
void separate_sequenced_items(Draft *draft);

/* Models often minimise one variable that a single constraint ties to a sum or a maximum of costs.
 * That constraint joins all the costs, and so hides the structure. It becomes the objective
 * instead, and the variable is worked out from the cost. The draft keeps the cost as a view of the
 * variable that was taken out. */
void substitute_objective(Draft *draft);

/* Wide variables that must differ, or tasks that must not overlap, can be refuted only a value at a
 * time, unless a variable says which comes first: then each order closes a cycle of rows, which
 * fails at once. Such a cycle needs rows that lead from each of the two to the other, so only pairs
 * that are tied in this way get the variable. */
void order_tied_pairs(Draft *draft);

/* Replaces short linear constraints by tables, where the values of their variables matter
 * elsewhere. */
void strengthen_linears(Draft *draft);

/* Turns the join forest of a draft into a forest of binary constraints, for the tree algorithms.
 *
 * Each table becomes a variable whose values are its tuples. Where it shares several variables with
 * its parent, a variable for their joint values, the key, stands between the two; its other columns
 * are edges to their variables. Every such edge is a function of the tuple, so a tuple finds its
 * partners by key, and the work is linear in the tables (Hu, Wang and Miranker, 2025). */
void encode_join_forest(Draft *draft);

/* Replaces each long table that has a much smaller decision diagram by a chain of short tables, one
 * for each layer. Propagation is as strong, and a table that is used many times costs each use only
 * the diagram. It comes after the join forest is encoded, since the chains could close cycles. */
void compress_tables(Draft *draft);

/* A variable that is left with one value links nothing, so its edges become restrictions. A
 * primitive whose variables are all fixed is decided and dropped. */
void absorb_fixed(Draft *draft);

#endif
