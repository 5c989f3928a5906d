#include "engines/engines.h"

#include "engines/annealing/candidates.h"
#include "engines/annealing/cooling.h"
#include "engines/annealing/repair.h"
#include "landscape/restate.h"
#include "landscape/violation.h"
#include "tuning/parameters.h"

typedef struct Annealer {
    Task *task;
    Network restated;
    Walker walker;
    Guide guide;
    Repair repair;
    Cooling cooling;
    bool repairs; /* The present period is one of repair, and not a cooling. */
    double left;  /* the fraction of the period that is to come */
    double cooling_batches, cooling_work; /* A cooling ends on reaching either. */
    /* A period of repair takes a multiple of the last cooling's work, which doubles when the period
     * gains and halves when it does not. */
    double repair_work, repair_share;
    double spent;   /* the work of the present period */
    uint64_t gains; /* the walker's, when the period began */
} Annealer;

static bool has_solution(const Annealer *annealer) {
    return annealer->guide.cost < COST_INFINITE;
}

/* A random walk that heeds only the constraints. It leaves a basin that no cooling is hot enough to
 * climb out of, since cheap moves alone make up the share of the uphill ones. */
static void wander(Walker *walker) {
    Landscape *const landscape = &walker->landscape;
    for (uint32_t i = 0; i < parameters.wander_sweeps * landscape->dependencies.free_count; i++) {
        make_move(landscape, &walker->random, MOVE_JUMP,
                  pick_free(landscape, &walker->random, false));
        if (landscape_settle(landscape) > 0)
            landscape_undo(landscape);
        else
            landscape_keep(landscape);
    }
}

/* Repair goes on from the best solution. So do some coolings, which are then only half as
 * hot. The others start far away, if repair has found nothing near. */
static void switch_period(Annealer *annealer) {
    Walker *const walker = &annealer->walker;
    const bool has_gained = walker->gains > annealer->gains;
    if (annealer->repairs) {
        annealer->repair_share = has_gained
                                     ? MIN(2 * annealer->repair_share, parameters.repair_most)
                                     : MAX(annealer->repair_share / 2, parameters.repair_least);
    } else {
        const bool seeks_first = annealer->guide.index && !has_solution(annealer);
        annealer->repair_work =
            (seeks_first ? parameters.repair_most : annealer->repair_share) * annealer->spent;
        annealer->cooling_batches *= parameters.cooling_growth;
        annealer->cooling_work *= parameters.cooling_growth;
    }
    repair_forget(&annealer->repair, walker);
    walker->counts[STAT_RESTARTS]++;
    annealer->repairs = !annealer->repairs;
    annealer->gains = walker->gains;
    annealer->spent = 0;
    annealer->left = 1;
    if (has_solution(annealer) &&
        (annealer->repairs || random_chance(&walker->random, parameters.cooling_reheat_chance))) {
        landscape_load(&walker->landscape, walker->best < annealer->guide.cost
                                               ? walker->assignment
                                               : annealer->guide.index);
        annealer->left = annealer->repairs ? 1 : 0.5;
    } else if (has_solution(annealer) && !has_gained) {
        wander(walker);
    }
}

/* Repair is given its whole period again for as long as it gains. */
static void step(Annealer *annealer) {
    Walker *const walker = &annealer->walker;
    const uint64_t gains = walker->gains;
    const uint64_t before = walker->landscape.work;
    if (annealer->repairs)
        repair_step(&annealer->repair, walker);
    else
        cooling_step(&annealer->cooling, walker, annealer->left);
    const double work = (double)(walker->landscape.work - before);
    annealer->spent += work;
    annealer->left -= annealer->repairs
                          ? work / annealer->repair_work
                          : MAX(1 / annealer->cooling_batches, work / annealer->cooling_work);
    if (annealer->repairs && walker->gains > gains)
        annealer->left = 1;
    if (annealer->left <= 0)
        switch_period(annealer);
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Annealer *const annealer = state;
    Walker *const walker = &annealer->walker;
    Landscape *const landscape = &walker->landscape;
    const bool had_none = !has_solution(annealer);
    landscape->work = 0;
    const bool improved = guide_follow(&annealer->guide, &annealer->task->incumbent);
    walker->best = annealer->guide.cost;
    walker->assignment = assignment;
    walker_take_stock(walker);
    if (improved && (had_none || annealer->repairs) && walker->best == annealer->guide.cost &&
        cost_now(walker) != walker->best)
        landscape_load(landscape, annealer->guide.index);
    while (landscape->work < *work && !walker_is_done(walker))
        step(annealer);
    *work = landscape->work;
    tally_absorb(annealer->task->settings->tally, walker->counts);
    if (landscape->failed)
        return OUTCOME_NO_MEMORY;
    return walker->best < annealer->guide.cost ? OUTCOME_SATISFIABLE : OUTCOME_UNKNOWN;
}

static Report report(const void *state) {
    const Annealer *const annealer = state;
    return (Report){.closed = closed_by_luck(annealer->walker.fewest_violated)};
}

/* Where solutions are many it finds the best, but most models with no costs are too tight for it.
 */
static Prior prior(const Task *task) {
    return task->costs.kind == OBJECTIVE_NONE ? PRIOR_POOR : PRIOR_GOOD;
}

static void release(void *state) {
    Annealer *const annealer = state;
    landscape_free(&annealer->walker.landscape);
    network_free(&annealer->restated);
}

/* The groups start with their values spread, as far as a few tries for each variable go. */
static void scatter(Walker *walker) {
    Landscape *const landscape = &walker->landscape;
    for (uint32_t round = 0; round < parameters.scatter_rounds; round++)
        for (uint32_t i = 0; i < landscape->dependencies.free_count; i++) {
            const uint32_t x = landscape->dependencies.free[i];
            if (landscape->dependencies.group[x] == NONE ||
                landscape->state[landscape->dependencies.group[x]].violation == 0)
                continue;
            make_move(landscape, &walker->random, MOVE_JUMP, x);
            (void)landscape_settle(landscape);
            landscape_keep(landscape);
        }
}

static void set_free_variables(Walker *walker, bool at_random) {
    Landscape *const landscape = &walker->landscape;
    for (uint32_t i = 0; i < landscape->dependencies.free_count; i++) {
        const uint32_t x = landscape->dependencies.free[i];
        const Domain *const domain = landscape->network->domain[x];
        const Index index = at_random ? random_next(&walker->random) % domain->size : 0;
        landscape_set(landscape, x,
                      nearest_live(landscape->network, x, domain_value(domain, index)));
    }
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
}

static void follow_hints(Walker *walker) {
    Landscape *const landscape = &walker->landscape;
    const Network *const network = walker->task->network;
    for (uint32_t i = 0; i < landscape->dependencies.free_count; i++) {
        const uint32_t x = landscape->dependencies.free[i];
        if (x < network->variables && network->hints[x] != NO_PREFERENCE)
            landscape_set(landscape, x,
                          nearest_live(landscape->network, x,
                                       domain_value(network->domain[x], network->hints[x])));
    }
    (void)landscape_settle(landscape);
    landscape_keep(landscape);
}

/* The least values suit most models, but some costs are at their worst where all are alike. */
static void choose_start(Walker *walker) {
    const uint32_t violated = walker->landscape.violated_count;
    const int64_t cost = cost_now(walker);
    set_free_variables(walker, true);
    if (walker->landscape.violated_count > violated || cost_now(walker) >= cost)
        set_free_variables(walker, false);
    scatter(walker);
    if (walker->task->network->hints)
        follow_hints(walker);
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Annealer *const annealer = state;
    Walker *const walker = &annealer->walker;
    *annealer = (Annealer){task,
                           .cooling = cooling_start(),
                           .repairs = true,
                           .left = 1,
                           .cooling_work = parameters.cooling_work,
                           .repair_share = 0.5,
                           .repair_work = parameters.repair_work_per_place *
                                          (double)(task->size + network_edges(task->network))};
    *walker = (Walker){task, .random = random_seeded(copy.seed), .fewest_violated = NONE,
                       .best = COST_INFINITE};
    const Network *const network = restate_network(&annealer->restated, task->network);
    if (!network || !landscape_init(&walker->landscape, network, NULL) ||
        !candidates_init(&walker->landscape, &task->costs) ||
        !repair_init(&annealer->repair, walker) ||
        !guide_init(&annealer->guide, &walker->landscape.pool, task->network, &task->costs))
        return false;
    annealer->cooling_batches = 1 + (double)parameters.cooling_sweeps *
                                        walker->landscape.dependencies.free_count /
                                        parameters.cooling_batch;
    choose_start(walker);
    return true;
}

/* On edges `walk` is quicker, unless the variables are a permutation. */
static uint64_t setup_work(const Task *task) {
    const Network *const network = task->network;
    if (network_is_binary(network))
        return network->cliques.count != 1 ? UNSUITED : 1000 * (uint64_t)network_edges(network);
    return (task->costs.kind == OBJECTIVE_NONE ? 100 : 30) * (task->size + network_edges(network));
}

const Engine annealing_engine = {.technique = TECHNIQUE_ANNEALING,
                                 .size = sizeof(Annealer),
                                 .prior = prior,
                                 .setup_work = setup_work,
                                 .init = init,
                                 .run = run,
                                 .report = report,
                                 .release = release,
                                 .is_incomplete = true};
