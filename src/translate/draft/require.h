/* What a constraint requires, as against what defines an added variable. Usually each is stated. In
 * an operand of a connective it becomes a fact instead, and the operand is true when all those are.
 * The added variables stay functions of the others either way, so counts are exact. */
#ifndef TRANSLATE_DRAFT_REQUIRE_H
#define TRANSLATE_DRAFT_REQUIRE_H

#include "translate/draft/tables.h"
#include "translate/draft/terms.h"

/* Each is like the function of gates.h, linear.h or tables.h that has `post` in its name. */
void require_clause(Lowering *lowering, Fact *facts, size_t count);
void require_implication(Lowering *lowering, Fact premise, Fact conclusion);
void require_membership(Lowering *lowering, Fact guard, View view, const Ranges *normal,
                        bool inside);
void require_comparison(Lowering *lowering, Fact guard, Sum *sum, Operator op);
void require_between(Lowering *lowering, Fact guard, View one, Operator op, View other);
void require_table(Lowering *lowering, const View *views, uint32_t arity, Rows rows);

/* Requires a view to lie in a range. Returns one that always does, and equals it when it does. */
View require_within(Lowering *lowering, View view, Range range);

/* In an operand: that all which it has required so far holds. A constraint keeps its own filter
 * there by a copy on views that this switches off. */
Fact required_so_far(Lowering *lowering);

/* A view while a fact holds, and else a constant. */
View switched_view(Draft *draft, Fact is_on, View view, int64_t otherwise);

#endif
