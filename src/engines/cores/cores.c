#include "engines/engines.h"

#include "engines/cores/softs.h"
#include "learn/assume.h"
#include "learn/handle.h"
#include "search/costs.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Softs below the threshold are not assumed yet, so that the first cores are heavy. New steps wait
 * until the assumptions can be met, so that cores stay disjoint and counters shallow. */
typedef struct Cores {
    LearnerHandle handle;
    int64_t cost; /* of the best solution when the round was opened */
    Assumptions assumptions;
    Softs softs;
    Indices assumed; /* the soft of each assumption */
    Indices core, levels;
    int64_t threshold;
    bool open;
    uint64_t conflict_limit;
} Cores;

static void assume_free(Cores *cores, uint32_t soft) {
    assume_literal(&cores->assumptions, cores->handle.learner,
                   negated(cores->softs.list.items[soft].literal));
    cores->handle.learner->propagator.clauses.failed |= !VEC_PUSH(cores->assumed, soft);
}

/* The softs of the assumptions that refute the one that failed, and last its own. */
static void extract_core(Cores *cores) {
    const Assumptions *const assumptions = &cores->assumptions;
    Clauses *const clauses = &cores->handle.learner->propagator.clauses;
    analyse_failure(&cores->handle.learner->analysis,
                    assumptions->list.items[assumptions->next].literal, &cores->levels);
    cores->core.count = 0;
    for (size_t i = cores->levels.count; i-- > 0;)
        clauses->failed |=
            !VEC_PUSH(cores->core,
                      cores->assumed.items[assumptions->taken.items[cores->levels.items[i] - 1]]);
    clauses->failed |= !VEC_PUSH(cores->core, cores->assumed.items[assumptions->next]);
}

/* Tries the core without each member, from its first. One that is needed moves to the end. */
static void shrink_core(Cores *cores, Index *scratch) {
    Learner *const learner = cores->handle.learner;
    Indices *const core = &cores->core;
    const uint64_t limit = learner->propagator.clauses.work + parameters.core_shrinking_work;
    for (size_t tries = core->count <= parameters.core_shrinking_size ? core->count : 1, tried = 0;
         tried < MIN(tries, core->count) && core->count > 1 && learner_may_go_on(learner, limit);) {
        const uint32_t left_out = core->items[0];
        memmove(core->items, core->items + 1, (core->count - 1) * sizeof *core->items);
        VEC_LAST(*core) = left_out;
        assumptions_clear(&cores->assumptions, learner);
        cores->assumed.count = 0;
        for (size_t i = 0; i + 1 < core->count; i++)
            assume_free(cores, core->items[i]);
        if (search_under(
                &cores->assumptions, learner,
                (Budget){limit, learner->restarts.conflicts + parameters.core_shrinking_conflicts},
                scratch) == VERDICT_FAILED)
            extract_core(cores);
        else
            tried++;
    }
}

/* A soft that would take the cost to the incumbent's is false for good. */
static void open_round(Cores *cores) {
    Learner *const learner = cores->handle.learner;
    const Softs *const softs = &cores->softs;
    assumptions_clear(&cores->assumptions, learner);
    cores->assumed.count = 0;
    for (uint32_t i = 0; i < softs->list.count; i++) {
        const Soft soft = softs->list.items[i];
        if (soft.weight > 0 && softs->bound + soft.weight >= learner->guide.cost)
            learner_add_clause(learner, &(Literal){negated(soft.literal)}, 1);
        else if (soft.weight >= cores->threshold)
            assume_free(cores, i);
    }
    learner->propagator.clauses.work += 10 * softs->list.count;
    cores->conflict_limit = learner->restarts.conflicts + parameters.core_waiting_conflicts;
    cores->open = true;
}

static void lower_threshold(Cores *cores) {
    int64_t heaviest = 1;
    for (size_t i = 0; i < cores->softs.list.count; i++)
        if (cores->softs.list.items[i].weight < cores->threshold)
            heaviest = MAX(heaviest, cores->softs.list.items[i].weight);
    cores->threshold = (heaviest + 1) / 2;
}

static void close_round(Cores *cores, Verdict verdict, Index *scratch) {
    Learner *const learner = cores->handle.learner;
    if (verdict == VERDICT_FAILED) {
        extract_core(cores);
        const size_t size = cores->core.count;
        if (pass_is_on(PASS_CORE_SHRINKING))
            shrink_core(cores, scratch);
        pass_count(PASS_CORE_SHRINKING, cores->core.count < size);
    }
    assumptions_clear(&cores->assumptions, learner);
    cores->open = false;
    if (!learner_may_go_on(learner, UINT64_MAX))
        return;
    if (verdict == VERDICT_FAILED) {
        softs_relax(&cores->softs, &cores->core);
        learner->counts[STAT_CORES]++;
    } else if (!softs_extend(&cores->softs) && verdict == VERDICT_SOLVED) {
        lower_threshold(cores);
    }
}

/* In a learner of its own the total gets no bound: with an optimal incumbent, no stratum could then
 * be met. */
static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Cores *const cores = state;
    Learner *const learner = cores->handle.learner;
    Verdict verdict = VERDICT_OPEN;
    handle_start_turn(&cores->handle, work);
    if (learner->is_unbounded)
        (void)guide_follow(&learner->guide, &learner->task->incumbent);
    else
        (void)learner_follow(learner);
    cores->open &= cores->cost == learner->guide.cost;
    cores->cost = learner->guide.cost;
    while (verdict != VERDICT_SOLVED && learner_may_go_on(learner, *work) &&
           cores->softs.bound < learner->guide.cost) {
        if (!cores->open)
            open_round(cores);
        verdict = search_under(&cores->assumptions, learner, (Budget){*work, cores->conflict_limit},
                               assignment);
        if (verdict != VERDICT_OPEN || learner->restarts.conflicts >= cores->conflict_limit)
            close_round(cores, verdict, assignment);
    }
    if (!learner->propagator.clauses.failed)
        task_raise_bound(learner->task, cores->softs.bound);
    return learner_end_turn(learner, work, verdict == VERDICT_SOLVED);
}

static void release(void *state) {
    Cores *const cores = state;
    softs_free(&cores->softs);
    VEC_FREE(cores->assumed);
    VEC_FREE(cores->core);
    VEC_FREE(cores->levels);
    assumptions_free(&cores->assumptions);
    handle_close(&cores->handle);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Cores *const cores = state;
    if (!handle_open(&cores->handle, task, copy))
        return false;
    cores->handle.learner->is_unbounded = !copy.shared_learner;
    softs_start(&cores->softs, cores->handle.learner);
    cores->threshold = INT64_MAX;
    lower_threshold(cores);
    return true;
}

static uint64_t setup_work(const Task *task) {
    return costs_are_narrow(&task->costs, task->network) ? learner_setup_work(task) : UNSUITED;
}

const Engine cores_engine = {.technique = TECHNIQUE_CORES,
                             .size = sizeof(Cores),
                             .setup_work = setup_work,
                             .init = init,
                             .run = run,
                             .report = handle_report,
                             .release = release,
                             .shares_learner = true};
