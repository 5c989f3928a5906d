/* The search loop of a learner, under assumptions that are its first decisions. A zeroed
 * Assumptions has none; its owner calls assumptions_free. */
#ifndef LEARN_ASSUME_H
#define LEARN_ASSUME_H

#include "learn/learner.h"

/* A literal, or with NONE a fact, whose literal is made only if it is needed. */
typedef struct Assumption {
    Literal literal;
    Fact fact;
} Assumption;

typedef struct Assumptions {
    VEC(Assumption) list;
    Indices taken; /* for each level that one opened: its place in the list */
    uint32_t next; /* those before it hold at the last of those levels; a failure is at this one */
} Assumptions;

typedef enum Verdict { VERDICT_OPEN, VERDICT_SOLVED, VERDICT_FAILED } Verdict;

typedef struct Budget {
    uint64_t work, conflicts; /* the values of the learner's counters at which it stops */
} Budget;

/* Goes back to the root, and empties the list. */
void assumptions_clear(Assumptions *assumptions, Learner *learner);

/* The fact must be a bound on a linked variable. */
void assume_bound(Assumptions *assumptions, Learner *learner, Fact fact);
void assume_literal(Assumptions *assumptions, Learner *learner, Literal literal);

/* Goes on from where it stopped. A learner that is refuted, or has failed, gives VERDICT_OPEN. */
Verdict search_under(Assumptions *assumptions, Learner *learner, Budget budget, Index *assignment);

void assumptions_free(Assumptions *assumptions);

static inline bool learner_may_go_on(const Learner *learner, uint64_t work) {
    const Clauses *const clauses = &learner->propagator.clauses;
    return !clauses->failed && !learner->refuted && clauses->work < work;
}

#endif
