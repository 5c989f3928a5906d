#include "engines/engines.h"

#include "learn/assume.h"
#include "learn/handle.h"
#include "search/costs.h"
#include "tuning/parameters.h"

typedef struct Probes {
    LearnerHandle handle;
    int64_t cost; /* of the best solution when the probe was opened */
    Assumptions assumptions;
    bool open;
    int64_t reach; /* above the bound; it doubles while probes are refuted */
    uint64_t patience, conflict_limit;
} Probes;

static void open_probe(Probes *probes) {
    Learner *const learner = probes->handle.learner;
    assumptions_clear(&probes->assumptions, learner);
    if (!learner_settle_root(learner))
        return;
    const View total = learner->task->costs.total;
    const int64_t low = view_low(&learner->propagator.store, total);
    probes->reach = MIN(probes->reach, (view_high(&learner->propagator.store, total) - low) / 2);
    assume_bound(&probes->assumptions, learner, view_at_most(total, low + probes->reach));
    probes->conflict_limit = learner->restarts.conflicts + probes->patience;
    probes->open = true;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Probes *const probes = state;
    Learner *const learner = probes->handle.learner;
    Verdict verdict = VERDICT_OPEN;
    handle_start_turn(&probes->handle, work);
    (void)learner_follow(learner);
    probes->open &= probes->cost == learner->guide.cost;
    probes->cost = learner->guide.cost;
    while (verdict != VERDICT_SOLVED && learner_may_go_on(learner, *work)) {
        if (!probes->open)
            open_probe(probes);
        verdict = search_under(&probes->assumptions, learner,
                               (Budget){*work, probes->conflict_limit}, assignment);
        probes->open =
            verdict == VERDICT_OPEN && learner->restarts.conflicts < probes->conflict_limit;
        if (verdict == VERDICT_FAILED) {
            probes->reach = 2 * probes->reach + 1;
        } else if (verdict == VERDICT_OPEN && !probes->open) {
            probes->reach /= parameters.stride_fall;
            probes->patience += probes->patience / 2;
        }
    }
    return learner_end_turn(learner, work, verdict == VERDICT_SOLVED);
}

static void release(void *state) {
    Probes *const probes = state;
    assumptions_free(&probes->assumptions);
    handle_close(&probes->handle);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Probes *const probes = state;
    probes->patience = parameters.probe_conflicts;
    return handle_open(&probes->handle, task, copy);
}

static uint64_t setup_work(const Task *task) {
    const bool has_cores =
        costs_are_narrow(&task->costs, task->network) && uses(task->settings, TECHNIQUE_CORES);
    return task->costs.kind == OBJECTIVE_NONE || (has_cores && view_is_constant(task->heavy_term))
               ? UNSUITED
               : learner_setup_work(task);
}

const Engine probes_engine = {.technique = TECHNIQUE_PROBES,
                              .size = sizeof(Probes),
                              .setup_work = setup_work,
                              .init = init,
                              .run = run,
                              .report = handle_report,
                              .release = release,
                              .shares_learner = true};
