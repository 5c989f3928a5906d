/* Clauses, and facts that stand for Boolean functions of other facts.
 *
 * Where a function takes `into`, that is NULL or a fact that is known to equal the result, and may
 * then serve as the result in place of a new variable. The caller still states that they
 * are equal. */
#ifndef TRANSLATE_DRAFT_GATES_H
#define TRANSLATE_DRAFT_GATES_H

#include "translate/draft/draft.h"

/* These three reorder and overwrite the facts. */
void post_clause(Draft *draft, Fact *facts, size_t count);
Fact gate_or(Draft *draft, Fact *facts, size_t count, const Fact *into);
Fact gate_and(Draft *draft, Fact *facts, size_t count, const Fact *into);

Fact gate_xor(Draft *draft, Fact one, Fact other, const Fact *into);

/* guard -> one = other */
void post_equivalence(Draft *draft, Fact guard, Fact one, Fact other);

/* That a view lies in a normal list. */
Fact gate_member(Draft *draft, View view, const Ranges *normal);

/* guard -> the view lies inside the list, or outside. */
void post_membership(Draft *draft, Fact guard, View view, const Ranges *normal, bool inside);

/* 1 if a fact holds, and else 0. */
View gate_indicator(Draft *draft, Fact fact);

#define FACT_LIST(...) (Fact[]){__VA_ARGS__}, sizeof((Fact[]){__VA_ARGS__}) / sizeof(Fact)

static inline void post_implication(Draft *draft, Fact premise, Fact conclusion) {
    Fact facts[] = {fact_negated(premise), conclusion};
    post_clause(draft, facts, 2);
}

static inline Fact either(Draft *draft, Fact one, Fact other) {
    Fact facts[] = {one, other};
    return gate_or(draft, facts, 2, NULL);
}

static inline Fact both(Draft *draft, Fact one, Fact other) {
    return fact_negated(either(draft, fact_negated(one), fact_negated(other)));
}

#endif
