#include "engines/engines.h"

#include "learn/assume.h"
#include "learn/handle.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <math.h>

/* Steered by the best solution, branch and bound would gain a unit at a time. So while solutions
 * come easily, it assumes a gain that doubles. */
typedef struct Learning {
    LearnerHandle handle;
    int64_t cost; /* of the solution that it aims to beat */
    Assumptions assumptions;
    int64_t stride;          /* the gain that is assumed, beyond the least */
    uint64_t conflict_limit; /* up to which the next solution counts as easy */
} Learning;

static void aim(Learning *learning) {
    Learner *const learner = learning->handle.learner;
    const View total = learner->task->costs.total;
    assumptions_clear(&learning->assumptions, learner);
    learning->conflict_limit = learner->restarts.conflicts + parameters.easy_conflicts;
    if (learning->stride == 0 || !learner_settle_root(learner))
        return;
    const int64_t high = view_high(&learner->propagator.store, total);
    learning->stride = MIN(learning->stride, (high - view_low(&learner->propagator.store, total)) /
                                                 parameters.strides_per_gap);
    pass_count(PASS_STRIDES, learning->stride > 0);
    assume_bound(&learning->assumptions, learner, view_at_most(total, high - learning->stride));
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Learning *const learning = state;
    Learner *const learner = learning->handle.learner;
    Verdict verdict = VERDICT_OPEN;
    handle_start_turn(&learning->handle, work);
    (void)learner_follow(learner);
    if (learner->guide.cost == COST_INFINITE)
        learner_adopt_bound(learner);
    if (learner->guide.cost < learning->cost) {
        learning->cost = learner->guide.cost;
        aim(learning);
    }
    while (verdict != VERDICT_SOLVED && learner_may_go_on(learner, *work)) {
        const uint64_t limit =
            learning->assumptions.list.count > 0 ? learning->conflict_limit : UINT64_MAX;
        verdict = search_under(&learning->assumptions, learner, (Budget){*work, limit}, assignment);
        if (verdict == VERDICT_FAILED || learner->restarts.conflicts >= limit) {
            learning->stride /= parameters.stride_fall;
            aim(learning);
        }
    }
    if (verdict == VERDICT_SOLVED && learner->restarts.conflicts < learning->conflict_limit &&
        pass_is_on(PASS_STRIDES))
        learning->stride = 2 * learning->stride + learner->task->cost_step;
    return learner_end_turn(learner, work, verdict == VERDICT_SOLVED);
}

/* It keeps what it learned from one bound to the next, and on edges its clauses are as quick as the
 * bit sets. But those from random tables are long, and seldom used again. So are those on
 * the length of a route. */
static Prior prior(const Task *task) {
    if (network_is_binary(task->network))
        return task->irregular ? PRIOR_POOR : PRIOR_GOOD;
    const bool has_route_costs =
        task->costs.kind == OBJECTIVE_SUM && task_has(task, PRIMITIVE_CIRCUIT);
    return task->costs.kind != OBJECTIVE_NONE && !task->is_large && !has_route_costs ? PRIOR_GOOD
                                                                                     : PRIOR_FAIR;
}

/* A clause that spans g levels refutes about one part in 2^g of a tree. That says nothing of how
 * far a cost is from its bound. On edges, `lanes` is the one to finish a small tree. */
static Report report(const void *state) {
    const Learner *const learner = ((const Learning *)state)->handle.learner;
    const Task *const task = learner->task;
    Report report = handle_report(state);
    if (learner->restarts.conflicts >= parameters.share_conflicts &&
        task->costs.kind == OBJECTIVE_NONE && !network_is_binary(task->network))
        report.closed =
            MIN(ldexp(1, (int)parameters.share_glue - (int)learner->restarts.usual_glue), 1);
    return report;
}

static void release(void *state) {
    Learning *const learning = state;
    assumptions_free(&learning->assumptions);
    handle_close(&learning->handle);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Learning *const learning = state;
    learning->cost = COST_INFINITE;
    return handle_open(&learning->handle, task, copy);
}

const Engine learning_engine = {.technique = TECHNIQUE_LEARNING,
                                .size = sizeof(Learning),
                                .prior = prior,
                                .setup_work = learner_setup_work,
                                .init = init,
                                .run = run,
                                .report = report,
                                .gives_no_warning = true,
                                .release = release,
                                .shares_learner = true};
