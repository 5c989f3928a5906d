#include "solve/enumerate.h"

#include "propagate/choice.h"
#include "propagate/propagator.h"
#include "search/dom_wdeg.h"
#include "search/task.h"
#include "solve/team.h"
#include "tree/odometer.h"
#include "tuning/parameters.h"

#include <pthread.h>

typedef struct Listing {
    Task task;
    const bool *kept;
    const bool *branched; /* the cutset and the kept variables */
    const bool *deferred; /* the variables that are not kept, which come last */
    const Index *known;
    const SolutionListener *listener;
    pthread_mutex_t lock;    /* around the listener */
    _Atomic Outcome outcome; /* satisfiable for as long as the listing goes on */
} Listing;

typedef struct Lister {
    Listing *listing;
    Propagator propagator;
    DomWdeg dom_wdeg;
    Tree tree;
    VEC(Choice) choices;
    Index *assignment;
} Lister;

static bool goes_on(Listing *listing) {
    return atomic_load_explicit(&listing->outcome, memory_order_relaxed) == OUTCOME_SATISFIABLE;
}

static bool is_known(const Listing *listing, const Index *assignment) {
    for (uint32_t x = 0; listing->known && x < listing->task.network->variables; x++)
        if (assignment[x] != listing->known[x] && (!listing->kept || listing->kept[x]))
            return false;
    return listing->known != NULL;
}

static void list_forest(Lister *lister) {
    Listing *const listing = lister->listing;
    const Store *const store = &lister->propagator.store;
    const Structure *const structure = listing->task.structure;
    for (uint32_t i = 0; i < structure->cutset_size; i++)
        lister->assignment[structure->cutset[i]] = store_index(store, structure->cutset[i]);
    odometer_first(&lister->tree, store->words);
    do {
        tree_export(&lister->tree, 0, structure->forest.count, lister->assignment);
        if (is_known(listing, lister->assignment))
            continue;
        (void)pthread_mutex_lock(&listing->lock);
        if (goes_on(listing) &&
            !listing->listener->take(listing->listener->context, lister->assignment))
            atomic_store(&listing->outcome, OUTCOME_UNKNOWN);
        (void)pthread_mutex_unlock(&listing->lock);
    } while (goes_on(listing) && !listing->kept && odometer_next(&lister->tree, store->words));
}

/* The other sides of these choices would only give the same values of the kept variables again. */
static void forget_deferred_choices(Lister *lister) {
    const bool *const deferred = lister->listing->deferred;
    while (deferred && lister->choices.count > 0 && deferred[VEC_LAST(lister->choices).variable])
        lister->choices.count--;
}

static void undo(Lister *lister, size_t mark) {
    dom_wdeg_undo(&lister->dom_wdeg, mark);
    propagator_undo(&lister->propagator, mark);
}

static void list_cube(Lister *lister, uint32_t cube) {
    Store *const store = &lister->propagator.store;
    const Index *const known = lister->listing->known;
    lister->choices.count = 0;
    bool open = split_apply(&lister->listing->task.split, cube, store);
    while (goes_on(lister->listing) && !store->failed) {
        if (open && propagate(&lister->propagator)) {
            const uint32_t x = dom_wdeg_pick(&lister->dom_wdeg);
            if (x != NONE) {
                const Choice choice = choice_towards(store, x, known ? known[x] : NO_PREFERENCE);
                store->failed |= !VEC_PUSH(lister->choices, choice);
                open = choice_take(store, choice);
                continue;
            }
            list_forest(lister);
            forget_deferred_choices(lister);
        } else {
            dom_wdeg_blame(&lister->dom_wdeg, lister->propagator.culprit);
        }
        if (lister->choices.count == 0)
            break;
        const Choice last = lister->choices.items[--lister->choices.count];
        undo(lister, last.mark);
        open = choice_refute(store, last);
    }
    undo(lister, 0);
}

static void list_as_member(void *context, uint32_t member) {
    Listing *const listing = context;
    Task *const task = &listing->task;
    Lister lister = {.listing = listing};
    Store *const store = &lister.propagator.store;
    Random random = random_seeded(make_key(member, task->settings->seed));
    store->failed =
        !propagator_init(&lister.propagator, task->network, &task->arcs, &task->graphs, false) ||
        !dom_wdeg_init(&lister.dom_wdeg, store, task->structure, listing->branched, &random) ||
        !tree_init(&lister.tree, &store->pool, task->network, &task->structure->forest) ||
        !POOL_ARRAY(&store->pool, lister.assignment, task->network->variables);
    if (!store->failed && listing->deferred)
        dom_wdeg_defer(&lister.dom_wdeg, listing->deferred);
    for (uint32_t cube = 0;
         !store->failed && goes_on(listing) && (cube = task_take_cube(task)) != NONE;)
        list_cube(&lister, cube);
    if (store->failed)
        atomic_store(&listing->outcome, OUTCOME_NO_MEMORY);
    VEC_FREE(lister.choices);
    propagator_free(&lister.propagator);
}

static bool mark_variables(Listing *listing) {
    Task *const task = &listing->task;
    listing->branched = task->structure->in_cutset;
    if (!listing->kept)
        return true;
    bool *const branched = pool_alloc(&task->pool, task->network->variables, sizeof *branched);
    bool *const deferred = pool_alloc(&task->pool, task->network->variables, sizeof *deferred);
    for (uint32_t x = 0; !task->pool.failed && x < task->network->variables; x++) {
        branched[x] = listing->kept[x] || task->structure->in_cutset[x];
        deferred[x] = !listing->kept[x];
    }
    listing->branched = branched;
    listing->deferred = deferred;
    return !task->pool.failed;
}

Outcome enumerate_others(const Components *components, const Settings *settings, const bool *kept,
                         const Index *known, const SolutionListener *listener) {
    Network network = *components->network;
    if (network.variables == 0)
        return OUTCOME_SATISFIABLE;
    network.objective.kind = OBJECTIVE_NONE;
    network.live = components->store->words;
    Listing listing = {.kept = kept,
                       .known = known,
                       .listener = listener,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .outcome = OUTCOME_SATISFIABLE};
    Task *const task = &listing.task;
    const uint32_t cubes =
        settings->threads > 1 ? settings->threads * parameters.cubes_per_thread : 1;
    if (task_init(task, &network, components->structure, components->store->arcs, settings) &&
        mark_variables(&listing) &&
        split_network(&task->split, &network, task->structure, &task->arcs,
                      kept ? kept : listing.branched, cubes))
        team_run(settings->threads, list_as_member, &listing);
    else
        listing.outcome = OUTCOME_NO_MEMORY;
    task_free(task);
    return listing.outcome;
}
