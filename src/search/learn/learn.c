#include "search/learn/learn.h"

#include "search/learn/encode.h"
#include "search/learn/encode_primitives.h"
#include "search/learn/learner.h"

enum { MOST_LITERALS = 60000000 };

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Learner *const learner = state;
    Clauses *const clauses = &learner->propagator.clauses;
    bool solved = false;
    clauses->work = 0;
    (void)learner_follow(learner);
    while (!solved && !clauses->failed && !learner->refuted && clauses->work < *work) {
        if (!learner_propagate(learner))
            continue;
        if (pace_restart_is_due(&learner->pace))
            learner_restart(learner);
        else
            solved = learner_advance(learner, assignment);
    }
    *work = clauses->work;
    const Outcome outcome = learner_report(learner);
    return solved ? OUTCOME_SATISFIABLE : outcome;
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

static uint64_t setup_work(const Task *task) {
    const uint64_t literals = encoding_size(task) + choose_encoded(task->network, false, NULL);
    return literals > MOST_LITERALS ? UNSUITED : 10 * (literals + task->size);
}

/* Clauses learned from random tables are long, and are seldom of use again. */
static double claim(const Task *task, const void *state) {
    (void)state;
    return task->irregular ? 0.3 : network_is_binary(task->network) ? 3 : 1;
}

const Engine learning_engine = {TECHNIQUE_LEARNING, setup_work, create, run, claim, destroy};
