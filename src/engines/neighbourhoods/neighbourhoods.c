#include "engines/engines.h"

#include "engines/neighbourhoods/bandit.h"
#include "engines/neighbourhoods/forests.h"
#include "engines/neighbourhoods/hubs.h"
#include "engines/neighbourhoods/kicks.h"
#include "propagate/propagator.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

#include <assert.h>

enum {
    ARM_FOREST = SELECTION_COUNT,
    ARMS,
    WORK_PER_PLACE = 30, /* of the setup */
    SPLIT_PER_PLACE = 8
};

typedef struct Lns {
    Task *task;
    Network network; /* It lacks the equation of the total, which would join everything. */
    Propagator propagator;
    Neighbourhood neighbourhood;
    Forests forests;
    Hubs hubs;
    Kicks kicks;
    double hub_debt;    /* After a vain change of the hubs, the neighbourhoods get as much work. */
    double kick_credit; /* the work that kicks may have */
    Guide guide;        /* the solution at hand */
    int64_t best;       /* the incumbent's cost, when it was last taken up */
    uint32_t excursion; /* the neighbourhoods since the solution at hand was that good */
    Arm arm[ARMS], kick_arm[SELECTION_COUNT];
    Random random;
    Tally tally; /* The searches of the neighbourhoods count here. */
    double patience;
    uint32_t solutions; /* The basis is this many solutions old. */
    uint64_t counts[STAT_COUNT];
    Pool pool;
} Lns;

static void hold(Lns *lns, uint32_t x) {
    const bool allowed = store_fix(&lns->propagator.store, x, lns->guide.index[x]);
    assert(allowed || lns->propagator.store.failed);
    (void)allowed;
}

/* The variables get their values in order, and those that propagation has not fixed by their turn
 * are the basis. */
static void find_basis(Lns *lns) {
    Store *const store = &lns->propagator.store;
    Neighbourhood *const neighbourhood = &lns->neighbourhood;
    neighbourhood_clear_basis(neighbourhood);
    for (uint32_t x = 0; x < lns->network.variables && !store->failed; x++) {
        if (store->size[x] == 1 || neighbourhood->is_cost[x])
            continue;
        neighbourhood_extend_basis(neighbourhood, x);
        hold(lns, x);
        (void)propagate(&lns->propagator);
    }
    propagator_undo(&lns->propagator, 0);
    hubs_heed_basis(&lns->hubs, neighbourhood->basis, neighbourhood->basis_size);
    store->failed |= !forests_survey(&lns->forests, neighbourhood);
    store->work += SPLIT_PER_PLACE * lns->task->size;
    lns->solutions = 0;
}

/* A forest needs no more than the engine that records on separators. */
static Settings settings_for(Lns *lns, bool is_forest) {
    Settings settings =
        settings_for_subtask(lns->task->settings, &lns->tally, (uint32_t)random_next(&lns->random));
    if (is_forest)
        settings.disabled = ((1U << ENGINE_COUNT) - 1) & ~(1U << TECHNIQUE_GOODS);
    return settings;
}

static void select_free(Lns *lns, const Arm *arms, uint32_t arm) {
    Neighbourhood *const neighbourhood = &lns->neighbourhood;
    const uint32_t size = arm_draw_size(&arms[arm], neighbourhood->basis_size, &lns->random);
    lns->propagator.store.work +=
        arm == ARM_FOREST ? forests_select(&lns->forests, neighbourhood, size)
                          : neighbourhood_select(neighbourhood, arm, size, lns->guide.index);
    lns->counts[STAT_NEIGHBOURHOODS]++;
}

static void hold_the_rest(Lns *lns) {
    const Neighbourhood *const neighbourhood = &lns->neighbourhood;
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++)
        if (!neighbourhood->is_free[neighbourhood->basis[i]])
            hold(lns, neighbourhood->basis[i]);
    lns->propagator.store.failed |= !propagate(&lns->propagator);
}

static Subtask subtask_from_guide(const Lns *lns, const Settings *settings, Index *assignment) {
    memcpy(assignment, lns->guide.index, lns->network.variables * sizeof *assignment);
    return (Subtask){&lns->network, lns->task->structure,   &lns->propagator.store,
                     settings,      .solution = assignment, .is_solved = true};
}

/* How the search of what the store allows is to go. */
typedef struct Attempt {
    Arm *arm;
    uint64_t start; /* the store's work before the variables were selected */
    bool is_forest, is_kick;
} Attempt;

/* Returns the cost of the solution that it leaves, or infinity. The solution at hand is the one to
 * beat, but after a kick it can only steer. */
static int64_t search_store(Lns *lns, Attempt attempt, Index *assignment) {
    Store *const store = &lns->propagator.store;
    const Settings settings = settings_for(lns, attempt.is_forest);
    store->work += SPLIT_PER_PLACE * (lns->task->size + network_edges(&lns->network));
    const uint64_t usual = parameters.neighbourhood_work +
                           parameters.neighbourhood_work_per_setup * (store->work - attempt.start);
    const double patience = attempt.is_kick ? 1 : lns->patience;
    Network network = lns->network;
    network.hints = attempt.is_kick ? lns->guide.index : network.hints;
    Subtask subtask = subtask_from_guide(lns, &settings, assignment);
    subtask.network = &network;
    subtask.work = (uint64_t)MIN(patience * (double)usual, LARGEST_COUNT);
    subtask.is_solved = !attempt.is_kick;
    const Outcome outcome = store->failed ? OUTCOME_NO_MEMORY : lns->task->improve(&subtask);
    if (outcome == OUTCOME_SATISFIABLE && settings.audit && settings.audit->settled)
        settings.audit->settled(store, assignment);
    store->work += subtask.work;
    const bool is_settled = outcome == OUTCOME_SATISFIABLE || outcome == OUTCOME_UNSATISFIABLE;
    arm_resize(attempt.arm,
               is_settled ? parameters.neighbourhood_growth : 1 / parameters.neighbourhood_growth,
               lns->neighbourhood.basis_size);
    return subtask.is_solved ? network_write_total(lns->task->network, assignment) : COST_INFINITE;
}

/* These three tell whether the assignment is to be the solution at hand. */
static bool change_hubs(Lns *lns, Index *assignment) {
    const Settings settings = settings_for(lns, false);
    const uint64_t before = lns->propagator.store.work;
    const bool is_solved =
        hubs_resolve(&lns->hubs, &lns->propagator, lns->task->improve,
                     subtask_from_guide(lns, &settings, assignment), &lns->random);
    const bool gains =
        is_solved && network_write_total(lns->task->network, assignment) < lns->guide.cost;
    lns->hub_debt = gains ? 0 : (double)(lns->propagator.store.work - before);
    pass_count(PASS_HUBS, is_solved);
    return gains;
}

static bool search_neighbourhood(Lns *lns, Index *assignment) {
    const Store *const store = &lns->propagator.store;
    const uint32_t arm = arms_choose(lns->arm, ARMS, &lns->random);
    const Attempt attempt = {&lns->arm[arm], store->work, .is_forest = arm == ARM_FOREST};
    select_free(lns, lns->arm, arm);
    hold_the_rest(lns);
    const bool gains = search_store(lns, attempt, assignment) < lns->guide.cost;
    const uint64_t work = store->work - attempt.start;
    arm_record(attempt.arm, gains, work);
    lns->patience = gains ? MAX(lns->patience / parameters.neighbourhood_patience, 1)
                          : lns->patience * parameters.neighbourhood_patience;
    lns->kick_credit += gains || !pass_is_on(PASS_KICKS) ? 0 : parameters.kick_share * (double)work;
    lns->hub_debt -= (double)work;
    pass_count(PASS_FORESTS, arm == ARM_FOREST);
    pass_count(PASS_NEARBY_PARTS, arm == SELECTION_NEARBY);
    return gains;
}

static bool kick(Lns *lns, Index *assignment) {
    const Store *const store = &lns->propagator.store;
    const uint32_t arm = arms_choose(lns->kick_arm, SELECTION_COUNT, &lns->random);
    const Attempt attempt = {&lns->kick_arm[arm], store->work, .is_kick = true};
    select_free(lns, lns->kick_arm, arm);
    const int64_t cost =
        kicks_narrow(&lns->kicks, &lns->neighbourhood, &lns->propagator, lns->guide.index)
            ? search_store(lns, attempt, assignment)
            : COST_INFINITE;
    const uint64_t work = store->work - attempt.start;
    const bool stays = cost < COST_INFINITE &&
                       kicks_accept(&lns->kicks, (double)(cost - lns->guide.cost), &lns->random);
    arm_record(attempt.arm, cost <= lns->guide.cost, work);
    lns->patience = MAX(lns->patience / (stays ? parameters.neighbourhood_patience : 1), 1);
    lns->kick_credit -= (double)work;
    pass_count(PASS_KICKS, stays);
    return stays;
}

static bool search_next(Lns *lns, Index *assignment) {
    if (lns->hubs.sample > 0 && lns->hub_debt <= 0)
        return change_hubs(lns, assignment);
    return lns->kick_credit > 0 ? kick(lns, assignment) : search_neighbourhood(lns, assignment);
}

/* Tells whether the assignment is the best solution so far. */
static bool step(Lns *lns, Index *assignment) {
    const bool moves = search_next(lns, assignment);
    propagator_undo(&lns->propagator, 0);
    if (moves) {
        memcpy(lns->guide.index, assignment, lns->network.variables * sizeof *assignment);
        lns->guide.cost = network_cost(lns->task->network, assignment);
        lns->solutions++;
    }
    lns->excursion = lns->guide.cost > lns->best ? lns->excursion + 1 : 0;
    return lns->guide.cost < lns->best;
}

static void take_up_incumbent(Lns *lns) {
    lns->guide.cost = COST_INFINITE;
    (void)guide_follow(&lns->guide, &lns->task->incumbent);
    lns->best = lns->guide.cost;
    lns->excursion = 0;
    lns->solutions++;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Lns *const lns = state;
    Store *const store = &lns->propagator.store;
    bool improved = false;
    store->work = 0;
    if (incumbent_cost(&lns->task->incumbent) < lns->best ||
        lns->excursion > parameters.kick_excursion)
        take_up_incumbent(lns);
    if (lns->solutions > parameters.basis_solutions)
        find_basis(lns);
    while (!improved && !store->failed && store->work < *work && lns->neighbourhood.basis_size > 0)
        improved = step(lns, assignment);
    *work = store->work;
    tally_absorb(lns->task->settings->tally, lns->counts);
    if (store->failed)
        return OUTCOME_NO_MEMORY;
    return improved ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static Report report(const void *state) {
    const Lns *const lns = state;
    return (Report){.retired = lns->neighbourhood.basis_size == 0};
}

static void release(void *state) {
    Lns *const lns = state;
    forests_free(&lns->forests);
    propagator_free(&lns->propagator);
    pool_release(&lns->pool);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Lns *const lns = state;
    *lns = (Lns){.task = task,
                 .random = random_seeded(copy.seed),
                 .best = COST_INFINITE,
                 .patience = 1,
                 .solutions = parameters.basis_solutions};
    if (!network_without_total(&lns->network, &lns->pool, task->network))
        return false;
    lns->network.witness = NULL;
    Pool *const pool = &lns->propagator.store.pool;
    if (!propagator_init(&lns->propagator, &lns->network, &task->arcs, NULL, false) ||
        !guide_init(&lns->guide, pool, task->network, &task->costs) ||
        !hubs_find(&lns->hubs, pool, task, &lns->network) ||
        !POOL_ARRAY(pool, lns->kicks.held, task->network->variables) ||
        !neighbourhood_init(&lns->neighbourhood, pool, task, &lns->random))
        return false;
    for (uint32_t a = 0; a < ARMS; a++)
        lns->arm[a] = arm_start(parameters.neighbourhood_size);
    lns->arm[ARM_FOREST].is_off = !pass_is_on(PASS_FORESTS);
    lns->arm[SELECTION_NEARBY].is_off = !lns->neighbourhood.nearness.recovered;
    memcpy(lns->kick_arm, lns->arm, sizeof lns->kick_arm);
    return true;
}

static uint64_t setup_work(const Task *task) {
    return task->costs.kind == OBJECTIVE_NONE
               ? UNSUITED
               : parameters.neighbourhood_work + WORK_PER_PLACE * task->size;
}

const Engine neighbourhoods_engine = {.technique = TECHNIQUE_NEIGHBOURHOODS,
                                      .size = sizeof(Lns),
                                      .setup_work = setup_work,
                                      .init = init,
                                      .run = run,
                                      .report = report,
                                      .release = release,
                                      .is_incomplete = true,
                                      .needs_solution = true};
