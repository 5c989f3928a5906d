/* The conditions of constraints, such as (le,x) and (in,2..5), on a sum. */
#ifndef TRANSLATE_LOWER_CONDITION_H
#define TRANSLATE_LOWER_CONDITION_H

#include "translate/lower/lower.h"

/* Its owner calls requirement_free. */
typedef struct Requirement {
    Operator op; /* notin comes as in, with the complement */
    Sum operand;
    Ranges set;
} Requirement;

Requirement requirement_of(const Written *written, uint32_t number);
void requirement_free(Requirement *requirement);

/* The operand of a comparison. */
View requirement_view(Draft *draft, const Requirement *requirement);

/* guard -> the sum or the view meets the requirement. The sum may be rewritten. */
void requirement_post(Lowering *lowering, const Requirement *requirement, Fact guard, Sum *sum);
void requirement_post_view(Lowering *lowering, const Requirement *requirement, Fact guard,
                           View view);

/* That the view meets the requirement. */
Fact requirement_view_fact(Draft *draft, const Requirement *requirement, View view);

/* States a constraint's condition of that number, and frees the sum. */
void post_condition(const Written *written, uint32_t number, Sum *sum);

/* The exceptions of a constraint, as a normal list that the caller frees. */
Ranges exceptions_of(const Written *written);

#endif
