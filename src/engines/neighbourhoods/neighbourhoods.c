#include "engines/neighbourhoods/neighbourhoods.h"

#include "learn/assume.h"
#include "search/bandit.h"
#include "search/neighbourhood.h"

enum {
    FIRST_CONFLICTS = 30,  /* for one neighbourhood */
    MOST_CONFLICTS = 1000, /* it grows with each escape that finds nothing */
    STALL = 60,            /* neighbourhoods with no gain, before an escape */
    ESCAPES_FROM_BEST = 8, /* after so many, it goes back to the best solution */
    ESCAPES_PER_RISE = 4,  /* of that limit, by its first value */
    STEPS_PER_GAP = 4,     /* no larger part of the gap to the bound is asked for at once */
    SOLUTIONS_PER_BASIS = 16
};

#define SLACK_GROWTH 1.5 /* after an escape that failed, */
#define SLACK_SEED 0.2   /* with this added, so that it grows from 0 */
#define SLACK_FALL 4     /* after one that succeeded */
#define FIRST_SIZE 0.1
#define GROWTH 1.1 /* of a size that proved too small, and the reverse */

/* How a bounded variable outside the neighbourhood is kept. */
typedef enum Hold {
    HOLD_VALUE,
    HOLD_CEILING, /* it may fall, so that a schedule can close up */
    HOLD_ORDER,   /* only the guards of its inequalities are kept: a partial order */
    HOLD_COUNT
} Hold;

enum { ARMS = SELECTION_COUNT * HOLD_COUNT };

typedef struct Lns {
    Learner learner; /* its guide is the current solution */
    Assumptions assumptions;
    Neighbourhood neighbourhood;
    Arm arm[ARMS];
    uint32_t arms; /* in use */
    Guide best;
    Index *cheap; /* what the objective favours */

    uint32_t chosen; /* the arm of the open neighbourhood, or NONE */
    bool escaping;
    uint64_t conflict_limit, spent;
    int64_t step; /* the gain that is asked for */
    double slack; /* the loss that an escape may take */
    uint32_t stalled, escapes, solutions;
} Lns;

static void hold(Lns *lns, uint32_t x, bool ceiling_only) {
    Learner *const learner = &lns->learner;
    const int64_t value = domain_value(learner->task->network->domain[x], learner->guide.index[x]);
    if (atoms_count(&learner->propagator.atoms, x) != NONE) {
        assume_fact(&lns->assumptions, learner, (Fact){x, TEST_EQUAL, value});
        return;
    }
    assume_fact(&lns->assumptions, learner, (Fact){x, TEST_AT_MOST, value});
    if (!ceiling_only)
        assume_fact(&lns->assumptions, learner, (Fact){x, TEST_ABOVE, value - 1});
}

/* Modellers declare their decisions first. So the variables are given the current values in order,
 * and those that propagation has not fixed by their turn are the basis. */
static void find_basis(Lns *lns) {
    Learner *const learner = &lns->learner;
    Neighbourhood *const neighbourhood = &lns->neighbourhood;
    const Network *const network = learner->task->network;
    Assumptions *const assumptions = &lns->assumptions;
    assumptions_clear(assumptions, learner);
    for (uint32_t x = 0; x < network->variables; x++)
        if (!neighbourhood->is_cost[x])
            hold(lns, x, false);
    (void)search_under(assumptions, learner,
                       (Budget){UINT64_MAX, learner->restarts.conflicts + 1, true}, NULL);
    neighbourhood_clear_basis(neighbourhood);
    for (size_t i = 0; i < assumptions->taken.count; i++)
        neighbourhood_extend_basis(
            neighbourhood, assumptions->list.items[assumptions->taken.items[i]].fact.variable);
}

static bool is_wide(const Lns *lns, uint32_t x) {
    return atoms_count(&lns->learner.propagator.atoms, x) == NONE;
}

/* Keeps the true guards of the rows that have no free variable. */
static void hold_order(Lns *lns) {
    Learner *const learner = &lns->learner;
    const Network *const network = learner->task->network;
    for (size_t r = 0; r < learner->propagator.linears.rows.count; r++) {
        const LinearRow *const row = &learner->propagator.linears.rows.items[r];
        const Fact guard = row->primitive->guard;
        bool kept = guard.variable != NONE && row->term_count > 0 &&
                    fact_allows(guard, domain_value(network->domain[guard.variable],
                                                    learner->guide.index[guard.variable]));
        for (uint32_t i = 0; kept && i < row->term_count; i++)
            kept = !(lns->neighbourhood.is_free[row->terms[i].slot / 2] &&
                     lns->neighbourhood.in_basis[row->terms[i].slot / 2]);
        if (kept)
            assume_literal(&lns->assumptions, learner, row->guard);
    }
    learner->propagator.clauses.work += 10 * learner->propagator.linears.rows.count;
}

/* One free variable must change. */
static void force_change(Lns *lns) {
    Learner *const learner = &lns->learner;
    const Neighbourhood *const neighbourhood = &lns->neighbourhood;
    uint32_t x = NONE;
    while (x == NONE || !neighbourhood->in_basis[x])
        x = neighbourhood->reached[random_below(&learner->random, neighbourhood->reached_count)];
    const int64_t value = domain_value(learner->task->network->domain[x], learner->guide.index[x]);
    assume_fact(&lns->assumptions, learner,
                !is_wide(lns, x)                       ? (Fact){x, TEST_DIFFERENT, value}
                : random_chance(&learner->random, 0.5) ? (Fact){x, TEST_ABOVE, value}
                                                       : (Fact){x, TEST_AT_MOST, value - 1});
}

static void open_neighbourhood(Lns *lns) {
    Learner *const learner = &lns->learner;
    Neighbourhood *const neighbourhood = &lns->neighbourhood;
    lns->chosen = arms_choose(lns->arm, lns->arms, &learner->random);
    lns->escaping = lns->stalled >= STALL;
    const Hold style = lns->chosen / SELECTION_COUNT;
    const uint32_t size =
        arm_draw_size(&lns->arm[lns->chosen], neighbourhood->basis_size, &learner->random);
    learner->propagator.clauses.work += neighbourhood_select(
        neighbourhood, lns->chosen % SELECTION_COUNT, size, learner->guide.index);
    assumptions_clear(&lns->assumptions, learner);
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++) {
        const uint32_t x = neighbourhood->basis[i];
        if (!neighbourhood->is_free[x] && !(style == HOLD_ORDER && is_wide(lns, x)))
            hold(lns, x, style == HOLD_CEILING);
    }
    if (style == HOLD_ORDER)
        hold_order(lns);
    if (lns->escaping)
        force_change(lns);
    const int64_t limit = learner->guide.cost + (lns->escaping ? (int64_t)lns->slack : -lns->step);
    assume_fact(&lns->assumptions, learner,
                view_at_most(learner->task->costs.total, MIN(limit, MAX_MAGNITUDE)));
    learner->steering = random_chance(&learner->random, 0.5) ? learner->guide.index : lns->cheap;
    lns->conflict_limit =
        learner->restarts.conflicts +
        MIN((uint64_t)FIRST_CONFLICTS * (ESCAPES_PER_RISE + lns->escapes) / ESCAPES_PER_RISE,
            MOST_CONFLICTS);
    lns->spent = 0;
    learner->counts[STAT_NEIGHBOURHOODS]++;
}

static void move_to(Lns *lns, const Index *solution, int64_t cost) {
    Guide *const current = &lns->learner.guide;
    memcpy(current->index, solution, lns->learner.task->network->variables * sizeof *solution);
    current->cost = cost;
    lns->stalled = 0;
    lns->solutions++;
}

static void close_escape(Lns *lns, Verdict verdict) {
    const double most = (double)range_size(
        network_view_range(lns->learner.task->network, lns->learner.task->costs.total));
    lns->slack = verdict == VERDICT_SOLVED ? lns->slack / SLACK_FALL
                                           : MIN(lns->slack * SLACK_GROWTH + SLACK_SEED, most);
    lns->escapes += verdict == VERDICT_SOLVED;
}

/* A neighbourhood that is refuted was too small, and one that is left open too large. */
static void close_neighbourhood(Lns *lns, Verdict verdict) {
    Arm *const arm = &lns->arm[lns->chosen];
    const int64_t gap = lns->learner.guide.cost - atomic_load(&lns->learner.task->incumbent.bound);
    if (verdict != VERDICT_SOLVED && (lns->step == 1 || verdict == VERDICT_OPEN))
        arm_resize(arm, verdict == VERDICT_FAILED ? GROWTH : 1 / GROWTH,
                   lns->neighbourhood.basis_size);
    arm_record(arm, verdict == VERDICT_SOLVED, lns->spent);
    lns->step =
        MAX(verdict == VERDICT_SOLVED ? MIN(2 * lns->step, gap / STEPS_PER_GAP) : lns->step / 2, 1);
    lns->stalled++;
}

/* Only between neighbourhoods: on a large instance, the small gains of the other engines would else
 * let none come to its end. */
static void keep_up(Lns *lns) {
    const bool improved = guide_follow(&lns->best, &lns->learner.task->incumbent);
    if (improved)
        lns->escapes = 0;
    const bool strayed = lns->stalled >= STALL && lns->escapes % ESCAPES_FROM_BEST == 0;
    if ((improved || strayed) && lns->best.cost < lns->learner.guide.cost)
        move_to(lns, lns->best.index, lns->best.cost);
    if (lns->solutions > 0 &&
        (lns->neighbourhood.basis_size == 0 || lns->solutions > SOLUTIONS_PER_BASIS)) {
        find_basis(lns);
        lns->solutions = 1;
    }
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Lns *const lns = state;
    Learner *const learner = &lns->learner;
    Clauses *const clauses = &learner->propagator.clauses;
    bool improved = false;
    learner_start_turn(learner);
    while (!improved && learner_may_go_on(learner, *work)) {
        if (lns->chosen == NONE)
            keep_up(lns);
        if (lns->neighbourhood.basis_size == 0) {
            clauses->work = *work;
            break;
        }
        const uint64_t before = clauses->work;
        if (lns->chosen == NONE)
            open_neighbourhood(lns);
        const Verdict verdict = search_under(&lns->assumptions, learner,
                                             (Budget){*work, lns->conflict_limit}, assignment);
        lns->spent += clauses->work - before;
        if (verdict == VERDICT_OPEN && learner->restarts.conflicts < lns->conflict_limit)
            break;
        (lns->escaping ? close_escape : close_neighbourhood)(lns, verdict);
        lns->chosen = NONE;
        if (verdict == VERDICT_SOLVED)
            move_to(lns, assignment, network_cost(learner->task->network, assignment));
        improved = learner->guide.cost < incumbent_cost(&learner->task->incumbent);
    }
    *work = clauses->work;
    const Outcome outcome = learner_report(learner);
    return improved ? OUTCOME_SATISFIABLE : outcome;
}

static uint32_t count_arms(const Lns *lns) {
    const Linears *const linears = &lns->learner.propagator.linears;
    uint32_t holds = 1;
    for (uint32_t x = 0; x < lns->learner.task->network->variables; x++)
        holds = is_wide(lns, x) && !lns->neighbourhood.is_cost[x] ? HOLD_CEILING + 1 : holds;
    for (size_t r = 0; holds > 1 && r < linears->rows.count; r++)
        holds =
            linears->rows.items[r].guard != LITERAL_TRUE && linears->rows.items[r].term_count > 1
                ? HOLD_COUNT
                : holds;
    return holds * SELECTION_COUNT;
}

static void destroy(void *state) {
    Lns *const lns = state;
    assumptions_free(&lns->assumptions);
    learner_free(&lns->learner);
    free(lns);
}

static void *create(Task *task, Seat *seat) {
    Lns *const lns = calloc(1, sizeof *lns);
    if (!lns)
        return NULL;
    Learner *const learner = &lns->learner;
    Pool *const pool = &learner->propagator.clauses.pool;
    if (!learner_init(learner, task, seat->seed) ||
        !guide_init(&lns->best, pool, task->network, &task->costs) ||
        !neighbourhood_init(&lns->neighbourhood, pool, task, &learner->random) ||
        !(lns->cheap = pool_copy(pool, lns->best.index, task->network->variables, sizeof(Index)))) {
        destroy(lns);
        return NULL;
    }
    learner->trade = TRADE_NOTHING;
    lns->arms = count_arms(lns);
    for (uint32_t a = 0; a < lns->arms; a++)
        lns->arm[a] = arm_start(FIRST_SIZE);
    lns->chosen = NONE;
    lns->step = 1;
    return lns;
}

/* A large task is left to `regions`, which comes back here with small ones. But a schedule gains
 * only if all its times may move, so there the order is held, in a learner of the whole. */
static uint64_t setup_work(const Task *task) {
    const Primitives *const primitives = &task->network->primitives;
    bool suits = !task->is_large || task->settings->impatient;
    for (size_t p = 0; !suits && task->costs.kind == OBJECTIVE_MAXIMUM && p < primitives->count;
         p++)
        suits = primitives->items[p].kind == PRIMITIVE_CUMULATIVE ||
                primitives->items[p].kind == PRIMITIVE_DISJUNCTIVE;
    return task->costs.kind != OBJECTIVE_NONE && suits ? learner_setup_work(task) : UNSUITED;
}

const Engine neighbourhoods_engine = {
    TECHNIQUE_NEIGHBOURHOODS, setup_work, create, run, NULL, destroy, .is_incomplete = true,
    .needs_solution = true};
