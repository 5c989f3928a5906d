#include "engines/engines.h"

#include "engines/neighbourhoods/bandit.h"
#include "engines/neighbourhoods/forests.h"
#include "engines/neighbourhoods/hubs.h"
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
    int64_t credit; /* After a vain change of the hubs, the neighbourhoods get as much work. */
    Guide guide;
    Arm arm[ARMS];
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

static void fix_the_rest(Lns *lns, uint32_t arm) {
    Neighbourhood *const neighbourhood = &lns->neighbourhood;
    Store *const store = &lns->propagator.store;
    const uint32_t size = arm_draw_size(&lns->arm[arm], neighbourhood->basis_size, &lns->random);
    store->work += arm == ARM_FOREST
                       ? forests_select(&lns->forests, neighbourhood, size)
                       : neighbourhood_select(neighbourhood, arm, size, lns->guide.index);
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++)
        if (!neighbourhood->is_free[neighbourhood->basis[i]])
            hold(lns, neighbourhood->basis[i]);
    store->failed |= !propagate(&lns->propagator);
    store->work += SPLIT_PER_PLACE * (lns->task->size + network_edges(&lns->network));
}

static Subtask subtask_from_guide(const Lns *lns, const Settings *settings, Index *assignment) {
    memcpy(assignment, lns->guide.index, lns->network.variables * sizeof *assignment);
    return (Subtask){&lns->network, lns->task->structure,   &lns->propagator.store,
                     settings,      .solution = assignment, .is_solved = true};
}

/* Tells whether the assignment is a better solution. */
static bool change_hubs(Lns *lns, Index *assignment) {
    const Settings settings = settings_for(lns, false);
    const uint64_t before = lns->propagator.store.work;
    const bool is_solved =
        hubs_resolve(&lns->hubs, &lns->propagator, lns->task->improve,
                     subtask_from_guide(lns, &settings, assignment), &lns->random);
    const bool gains =
        is_solved && network_write_total(lns->task->network, assignment) < lns->guide.cost;
    lns->credit = gains ? 0 : -(int64_t)(lns->propagator.store.work - before);
    pass_count(PASS_HUBS, is_solved);
    return gains;
}

/* Tells whether the assignment is a better solution. */
static bool search_neighbourhood(Lns *lns, Index *assignment) {
    Task *const task = lns->task;
    Store *const store = &lns->propagator.store;
    const uint64_t before = store->work;
    const uint32_t arm = arms_choose(lns->arm, ARMS, &lns->random);
    const Settings settings = settings_for(lns, arm == ARM_FOREST);
    fix_the_rest(lns, arm);
    const uint64_t usual = parameters.neighbourhood_work +
                           parameters.neighbourhood_work_per_setup * (store->work - before);
    Subtask subtask = subtask_from_guide(lns, &settings, assignment);
    subtask.work = (uint64_t)MIN(lns->patience * (double)usual, LARGEST_COUNT);
    const Outcome outcome = store->failed ? OUTCOME_NO_MEMORY : task->improve(&subtask);
    if (outcome == OUTCOME_SATISFIABLE && settings.audit && settings.audit->settled)
        settings.audit->settled(store, assignment);
    store->work += subtask.work;
    propagator_undo(&lns->propagator, 0);
    const bool gains = network_write_total(task->network, assignment) < lns->guide.cost;

    arm_resize(&lns->arm[arm],
               outcome == OUTCOME_SATISFIABLE ? parameters.neighbourhood_growth
                                              : 1 / parameters.neighbourhood_growth,
               lns->neighbourhood.basis_size);
    arm_record(&lns->arm[arm], gains, store->work - before);
    lns->patience = gains ? MAX(lns->patience / parameters.neighbourhood_patience, 1)
                          : lns->patience * parameters.neighbourhood_patience;
    lns->credit += (int64_t)(store->work - before);
    lns->counts[STAT_NEIGHBOURHOODS]++;
    pass_count(PASS_FORESTS, arm == ARM_FOREST);
    pass_count(PASS_NEARBY_PARTS, arm == SELECTION_NEARBY);
    return gains;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Lns *const lns = state;
    Store *const store = &lns->propagator.store;
    bool improved = false;
    store->work = 0;
    lns->solutions += guide_follow(&lns->guide, &lns->task->incumbent);
    if (lns->solutions > parameters.basis_solutions)
        find_basis(lns);
    while (!improved && !store->failed && store->work < *work && lns->neighbourhood.basis_size > 0)
        improved = lns->hubs.sample > 0 && lns->credit >= 0 ? change_hubs(lns, assignment)
                                                            : search_neighbourhood(lns, assignment);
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

/* On a small task, extracting a neighbourhood saves little. */
static Prior prior(const Task *task) {
    return task->is_large ? PRIOR_FAIR : PRIOR_POOR;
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
                 .patience = 1,
                 .solutions = parameters.basis_solutions};
    if (!network_without_total(&lns->network, &lns->pool, task->network))
        return false;
    lns->network.witness = NULL;
    Pool *const pool = &lns->propagator.store.pool;
    if (!propagator_init(&lns->propagator, &lns->network, &task->arcs, NULL, false) ||
        !guide_init(&lns->guide, pool, task->network, &task->costs) ||
        !hubs_find(&lns->hubs, pool, task, &lns->network) ||
        !neighbourhood_init(&lns->neighbourhood, pool, task, &lns->random))
        return false;
    for (uint32_t a = 0; a < ARMS; a++)
        lns->arm[a] = arm_start(parameters.neighbourhood_size);
    lns->arm[ARM_FOREST].is_off = !pass_is_on(PASS_FORESTS);
    lns->arm[SELECTION_NEARBY].is_off = !lns->neighbourhood.nearness.recovered;
    return true;
}

static uint64_t setup_work(const Task *task) {
    return task->costs.kind == OBJECTIVE_NONE
               ? UNSUITED
               : parameters.neighbourhood_work + WORK_PER_PLACE * task->size;
}

const Engine neighbourhoods_engine = {.technique = TECHNIQUE_NEIGHBOURHOODS,
                                      .size = sizeof(Lns),
                                      .prior = prior,
                                      .setup_work = setup_work,
                                      .init = init,
                                      .run = run,
                                      .report = report,
                                      .release = release,
                                      .is_incomplete = true,
                                      .needs_solution = true};
