#include "search/learn/learn.h"

#include "search/learn/assume.h"

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Learner *const learner = state;
    learner->propagator.clauses.work = 0;
    (void)learner_follow(learner);
    const Verdict verdict =
        search_under(&(Assumptions){0}, learner, (Budget){*work, UINT64_MAX}, assignment);
    *work = learner->propagator.clauses.work;
    const Outcome outcome = learner_report(learner);
    return verdict == VERDICT_SOLVED ? OUTCOME_SATISFIABLE : outcome;
}

static void destroy(void *state) {
    learner_free(state);
    free(state);
}

static void *create(Task *task, uint64_t seed) {
    Learner *const learner = malloc(sizeof *learner);
    if (!learner || learner_init(learner, task, seed))
        return learner;
    destroy(learner);
    return NULL;
}

const Engine learning_engine = {TECHNIQUE_LEARNING, learner_setup_work, create, run, NULL, destroy};
