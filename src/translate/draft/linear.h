/* States and names comparisons of sums, in the cheapest form that each allows: a restriction,
 * clauses, or a primitive. Every function may rewrite its sum. For `into`, see gates.h. */
#ifndef TRANSLATE_DRAFT_LINEAR_H
#define TRANSLATE_DRAFT_LINEAR_H

#include "translate/draft/sum.h"
#include "xcsp/term.h"

/* guard -> sum op 0, where `op` is one of lt, le, ge, gt, eq and ne. */
void post_comparison(Draft *draft, Fact guard, Sum *sum, Operator op);
void post_in_range(Draft *draft, Fact guard, Sum *sum, Range range);
Fact comparison_fact(Draft *draft, Sum *sum, Operator op, const Fact *into);

/* The same for one op other. */
void post_between(Draft *draft, Fact guard, View one, Operator op, View other);
Fact fact_between(Draft *draft, View one, Operator op, View other);

/* A view that equals the sum. */
View sum_view(Draft *draft, Sum *sum);

/* The comparison that holds exactly when `op` does not. */
Operator opposite_comparison(Operator op);

#endif
