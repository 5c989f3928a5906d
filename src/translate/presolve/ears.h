/* Finds the constraints that lie on a join forest as they are written. Those are best made tables,
 * since the pieces that they would otherwise be lowered to form cycles. */
#ifndef TRANSLATE_PRESOLVE_EARS_H
#define TRANSLATE_PRESOLVE_EARS_H

#include "graph/join_forest.h"
#include "translate/draft/draft.h"
#include "translate/presolve/scopes.h"

/* Returns a bit for each record of the tape, which the caller frees; or NULL if there is no ear, or
 * after a failure. */
Word *find_ears(Draft *draft, Originals originals);

/* join_forest_find, with the cutset that suits a draft. The vertices are its first variables. */
bool plan_join_forest(const Draft *draft, JoinForest *forest, Pool *pool,
                      const Hypergraph *hypergraph, const Role *role, bool has_objective);

/* What draft_pinned_size gives for each variable, near enough. Constraints name variables at
 * random, and this array stays in the cache. NULL when memory runs out. */
const float *pinned_sizes(const Draft *draft, Pool *pool);

#endif
