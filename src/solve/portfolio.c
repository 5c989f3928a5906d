#include "solve/portfolio.h"

#include "search/goods/goods.h"
#include "search/lanes/lanes.h"
#include "search/learn/learn.h"
#include "search/mac/mac.h"
#include "search/walk/walk.h"
#include "solve/team.h"

/* In the order of Technique. */
static const Engine *const engines[] = {&mac_engine, &lanes_engine, &learning_engine, &goods_engine,
                                        &walk_engine};

enum {
    ENGINES = COUNT_OF(engines),
    SHORTEST_TURN = 100000,
    LONGEST_TURN = 10000000,
    TURNS_PER_DOUBLING = 16,
    SOLO_WORK = 3000000, /* before other threads are worth starting */
    CUBES_PER_THREAD = 500
};

/* An engine within one thread. Each has a clock that runs at its work over its claim, and the one
 * that is furthest behind goes next. */
typedef struct Runner {
    void *search; /* NULL until its first turn */
    double clock;
    double claim; /* 0 if it is out */
} Runner;

typedef struct Schedule {
    Runner runner[ENGINES];
    uint64_t work;
    uint32_t *assignment;
} Schedule;

typedef struct Portfolio {
    Task *task;
    uint64_t budget;
    uint64_t setup_work[ENGINES];
    Schedule first;          /* the calling thread's, which starts alone */
    _Atomic Outcome outcome; /* the thread that sets it has its assignment copied out */
    uint32_t *assignment;
} Portfolio;

static double turn_length(const Portfolio *portfolio, const Schedule *schedule) {
    const uint64_t shortest = portfolio->task->settings->impatient ? 100 : SHORTEST_TURN;
    return (double)MIN(MAX(schedule->work / TURNS_PER_DOUBLING, shortest), LONGEST_TURN);
}

static Outcome take_turn(Portfolio *portfolio, Schedule *schedule, uint32_t e, uint32_t member) {
    const Settings *const settings = portfolio->task->settings;
    Runner *const runner = &schedule->runner[e];
    if (!runner->search) {
        runner->search = engines[e]->create(portfolio->task, make_key(member, settings->seed));
        schedule->work += portfolio->setup_work[e] == UNSUITED ? 0 : portfolio->setup_work[e];
    }
    uint64_t work = (uint64_t)turn_length(portfolio, schedule);
    const Outcome outcome = runner->search
                                ? engines[e]->run(runner->search, &work, schedule->assignment)
                                : OUTCOME_NO_MEMORY;
    schedule->work += work;
    runner->claim =
        outcome == OUTCOME_UNKNOWN ? engines[e]->claim(portfolio->task, runner->search) : 0;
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
    memcpy(portfolio->assignment, schedule->assignment,
           portfolio->task->network->variables * sizeof *schedule->assignment);
}

/* The engine to go next, or NONE. */
static uint32_t next_engine(const Schedule *schedule) {
    uint32_t next = NONE;
    for (uint32_t e = 0; e < ENGINES; e++)
        if (schedule->runner[e].claim > 0 &&
            (next == NONE || schedule->runner[e].clock < schedule->runner[next].clock))
            next = e;
    return next;
}

/* The general engine steps in when no other that can refute is left. */
static void ensure_completeness(Schedule *schedule) {
    for (uint32_t e = 0; e < ENGINES; e++)
        if (schedule->runner[e].claim > 0 && engines[e] != &walk_engine)
            return;
    schedule->runner[0].claim = 1;
}

static void run_schedule(Portfolio *portfolio, Schedule *schedule, uint32_t member,
                         uint64_t until) {
    while (schedule->work < until && atomic_load(&portfolio->outcome) == OUTCOME_UNKNOWN) {
        ensure_completeness(schedule);
        const uint32_t e = next_engine(schedule);
        const Outcome outcome = take_turn(portfolio, schedule, e, member);
        /* The others are optional: one that runs out of memory just drops out. */
        if (outcome != OUTCOME_UNKNOWN &&
            (outcome != OUTCOME_NO_MEMORY || engines[e] == &mac_engine))
            announce(portfolio, schedule, engines[e]->technique, outcome);
    }
}

/* An engine's first turn comes when the others have each done as much as its setup costs. */
static bool open_schedule(const Portfolio *portfolio, Schedule *schedule, uint32_t member) {
    *schedule = (Schedule){
        .assignment = calloc(portfolio->task->network->variables, sizeof *schedule->assignment)};
    for (uint32_t e = 0; e < ENGINES; e++)
        if (portfolio->setup_work[e] != UNSUITED && (member == 0 || engines[e] != &goods_engine))
            schedule->runner[e] = (Runner){.clock = (double)portfolio->setup_work[e] /
                                                    engines[e]->claim(portfolio->task, NULL),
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
    Schedule own = {0};
    if (member == 0 || open_schedule(portfolio, &own, member))
        run_schedule(portfolio, member == 0 ? &portfolio->first : &own, member, portfolio->budget);
    close_schedule(&own);
}

Outcome portfolio_solve(Task *task, uint64_t budget, uint32_t *assignment) {
    const Settings *const settings = task->settings;
    Portfolio portfolio = {.task = task, .budget = budget};
    portfolio.assignment = assignment;
    for (uint32_t e = 0; e < ENGINES; e++)
        portfolio.setup_work[e] =
            uses(settings, engines[e]->technique) ? engines[e]->setup_work(task) : UNSUITED;
    const uint32_t cubes = settings->threads > 1 ? settings->threads * CUBES_PER_THREAD : 1;
    const bool ready = open_schedule(&portfolio, &portfolio.first, 0) &&
                       (portfolio.setup_work[TECHNIQUE_LANES] == UNSUITED ||
                        split_network(&task->split, task->network, &task->arcs, NULL, cubes));
    if (ready)
        run_schedule(&portfolio, &portfolio.first, 0,
                     settings->impatient ? 0 : MIN(budget, SOLO_WORK));
    if (ready && portfolio.outcome == OUTCOME_UNKNOWN)
        team_run(settings->threads, work_as_member, &portfolio);
    close_schedule(&portfolio.first);
    return ready ? portfolio.outcome : OUTCOME_NO_MEMORY;
}
