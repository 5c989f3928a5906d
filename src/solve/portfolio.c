#include "solve/portfolio.h"

#include "engines/annealing/annealing.h"
#include "engines/colouring/colouring.h"
#include "engines/cores/cores.h"
#include "engines/goods/goods.h"
#include "engines/greedy/greedy.h"
#include "engines/lanes/lanes.h"
#include "engines/learning/learning.h"
#include "engines/mac/mac.h"
#include "engines/neighbourhoods/neighbourhoods.h"
#include "engines/parity/parity.h"
#include "engines/probes/probes.h"
#include "engines/regions/regions.h"
#include "engines/relaxation/relaxation.h"
#include "engines/walk/walk.h"
#include "learn/loan.h"
#include "solve/shares.h"
#include "solve/team.h"

/* In the order of Technique. The first is the general one. */
static const Engine *const engines[] = {
    &mac_engine,        &lanes_engine,     &learning_engine,       &goods_engine,  &walk_engine,
    &colouring_engine,  &annealing_engine, &neighbourhoods_engine, &cores_engine,  &probes_engine,
    &relaxation_engine, &parity_engine,    &greedy_engine,         &regions_engine};

enum {
    ENGINES = COUNT_OF(engines),
    IDLE_TURN = 100, /* what a turn is charged at least, so that no engine can keep it for ever */
    SHORTEST_TURN = 100000,
    LONGEST_TURN = 10000000,
    TURNS_PER_DOUBLING = 16,
    SOLO_WORK = 3000000, /* before other threads are worth starting */
    LANE_CUBES_PER_THREAD = 500
};

#define LEAP 0.02

/* An engine within one thread. Each has a clock that runs at its work over its claim, and the one
 * that is furthest behind goes next. */
typedef struct Runner {
    void *search; /* NULL until its first turn */
    double clock;
    double claim; /* 0 if it is out */
    double work, work_to_gain, work_to_leap;
    double gained; /* since its last leap, as a fraction of the gap */
    bool lacks_memory;
} Runner;

typedef struct Schedule {
    Runner runner[ENGINES];
    Seat seat;
    uint64_t work;
    Index *assignment;
} Schedule;

struct Portfolio {
    Task *task;
    CostListener listener;
    uint64_t setup_work[ENGINES];
    uint64_t until;
    _Atomic Outcome outcome;
    Schedule schedule[]; /* of each thread; one that has not run has no assignment */
};

static double turn_length(const Portfolio *portfolio, const Schedule *schedule) {
    const uint64_t shortest = portfolio->task->settings->impatient ? IMPATIENT_TURN : SHORTEST_TURN;
    return (double)MIN(MAX(schedule->work / TURNS_PER_DOUBLING, shortest), LONGEST_TURN);
}

static bool is_optimising(const Portfolio *portfolio) {
    return portfolio->task->network->objective.kind != OBJECTIVE_NONE;
}

/* A solution is one more step, and a refutation shows that there is no better one. */
static Outcome note_costs(const Portfolio *portfolio, const Schedule *schedule, Outcome outcome) {
    Incumbent *const incumbent = &portfolio->task->incumbent;
    const CostListener *const listener = &portfolio->listener;
    if (outcome == OUTCOME_SATISFIABLE && incumbent_offer(incumbent, schedule->assignment)) {
        atomic_fetch_add(&portfolio->task->settings->tally->of[STAT_IMPROVEMENTS], 1);
        listener->improve(listener->context, schedule->assignment,
                          network_cost(incumbent->network, schedule->assignment));
    }
    if (outcome == OUTCOME_UNSATISFIABLE)
        return incumbent_cost(incumbent) == COST_INFINITE ? outcome : OUTCOME_SATISFIABLE;
    const int64_t bound = atomic_load(&incumbent->bound);
    listener->bound(listener->context, bound);
    if (bound >= incumbent_cost(incumbent))
        return OUTCOME_SATISFIABLE;
    return outcome == OUTCOME_SATISFIABLE ? OUTCOME_UNKNOWN : outcome;
}

static double next_claim(const Task *task, const Engine *engine, const Runner *runner) {
    Outlook outlook = engine->outlook ? engine->outlook(runner->search) : (Outlook){0};
    outlook.work = runner->work;
    outlook.work_to_gain = runner->work_to_gain;
    outlook.work_to_leap = runner->work_to_leap;
    return share_of(engine->technique, task, outlook);
}

/* The ranges are from the bound to the cost, before and after a turn. */
static void note_gain(Runner *runner, Range before, Range after) {
    if (after.low == before.low && after.high == before.high)
        return;
    runner->work_to_gain = runner->work;
    runner->gained +=
        before.high == COST_INFINITE || before.high <= before.low
            ? 1
            : 1 - (double)(after.high - after.low) / (double)(before.high - before.low);
    if (runner->gained >= LEAP) {
        runner->work_to_leap = runner->work;
        runner->gained = 0;
    }
}

static Outcome take_turn(Portfolio *portfolio, Schedule *schedule, uint32_t e) {
    const Settings *const settings = portfolio->task->settings;
    Runner *const runner = &schedule->runner[e];
    if (!runner->search) {
        runner->search = engines[e]->create(portfolio->task, &schedule->seat);
        schedule->work += portfolio->setup_work[e] == UNSUITED ? 0 : portfolio->setup_work[e];
    }
    const Incumbent *const incumbent = &portfolio->task->incumbent;
    const Range gap = {atomic_load(&incumbent->bound), incumbent_cost(incumbent)};
    uint64_t work = (uint64_t)turn_length(portfolio, schedule);
    Outcome outcome = runner->search ? engines[e]->run(runner->search, &work, schedule->assignment)
                                     : OUTCOME_NO_MEMORY;
    if (is_optimising(portfolio))
        outcome = note_costs(portfolio, schedule, outcome);
    work = MAX(work, IDLE_TURN);
    atomic_fetch_add(&settings->tally->work[e], work);
    atomic_fetch_add(&settings->tally->gains[e], incumbent_cost(incumbent) < gap.high);
    schedule->work += work;
    runner->work += (double)work;
    note_gain(runner, gap, (Range){atomic_load(&incumbent->bound), incumbent_cost(incumbent)});
    runner->claim =
        outcome == OUTCOME_UNKNOWN ? next_claim(portfolio->task, engines[e], runner) : 0;
    if (runner->claim > 0) {
        runner->clock += (double)work / (settings->impatient ? 1 : runner->claim);
    } else if (runner->search) {
        engines[e]->destroy(runner->search);
        runner->search = NULL;
    }
    return outcome;
}

static void announce(Portfolio *portfolio, const Schedule *schedule, Technique technique,
                     Outcome outcome) {
    Outcome expected = OUTCOME_UNKNOWN;
    if (!atomic_compare_exchange_strong(&portfolio->outcome, &expected, outcome) ||
        outcome == OUTCOME_NO_MEMORY)
        return;
    atomic_fetch_add(&portfolio->task->settings->tally->of[STAT_FINISHED_BY + technique], 1);
    if (outcome == OUTCOME_SATISFIABLE && !is_optimising(portfolio))
        portfolio->listener.improve(portfolio->listener.context, schedule->assignment, 0);
}

/* The engine to go next, or NONE if none can. One that waits for a solution keeps up with the clock
 * meanwhile. */
static uint32_t next_engine(const Portfolio *portfolio, Schedule *schedule) {
    const bool waiting =
        is_optimising(portfolio) && incumbent_cost(&portfolio->task->incumbent) == COST_INFINITE;
    uint32_t next = NONE;
    for (uint32_t e = 0; e < ENGINES; e++)
        if (schedule->runner[e].claim > 0 && !(waiting && engines[e]->needs_solution) &&
            (next == NONE || schedule->runner[e].clock < schedule->runner[next].clock))
            next = e;
    for (uint32_t e = 0; e < ENGINES; e++)
        if (waiting && engines[e]->needs_solution && next != NONE)
            schedule->runner[e].clock =
                MAX(schedule->runner[e].clock, schedule->runner[next].clock);
    return next;
}

/* The general engine steps in when no other that is sure to finish is left, after they have had a
 * turn. */
static void ensure_completeness(Schedule *schedule, const Settings *settings) {
    for (uint32_t e = 0; e < ENGINES; e++)
        if (schedule->runner[e].claim > 0 && (!engines[e]->is_incomplete || settings->is_unaided))
            return;
    schedule->runner[0].claim = !schedule->runner[0].lacks_memory;
    schedule->runner[0].clock += SHORTEST_TURN;
}

static void run_schedule(Portfolio *portfolio, Schedule *schedule, uint64_t until) {
    while (schedule->work < until && atomic_load(&portfolio->outcome) == OUTCOME_UNKNOWN) {
        ensure_completeness(schedule, portfolio->task->settings);
        const uint32_t e = next_engine(portfolio, schedule);
        if (e == NONE) {
            announce(portfolio, schedule, TECHNIQUE_MAC, OUTCOME_NO_MEMORY);
            return;
        }
        const Outcome outcome = take_turn(portfolio, schedule, e);
        if (outcome == OUTCOME_NO_MEMORY) { /* It drops out, and leaves its memory to the others. */
            schedule->runner[e].lacks_memory = true;
            atomic_store(&portfolio->task->settings->tally->left_out[e], true);
        } else if (outcome != OUTCOME_UNKNOWN) {
            announce(portfolio, schedule, engines[e]->technique, outcome);
        }
    }
}

/* An engine's first turn comes when the others have each done as much as its setup costs. */
static bool open_schedule(const Portfolio *portfolio, Schedule *schedule, uint32_t member) {
    *schedule = (Schedule){
        .seat.seed = make_key(member, portfolio->task->settings->seed),
        .assignment = calloc(portfolio->task->network->variables, sizeof *schedule->assignment)};
    for (uint32_t e = 0; e < ENGINES; e++)
        if (portfolio->setup_work[e] != UNSUITED && (member == 0 || !engines[e]->runs_once))
            schedule->runner[e] =
                (Runner){.clock = (double)portfolio->setup_work[e] /
                                  share_of(engines[e]->technique, portfolio->task, (Outlook){0}),
                         .claim = 1};
    for (uint32_t e = 0; e < ENGINES && portfolio->task->settings->impatient; e++)
        schedule->runner[e].clock = 0;
    return schedule->assignment != NULL;
}

static void close_schedule(Schedule *schedule) {
    for (uint32_t e = 0; e < ENGINES; e++) {
        if (schedule->runner[e].search)
            engines[e]->destroy(schedule->runner[e].search);
    }
    free(schedule->assignment);
}

static void work_as_member(void *context, uint32_t member) {
    Portfolio *const portfolio = context;
    Schedule *const schedule = &portfolio->schedule[member];
    if (schedule->assignment || open_schedule(portfolio, schedule, member))
        run_schedule(portfolio, schedule, portfolio->until);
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
    Portfolio *const portfolio =
        calloc(1, sizeof *portfolio + settings->threads * sizeof(Schedule));
    if (!portfolio)
        return NULL;
    portfolio->task = task;
    portfolio->listener = listener;
    task->is_large = learner_is_large(task);
    for (uint32_t e = 0; e < ENGINES; e++)
        portfolio->setup_work[e] = setup_work_of(engines[e], task);
    if (is_optimising(portfolio))
        listener.bound(listener.context, atomic_load(&task->incumbent.bound));
    const uint32_t cubes = settings->threads > 1 ? settings->threads * LANE_CUBES_PER_THREAD : 1;
    if (open_schedule(portfolio, &portfolio->schedule[0], 0) &&
        (portfolio->setup_work[TECHNIQUE_LANES] == UNSUITED ||
         split_network(&task->split, task->network, task->structure, &task->arcs, NULL, cubes)))
        return portfolio;
    portfolio_free(portfolio);
    return NULL;
}

Outcome portfolio_run(Portfolio *portfolio, uint64_t work) {
    const Settings *const settings = portfolio->task->settings;
    const uint64_t solo = settings->impatient ? 0 : SOLO_WORK;
    portfolio->until += MIN(work, UINT64_MAX - portfolio->until);
    run_schedule(portfolio, &portfolio->schedule[0], MIN(portfolio->until, solo));
    if (portfolio->outcome == OUTCOME_UNKNOWN && portfolio->until > solo)
        team_run(settings->threads, work_as_member, portfolio);
    return portfolio->outcome;
}

uint64_t portfolio_work(const Portfolio *portfolio) {
    return portfolio->schedule[0].work;
}

void portfolio_free(Portfolio *portfolio) {
    for (uint32_t member = 0; portfolio && member < portfolio->task->settings->threads; member++)
        close_schedule(&portfolio->schedule[member]);
    free(portfolio);
}
