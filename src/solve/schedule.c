#include "solve/schedule.h"

#include "tuning/parameters.h"

enum { GENERAL = TECHNIQUE_MAC };

bool schedule_init(Schedule *schedule, Task *task, const Engine *const *engines,
                   const uint64_t *setup_work) {
    const Settings *const settings = task->settings;
    *schedule = (Schedule){task, .row = calloc(settings->threads, sizeof(RunnerRow))};
    for (uint32_t copy = 0; schedule->row && copy < settings->threads; copy++)
        for (uint32_t e = 0; e < ENGINE_COUNT; e++)
            schedule->row[copy].runner[e] =
                (Runner){engines[e], copy, .is_out = copy > 0 && engines[e]->runs_once};
    for (uint32_t e = 0; e < ENGINE_COUNT; e++) {
        schedule->claim[e] = setup_work[e] != UNSUITED;
        if (setup_work[e] != UNSUITED)
            schedule->clock[e] = parameters.setup_delay * (double)setup_work[e] /
                                 share_of(engines[e], task, (TrackRecord){0}, 0);
    }
    return schedule->row != NULL;
}

/* This one test decides both who may reach a row's learner and who must wait for it. */
static bool shares_learner(const Schedule *schedule, const Runner *runner) {
    return runner->engine->shares_learner && schedule->task->is_large;
}

bool runner_start(Runner *runner, const Schedule *schedule) {
    RunnerRow *const row = &schedule->row[runner->copy];
    const Settings *const settings = schedule->task->settings;
    const EngineCopy copy = {
        .seed = make_key(runner->starts++ * settings->threads + runner->copy, settings->seed),
        .shared_learner = shares_learner(schedule, runner) ? &row->learner : NULL};
    runner->search = calloc(1, runner->engine->size);
    return runner->search && runner->engine->init(runner->search, schedule->task, copy);
}

void runner_stop(Runner *runner) {
    if (runner->search)
        runner->engine->release(runner->search);
    free(runner->search);
    runner->search = NULL;
}

void schedule_free(Schedule *schedule) {
    for (uint32_t copy = 0; schedule->row && copy < schedule->task->settings->threads; copy++)
        for (uint32_t e = 0; e < ENGINE_COUNT; e++)
            runner_stop(&schedule->row[copy].runner[e]);
    free(schedule->row);
}

static const Engine *engine_at(const Schedule *schedule, uint32_t e) {
    return schedule->row[0].runner[e].engine;
}

/* When no search is left, the starved ones try in turn, each alone. */
static bool must_wait(const Schedule *schedule, const Runner *runner) {
    return runner->is_starved && schedule->residents > 0 &&
           (schedule->releases == runner->releases_seen || schedule->work < runner->due_work);
}

/* The general engine steps in when no other that is sure to finish is left, after they have had a
 * turn. */
static void ensure_completeness(Schedule *schedule) {
    for (uint32_t e = 0; e < ENGINE_COUNT; e++)
        if (schedule->claim[e] > 0 && !engine_at(schedule, e)->is_incomplete)
            return;

    schedule->claim[GENERAL] = !schedule->row[0].runner[GENERAL].is_out;
    schedule->clock[GENERAL] += parameters.mac_delay;
}

/* The first copy that can go, or of those that share a tree, the one that has done least. */
static Runner *idle_copy(const Schedule *schedule, uint32_t e) {
    Runner *best = NULL;
    for (RunnerRow *row = schedule->row; row < schedule->row + schedule->task->settings->threads;
         row++) {
        Runner *const runner = &row->runner[e];
        if (runner->is_out || runner->is_busy || must_wait(schedule, runner) ||
            (shares_learner(schedule, runner) && row->is_learner_busy))
            continue;
        if (!runner->engine->takes_cubes)
            return runner;
        best = !best || runner->record.work < best->record.work ? runner : best;
    }
    return best;
}

static Runner *furthest_behind(const Schedule *schedule, const bool *is_ready) {
    double claims = 0;
    for (uint32_t e = 0; e < ENGINE_COUNT; e++)
        claims += is_ready[e] ? schedule->claim[e] : 0;
    Runner *wanted = NULL;
    Runner *spare = NULL;
    for (uint32_t e = 0; e < ENGINE_COUNT; e++) {
        Runner *const runner = is_ready[e] ? idle_copy(schedule, e) : NULL;
        if (!runner)
            continue;
        const double threads = schedule->task->settings->threads * schedule->claim[e] / claims;
        const bool is_wanted = runner->copy == 0 || runner->engine->takes_cubes ||
                               threads > runner->copy + parameters.spare_claim;
        Runner **const best = is_wanted ? &wanted : &spare;
        if (!*best || schedule->clock[e] < schedule->clock[(*best)->engine->technique])
            *best = runner;
    }
    return wanted ? wanted : spare;
}

static void set_busy(Schedule *schedule, Runner *runner, bool is_busy) {
    runner->is_busy = is_busy;
    schedule->busy = is_busy ? schedule->busy + 1 : schedule->busy - 1;
    if (shares_learner(schedule, runner))
        schedule->row[runner->copy].is_learner_busy = is_busy;
}

/* An engine that waits for a solution keeps up with the clock meanwhile. */
Runner *schedule_take(Schedule *schedule) {
    const Task *const task = schedule->task;
    const bool lacks_solution =
        task->costs.kind != OBJECTIVE_NONE && incumbent_cost(&task->incumbent) == COST_INFINITE;
    bool is_ready[ENGINE_COUNT];
    ensure_completeness(schedule);
    for (uint32_t e = 0; e < ENGINE_COUNT; e++)
        is_ready[e] = schedule->claim[e] > 0 && !must_wait(schedule, &schedule->row[0].runner[e]) &&
                      !(lacks_solution && engine_at(schedule, e)->needs_solution);

    Runner *const next = furthest_behind(schedule, is_ready);
    if (!next)
        return NULL;
    for (uint32_t e = 0; e < ENGINE_COUNT; e++)
        if (!is_ready[e])
            schedule->clock[e] = MAX(schedule->clock[e], schedule->clock[next->engine->technique]);
    if (!next->search)
        schedule->loner = ++schedule->residents == 1 ? next : NULL;
    set_busy(schedule, next, true);
    return next;
}

static bool has_copy_left(const Schedule *schedule, uint32_t e) {
    for (uint32_t copy = 0; copy < schedule->task->settings->threads; copy++)
        if (!schedule->row[copy].runner[e].is_out)
            return true;
    return false;
}

/* The first copy speaks for all, unless they share a tree. */
void schedule_return(Schedule *schedule, Runner *runner, uint64_t work, double claim) {
    const Technique e = runner->engine->technique;
    set_busy(schedule, runner, false);
    schedule->work += (double)work;
    runner->is_starved = false;
    runner->is_out = claim == 0;
    schedule->residents -= !runner->search;
    schedule->releases += !runner->search;
    if (runner->engine->takes_cubes ? claim > 0 || !has_copy_left(schedule, e) : runner->copy == 0)
        schedule->claim[e] = claim;
    if (schedule->claim[e] > 0)
        schedule->clock[e] += (double)work / schedule->claim[e];
}

void schedule_starve(Schedule *schedule, Runner *runner, uint64_t work) {
    if (runner->copy > 0 || schedule->loner == runner) {
        schedule_return(schedule, runner, work, 0);
        return;
    }
    set_busy(schedule, runner, false);
    schedule->work += (double)work;
    schedule->residents--;
    schedule->releases += !runner->is_starved;
    runner->is_starved = true;
    runner->releases_seen = schedule->releases;
    runner->due_work = 2 * schedule->work;
}
