#include "engines/regions/regions.h"

#include "engines/regions/forests.h"
#include "engines/regions/hubs.h"
#include "propagate/propagator.h"
#include "search/bandit.h"
#include <assert.h>

enum {
    ARM_FOREST = SELECTION_COUNT,
    ARMS,
    LEAST_WORK = 300000, /* A region's search gets this much, */
    WORK_PER_PASS = 4,   /* and so many times what the pass over the whole took. */
    IMPATIENT_WORK = 30000,
    SOLUTIONS_PER_BASIS = 16,
    WORK_PER_PLACE = 30, /* This is for the setup. */
    SPLIT_PER_PLACE = 8
};

#define FIRST_SIZE 0.05
#define GROWTH 1.3 /* A size grows so much when its region is settled, and else shrinks. */
/* The work of a search grows so much with each that gains nothing. */
#define PATIENCE_GROWTH 1.02

typedef struct Regions {
    Task *task;
    Network network; /* It lacks the equation of the total, which would join everything. */
    Propagator propagator;
    Neighbourhood neighbourhood;
    Forests forests;
    Hubs hubs;
    int64_t credit; /* After a vain change of the hubs, the regions get as much work. */
    Guide guide;
    Arm arm[ARMS];
    Random random;
    Tally tally; /* The searches of the regions count here. */
    double patience;
    uint32_t solutions; /* The basis is this many solutions old. */
    uint64_t counts[STAT_COUNT];
} Regions;

static void hold(Regions *regions, uint32_t x) {
    const bool allowed = store_fix(&regions->propagator.store, x, regions->guide.index[x]);
    assert(allowed || regions->propagator.store.failed);
    (void)allowed;
}

/* The variables get their values in order, and those that propagation has not fixed by their turn
 * are the basis. */
static void find_basis(Regions *regions) {
    Store *const store = &regions->propagator.store;
    Neighbourhood *const neighbourhood = &regions->neighbourhood;
    neighbourhood_clear_basis(neighbourhood);
    for (uint32_t x = 0; x < regions->network.variables && !store->failed; x++) {
        if (store->size[x] == 1 || neighbourhood->is_cost[x])
            continue;
        neighbourhood_extend_basis(neighbourhood, x);
        hold(regions, x);
        (void)propagate(&regions->propagator);
    }
    propagator_undo(&regions->propagator, 0);
    store->failed |= !forests_survey(&regions->forests, neighbourhood);
    store->work += SPLIT_PER_PLACE * regions->task->size;
    regions->solutions = 0;
}

/* A forest needs no more than the engine that records on separators. */
static Settings settings_for(Regions *regions, uint32_t arm) {
    Settings settings = settings_for_subtask(regions->task->settings, &regions->tally,
                                             (uint32_t)random_next(&regions->random));
    if (arm == ARM_FOREST)
        settings.disabled = ((1U << ENGINE_COUNT) - 1) & ~(1U << TECHNIQUE_GOODS);
    return settings;
}

static void fix_the_rest(Regions *regions, uint32_t arm) {
    Neighbourhood *const neighbourhood = &regions->neighbourhood;
    Store *const store = &regions->propagator.store;
    const uint32_t size =
        arm_draw_size(&regions->arm[arm], neighbourhood->basis_size, &regions->random);
    store->work += arm == ARM_FOREST
                       ? forests_select(&regions->forests, neighbourhood, size)
                       : neighbourhood_select(neighbourhood, arm, size, regions->guide.index);
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++)
        if (!neighbourhood->is_free[neighbourhood->basis[i]])
            hold(regions, neighbourhood->basis[i]);
    store->failed |= !propagate(&regions->propagator);
    store->work += SPLIT_PER_PLACE * (regions->task->size + network_edges(&regions->network));
}

static Subtask subtask_from_guide(const Regions *regions, const Settings *settings,
                                  Index *assignment) {
    memcpy(assignment, regions->guide.index, regions->network.variables * sizeof *assignment);
    return (Subtask){&regions->network,
                     regions->task->structure,
                     &regions->propagator.store,
                     settings,
                     0,
                     assignment,
                     true};
}

/* These two tell whether the assignment is a better solution. */
static bool change_hubs(Regions *regions, Index *assignment) {
    const Settings settings = settings_for(regions, SELECTION_RANDOM);
    const uint64_t before = regions->propagator.store.work;
    const bool is_solved =
        hubs_resolve(&regions->hubs, &regions->propagator, regions->task->improve,
                     subtask_from_guide(regions, &settings, assignment), &regions->random);
    const bool gains =
        is_solved && network_write_total(regions->task->network, assignment) < regions->guide.cost;
    regions->credit = gains ? 0 : -(int64_t)(regions->propagator.store.work - before);
    regions->counts[STAT_SAMPLES] += is_solved;
    return gains;
}

static bool search_region(Regions *regions, Index *assignment) {
    Task *const task = regions->task;
    Store *const store = &regions->propagator.store;
    const uint64_t before = store->work;
    const uint32_t arm = arms_choose(regions->arm, ARMS, &regions->random);
    const Settings settings = settings_for(regions, arm);
    fix_the_rest(regions, arm);
    const uint64_t least = settings.impatient ? IMPATIENT_WORK : LEAST_WORK;
    Subtask subtask = subtask_from_guide(regions, &settings, assignment);
    subtask.work =
        (uint64_t)(regions->patience * (double)(least + WORK_PER_PASS * (store->work - before)));
    const Outcome outcome = store->failed ? OUTCOME_NO_MEMORY : task->improve(&subtask);
    if (outcome == OUTCOME_SATISFIABLE && settings.audit && settings.audit->settled)
        settings.audit->settled(store, assignment);
    store->work += subtask.work;
    propagator_undo(&regions->propagator, 0);
    const bool gains = network_write_total(task->network, assignment) < regions->guide.cost;

    arm_resize(&regions->arm[arm], outcome == OUTCOME_SATISFIABLE ? GROWTH : 1 / GROWTH,
               regions->neighbourhood.basis_size);
    arm_record(&regions->arm[arm], gains, store->work - before);
    regions->patience =
        gains ? MAX(regions->patience / PATIENCE_GROWTH, 1) : regions->patience * PATIENCE_GROWTH;
    regions->credit += (int64_t)(store->work - before);
    regions->counts[STAT_REGIONS]++;
    regions->counts[STAT_FORESTS] += arm == ARM_FOREST;
    return gains;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Regions *const regions = state;
    Store *const store = &regions->propagator.store;
    bool improved = false;
    store->work = 0;
    regions->solutions += guide_follow(&regions->guide, &regions->task->incumbent);
    if (regions->solutions > SOLUTIONS_PER_BASIS)
        find_basis(regions);
    while (!improved && !store->failed && store->work < *work &&
           regions->neighbourhood.basis_size > 0)
        improved = (regions->hubs.sample > 0 && regions->credit >= 0 ? change_hubs : search_region)(
            regions, assignment);
    *work = store->work;
    tally_absorb(regions->task->settings->tally, regions->counts);
    if (store->failed)
        return OUTCOME_NO_MEMORY;
    return improved ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static Outlook outlook(const void *state) {
    const Regions *const regions = state;
    return (Outlook){.retired = regions->neighbourhood.basis_size == 0};
}

static void destroy(void *state) {
    Regions *const regions = state;
    forests_free(&regions->forests);
    propagator_free(&regions->propagator);
    free(regions);
}

static void *create(Task *task, Seat *seat) {
    static const ValueGraphs no_cliques;
    Regions *const regions = calloc(1, sizeof *regions);
    if (!regions)
        return NULL;
    *regions = (Regions){task, *task->network, .random = random_seeded(seat->seed), .patience = 1,
                         .solutions = SOLUTIONS_PER_BASIS};
    regions->network.primitives.count--;
    regions->network.witness = NULL;
    for (uint32_t a = 0; a < ARMS; a++)
        regions->arm[a] =
            arm_start(task->settings->impatient ? random_fraction(&regions->random) : FIRST_SIZE);
    Pool *const pool = &regions->propagator.store.pool;
    if (propagator_init(&regions->propagator, &regions->network, &task->arcs, &no_cliques, false) &&
        guide_init(&regions->guide, pool, task->network, &task->costs) &&
        hubs_find(&regions->hubs, pool, task, &regions->network) &&
        neighbourhood_init(&regions->neighbourhood, pool, task, &regions->random))
        return regions;
    destroy(regions);
    return NULL;
}

static uint64_t setup_work(const Task *task) {
    return task->costs.kind == OBJECTIVE_NONE ? UNSUITED : LEAST_WORK + WORK_PER_PLACE * task->size;
}

const Engine regions_engine = {
    TECHNIQUE_REGIONS,     setup_work, create, run, outlook, destroy, .is_incomplete = true,
    .needs_solution = true};
