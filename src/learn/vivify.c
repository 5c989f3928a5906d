#include "learn/vivify.h"

#include "learn/derived.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct Vivifier {
    Learner *learner;
    VEC(uint64_t) candidates;
    VEC(uint64_t) order; /* the literals of the clause at hand, the most active first */
    Indices levels, shorter;
} Vivifier;

/* The clauses of least glue come first, and then the shortest. */
static void find_candidates(Vivifier *vivifier) {
    Clauses *const clauses = &vivifier->learner->propagator.clauses;
    FOR_EACH_CLAUSE (reason, clauses) {
        const Clause *const clause = clause_at(clauses, reason);
        if (clause->glue > 0 && clause->glue <= parameters.tier2_glue && !clause->is_vivified)
            clauses->failed |= !VEC_PUSH(
                vivifier->candidates,
                make_key((uint32_t)clause->glue << 16 | MIN(clause->size, UINT16_MAX), reason));
    }
    sort_keys(vivifier->candidates.items, vivifier->candidates.count);
}

/* Returns false if the clause holds at the root. */
static bool order_literals(Vivifier *vivifier, const Clause *clause) {
    Learner *const learner = vivifier->learner;
    Clauses *const clauses = &learner->propagator.clauses;
    vivifier->order.count = 0;
    for (uint32_t i = 0; i < clause->size; i++) {
        const Literal literal = clause->literal[i];
        if (clauses->value[literal] > 0)
            return false;
        if (clauses->value[literal] == 0)
            clauses->failed |=
                !VEC_PUSH(vivifier->order,
                          make_key(~float_key(learner->activity.score[atom_of(literal)]), literal));
    }
    sort_keys(vivifier->order.items, vivifier->order.count);
    return !clauses->failed;
}

/* Leaves in `shorter` some of the literals, of which one must be true. */
static void deny_literals(Vivifier *vivifier) {
    Learner *const learner = vivifier->learner;
    Clauses *const clauses = &learner->propagator.clauses;
    Literal implied = NONE;
    bool consistent = true;
    for (size_t i = 0; i < vivifier->order.count && consistent && implied == NONE; i++) {
        const Literal literal = key_low(vivifier->order.items[i]);
        if (clauses->value[literal] > 0) {
            implied = literal;
        } else if (clauses->value[literal] == 0) {
            learner_assume(learner, negated(literal));
            consistent = learner_probe(learner);
        }
    }
    vivifier->shorter.count = vivifier->levels.count = 0;
    if (clauses->failed)
        return;
    if (implied != NONE || !consistent)
        analyse_failure(&learner->analysis, implied == NONE ? NONE : negated(implied),
                        &vivifier->levels);
    else
        for (uint32_t level = 1; level <= clauses->level; level++)
            clauses->failed |= !VEC_PUSH(vivifier->levels, level);
    for (size_t i = 0; i < vivifier->levels.count; i++)
        clauses->failed |=
            !VEC_PUSH(vivifier->shorter,
                      negated(clauses->trail[learner->level[vivifier->levels.items[i]].literals]));
    clauses->failed |= implied != NONE && !VEC_PUSH(vivifier->shorter, implied);
}

static void vivify_clause(Vivifier *vivifier, Reason reason) {
    Learner *const learner = vivifier->learner;
    Clauses *const clauses = &learner->propagator.clauses;
    Clause *const clause = clause_at(clauses, reason);
    Indices *const shorter = &vivifier->shorter;
    clause->is_vivified = true;
    if (!order_literals(vivifier, clause))
        return;
    deny_literals(vivifier);
    learner_backjump(learner, 0);
    if (clauses->failed || shorter->count == vivifier->order.count)
        return;
    const uint32_t size = (uint32_t)shorter->count;
    const uint32_t glue = MIN(clause->glue, MAX(size, 2) - 1);
    const size_t end = clauses->arena.count;
    clause->glue = UINT16_MAX;
    clause->used = 0;
    derived_clause(learner->task, &learner->propagator.atoms, shorter->items, size);
    learner->refuted = !clauses_add_at_root(clauses, shorter->items, size, glue);
    if (clauses->arena.count > end)
        clause_at(clauses, 2 * (uint32_t)end)->is_vivified = true;
    pass_count(PASS_VIVIFICATION, 1);
}

void vivify(Learner *learner, uint64_t work) {
    Clauses *const clauses = &learner->propagator.clauses;
    const uint64_t until = clauses->work + work;
    const uint32_t atoms = learner->atoms;
    const float increment = learner->activity.increment;
    uint8_t *const phase = malloc(atoms);
    if (!phase)
        return;
    Vivifier vivifier = {learner};
    memcpy(phase, learner->phase, atoms);
    learner->activity.increment = 0;
    find_candidates(&vivifier);
    for (size_t i = 0;
         learner_settle_root(learner) && i < vivifier.candidates.count && clauses->work < until;
         i++)
        vivify_clause(&vivifier, key_low(vivifier.candidates.items[i]));
    learner->activity.increment = increment;
    memcpy(learner->phase, phase, atoms);
    free(phase);
    VEC_FREE(vivifier.candidates);
    VEC_FREE(vivifier.order);
    VEC_FREE(vivifier.levels);
    VEC_FREE(vivifier.shorter);
}
