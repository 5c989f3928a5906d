#include "learn/assume.h"

#include "learn/branch.h"
#include "learn/upkeep.h"

void assumptions_clear(Assumptions *assumptions, Learner *learner) {
    learner_backjump(learner, 0);
    assumptions->list.count = assumptions->taken.count = assumptions->next = 0;
}

void assume_bound(Assumptions *assumptions, Learner *learner, Fact fact) {
    learner->propagator.clauses.failed |= !VEC_PUSH(assumptions->list, (Assumption){NONE, fact});
}

void assume_literal(Assumptions *assumptions, Learner *learner, Literal literal) {
    learner->propagator.clauses.failed |=
        !VEC_PUSH(assumptions->list, (Assumption){literal, FACT_TRUE});
}

/* A jump below the assumptions leaves those before the first that it undid. */
static void rewind_to_level(Assumptions *assumptions, uint32_t level) {
    if (level >= assumptions->taken.count)
        return;
    assumptions->next = assumptions->taken.items[level];
    assumptions->taken.count = level;
}

/* Passes the assumptions that hold, and takes the next. Returns its value before: 1 if there is
 * none. */
static int32_t take_next(Assumptions *assumptions, Learner *learner) {
    Clauses *const clauses = &learner->propagator.clauses;
    for (; assumptions->next < assumptions->list.count; assumptions->next++) {
        const Assumption next = assumptions->list.items[assumptions->next];
        const int32_t value = next.literal == NONE
                                  ? store_judge(&learner->propagator.store, next.fact)
                                  : clauses->value[next.literal];
        clauses->work += 4;
        if (value == 0) {
            clauses->failed |= !VEC_PUSH(assumptions->taken, assumptions->next++);
            learner_assume(learner, next.literal == NONE ? learner_literal(learner, next.fact)
                                                         : next.literal);
        }
        if (value <= 0)
            return value;
    }
    return 1;
}

Verdict search_under(Assumptions *assumptions, Learner *learner, Budget budget, Index *assignment) {
    while (learner_may_go_on(learner, budget.work) &&
           learner->restarts.conflicts < budget.conflicts) {
        rewind_to_level(assumptions, learner->propagator.clauses.level);
        if (!learner_propagate(learner))
            continue;
        if (restart_is_due(&learner->restarts)) {
            learner_restart(learner, (uint32_t)assumptions->taken.count);
            continue;
        }
        const int32_t value = take_next(assumptions, learner);
        if (value < 0)
            return VERDICT_FAILED;
        if (value > 0 && learner_advance(learner, assignment))
            return VERDICT_SOLVED;
    }
    return VERDICT_OPEN;
}

void assumptions_free(Assumptions *assumptions) {
    VEC_FREE(assumptions->list);
    VEC_FREE(assumptions->taken);
}
