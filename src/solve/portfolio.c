#include "solve/portfolio.h"

#include "engines/engines.h"
#include "learn/handle.h"
#include "solve/schedule.h"
#include "solve/team.h"
#include "tuning/parameters.h"

static const Engine *const engines[] = {[TECHNIQUE_MAC] = &mac_engine,
                                        [TECHNIQUE_LANES] = &lanes_engine,
                                        [TECHNIQUE_LEARNING] = &learning_engine,
                                        [TECHNIQUE_GOODS] = &goods_engine,
                                        [TECHNIQUE_WALK] = &walk_engine,
                                        [TECHNIQUE_COLOURING] = &colouring_engine,
                                        [TECHNIQUE_ANNEALING] = &annealing_engine,
                                        [TECHNIQUE_CORES] = &cores_engine,
                                        [TECHNIQUE_PROBES] = &probes_engine,
                                        [TECHNIQUE_RELAXATION] = &relaxation_engine,
                                        [TECHNIQUE_PARITY] = &parity_engine,
                                        [TECHNIQUE_GREEDY] = &greedy_engine,
                                        [TECHNIQUE_NEIGHBOURHOODS] = &neighbourhoods_engine,
                                        [TECHNIQUE_SYMMETRY] = &symmetry_engine,
                                        [TECHNIQUE_SEQUENCING] = &sequencing_engine,
                                        [TECHNIQUE_SUBSETS] = &subsets_engine,
                                        [TECHNIQUE_ASCENT] = &ascent_engine,
                                        [TECHNIQUE_ELIMINATION] = &elimination_engine};

_Static_assert(COUNT_OF(engines) == ENGINE_COUNT, "each engine has its technique");

enum {
    IDLE_TURN = 100 /* what a turn is charged at least, so that no engine can keep it for ever */
};

struct Portfolio {
    Task *task;
    CostListener listener;
    uint64_t setup_work[ENGINE_COUNT];
    uint64_t until;

    pthread_mutex_t lock; /* It guards all that follows. */
    pthread_cond_t turn_ended;
    Schedule schedule;
    uint64_t work;
    Outcome outcome;
};

/* What one thread is doing. */
typedef struct Turn {
    Runner *runner;
    uint64_t work;
    double claim;
    bool lacked_memory;
    Index *assignment;
} Turn;

static uint64_t turn_length(const Portfolio *portfolio) {
    return MIN(MAX(portfolio->work / parameters.turns_per_doubling, parameters.shortest_turn),
               parameters.longest_turn);
}

static bool is_optimising(const Portfolio *portfolio) {
    return portfolio->task->network->objective.kind != OBJECTIVE_NONE;
}

/* A solution is one more step, and a refutation shows that there is no better one. */
static Outcome note_costs(const Portfolio *portfolio, const Index *assignment, Outcome outcome) {
    Incumbent *const incumbent = &portfolio->task->incumbent;
    const CostListener *const listener = &portfolio->listener;
    if (outcome == OUTCOME_SATISFIABLE && incumbent_offer(incumbent, assignment)) {
        atomic_fetch_add(&portfolio->task->settings->tally->of[STAT_IMPROVEMENTS], 1);
        listener->improve(listener->context, assignment,
                          network_cost(incumbent->network, assignment));
    }
    if (outcome == OUTCOME_UNSATISFIABLE)
        return incumbent_cost(incumbent) == COST_INFINITE ? outcome : OUTCOME_SATISFIABLE;
    const int64_t bound = atomic_load(&incumbent->bound);
    listener->bound(listener->context, bound);
    if (bound >= incumbent_cost(incumbent))
        return OUTCOME_SATISFIABLE;
    return outcome == OUTCOME_SATISFIABLE ? OUTCOME_UNKNOWN : outcome;
}

/* The runner loses its search if that has retired, or is to start afresh. */
static double next_claim(const Task *task, Runner *runner) {
    const Engine *const engine = runner->engine;
    const Report report = engine->report ? engine->report(runner->search) : (Report){0};
    if (report.retired || report.starts_afresh)
        runner_stop(runner);
    if (report.starts_afresh)
        atomic_fetch_add(&task->settings->tally->of[STAT_FRESH_STARTS], 1);
    return report.retired ? 0 : share_of(engine, task, runner->record, report.closed);
}

static bool has_library(const Engine *engine, Tally *tally) {
    const char *const missing = engine->load_library ? engine->load_library() : NULL;
    if (missing)
        atomic_store(&tally->lacked_library[engine->technique], missing);
    return !missing;
}

/* An engine that runs out of memory leaves what it had to the others. */
static Outcome take_turn(const Portfolio *portfolio, Turn *turn) {
    Task *const task = portfolio->task;
    Tally *const tally = task->settings->tally;
    Runner *const runner = turn->runner;
    const Technique e = runner->engine->technique;
    if (!runner->search && !has_library(runner->engine, tally)) {
        *turn = (Turn){.runner = runner, .assignment = turn->assignment};
        return OUTCOME_UNKNOWN;
    }
    /* What a first turn takes beyond its length is setup, which says nothing against the engine. */
    const uint64_t most_recorded = runner->search ? UINT64_MAX : MAX(turn->work, IDLE_TURN);
    const bool is_ready = runner->search || runner_start(runner, &portfolio->schedule);
    const Range gap = {atomic_load(&task->incumbent.bound), incumbent_cost(&task->incumbent)};
    Outcome outcome = is_ready ? runner->engine->run(runner->search, &turn->work, turn->assignment)
                               : OUTCOME_NO_MEMORY;
    const bool has_found = outcome == OUTCOME_SATISFIABLE;
    if (is_optimising(portfolio))
        outcome = note_costs(portfolio, turn->assignment, outcome);
    const int64_t cost = has_found ? incumbent_cost(&task->incumbent) : gap.high;
    turn->work = MAX(turn->work, IDLE_TURN);
    atomic_fetch_add(&tally->work[e], turn->work);
    atomic_fetch_add(&tally->gains[e], cost < gap.high);
    record_turn(&runner->record, task, MIN(turn->work, most_recorded), gap,
                (Range){atomic_load(&task->incumbent.bound), cost});
    turn->claim = outcome == OUTCOME_UNKNOWN ? next_claim(task, runner) : 0;
    if (outcome != OUTCOME_UNKNOWN)
        runner_stop(runner);
    turn->lacked_memory = outcome == OUTCOME_NO_MEMORY;
    if (!turn->lacked_memory)
        return outcome;
    atomic_store(&tally->lacked_memory[e], true);
    return OUTCOME_UNKNOWN;
}

static void announce(Portfolio *portfolio, const Turn *turn, Outcome outcome) {
    portfolio->outcome = outcome;
    atomic_fetch_add(
        &portfolio->task->settings->tally->of[STAT_FINISHED_BY + turn->runner->engine->technique],
        1);
    if (outcome == OUTCOME_SATISFIABLE && !is_optimising(portfolio))
        portfolio->listener.improve(portfolio->listener.context, turn->assignment, 0);
}

/* To be called with the lock, which it lets go meanwhile. */
static void run_next_engine(Portfolio *portfolio, Turn *turn) {
    turn->runner = schedule_take(&portfolio->schedule);
    if (!turn->runner) {
        if (portfolio->schedule.busy == 0)
            portfolio->outcome = OUTCOME_NO_MEMORY;
        else
            (void)pthread_cond_wait(&portfolio->turn_ended, &portfolio->lock);
        return;
    }
    const uint64_t setup_work = portfolio->setup_work[turn->runner->engine->technique];
    portfolio->work += turn->runner->search || setup_work == UNSUITED ? 0 : setup_work;
    turn->work = turn_length(portfolio);
    (void)pthread_mutex_unlock(&portfolio->lock);
    const Outcome outcome = take_turn(portfolio, turn);
    (void)pthread_mutex_lock(&portfolio->lock);
    portfolio->work += turn->work;
    if (turn->lacked_memory)
        schedule_starve(&portfolio->schedule, turn->runner, turn->work);
    else
        schedule_return(&portfolio->schedule, turn->runner, turn->work, turn->claim);
    if (outcome != OUTCOME_UNKNOWN && portfolio->outcome == OUTCOME_UNKNOWN)
        announce(portfolio, turn, outcome);
    (void)pthread_cond_broadcast(&portfolio->turn_ended);
}

static void run_engines(void *context, uint32_t member) {
    Portfolio *const portfolio = context;
    Turn turn = {.assignment = calloc(portfolio->task->network->variables, sizeof(Index))};
    (void)pthread_mutex_lock(&portfolio->lock);
    if (!turn.assignment && member == 0 && portfolio->outcome == OUTCOME_UNKNOWN)
        portfolio->outcome = OUTCOME_NO_MEMORY;
    while (turn.assignment && portfolio->work < portfolio->until &&
           portfolio->outcome == OUTCOME_UNKNOWN)
        run_next_engine(portfolio, &turn);
    (void)pthread_mutex_unlock(&portfolio->lock);
    free(turn.assignment);
}

/* Engines reckon with memory that is in the cache. Beyond that, a setup is mostly page faults. */
static uint64_t setup_work_of(const Engine *engine, const Task *task) {
    enum { CACHED_PLACES = 200000, SLOWEST = 8 };
    const uint64_t work =
        uses(task->settings, engine->technique) ? engine->setup_work(task) : UNSUITED;
    return work == UNSUITED ? work : work * MIN(1 + task->size / CACHED_PLACES, SLOWEST);
}

Portfolio *portfolio_new(Task *task, CostListener listener) {
    const Settings *const settings = task->settings;
    Portfolio *const portfolio = malloc(sizeof *portfolio);
    if (!portfolio)
        return NULL;
    *portfolio = (Portfolio){task, listener, .lock = PTHREAD_MUTEX_INITIALIZER,
                             .turn_ended = PTHREAD_COND_INITIALIZER, .outcome = OUTCOME_UNKNOWN};
    task->is_large = learner_is_large(task);
    for (uint32_t e = 0; e < ENGINE_COUNT; e++)
        portfolio->setup_work[e] = setup_work_of(engines[e], task);
    if (is_optimising(portfolio))
        listener.bound(listener.context, atomic_load(&task->incumbent.bound));
    const uint32_t cubes =
        settings->threads > 1 ? settings->threads * parameters.lane_cubes_per_thread : 1;
    if (schedule_init(&portfolio->schedule, task, engines, portfolio->setup_work) &&
        (portfolio->setup_work[TECHNIQUE_LANES] == UNSUITED ||
         split_network(&task->split, task->network, task->structure, &task->arcs, NULL, cubes)))
        return portfolio;
    portfolio_free(portfolio);
    return NULL;
}

Outcome portfolio_run(Portfolio *portfolio, uint64_t work) {
    const Settings *const settings = portfolio->task->settings;
    const uint64_t until = portfolio->until + MIN(work, UINT64_MAX - portfolio->until);
    portfolio->until = settings->threads > 1 ? MIN(until, parameters.solo_work) : until;
    run_engines(portfolio, 0);
    portfolio->until = until;
    if (portfolio->outcome == OUTCOME_UNKNOWN && portfolio->work < until)
        team_run(settings->threads, run_engines, portfolio);
    return portfolio->outcome;
}

uint64_t portfolio_work(const Portfolio *portfolio) {
    return portfolio->work;
}

void portfolio_free(Portfolio *portfolio) {
    if (portfolio)
        schedule_free(&portfolio->schedule);
    free(portfolio);
}
