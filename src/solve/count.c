#include "solve/count.h"

#include "engines/elimination/count.h"
#include "engines/goods/descent.h"
#include "solve/component.h"
#include "solve/enumerate.h"
#include "solve/team.h"
#include "tuning/parameters.h"

#include <pthread.h>

/* The count of one component with a cycle. Threads take cubes over the root cluster, so that the
 * records below it hold in all of them. */
typedef struct Counting {
    Task task;
    Plan plan;
    const BoundListener *listener;
    Product *earlier; /* the components before this one */
    pthread_mutex_t lock;
    mpz_ptr sum; /* under the lock: what the threads have reported */
    atomic_bool failed;
} Counting;

static void report(Counting *counting, const mpz_t gain, bool tell) {
    (void)pthread_mutex_lock(&counting->lock);
    mpz_add(counting->sum, counting->sum, gain);
    if (tell && mpz_sgn(counting->sum) > 0) {
        mpz_t bound;
        mpz_init(bound);
        mpz_mul(bound, product_value(counting->earlier), counting->sum);
        counting->listener->raise(counting->listener->context, bound);
        mpz_clear(bound);
    }
    (void)pthread_mutex_unlock(&counting->lock);
}

static bool count_cube(Counting *counting, Descent *descent, uint32_t cube) {
    Store *const store = &descent->propagator.store;
    const uint64_t turn = parameters.count_turn;
    Outcome outcome = OUTCOME_UNSATISFIABLE;
    if (split_apply(&counting->task.split, cube, store)) {
        descent_start(descent, 0);
        outcome = OUTCOME_UNKNOWN;
    }
    while (outcome == OUTCOME_UNKNOWN && !atomic_load(&counting->failed)) {
        outcome = descent_run(descent, turn);
        if (outcome == OUTCOME_NO_MEMORY)
            break;
        report(counting, descent_count(descent), store->work >= turn);
        mpz_set_ui(descent_count(descent), 0);
        store->work %= turn;
    }
    propagator_undo(&descent->propagator, 0);
    return !store->failed;
}

static void count_as_member(void *context, uint32_t member) {
    (void)member;
    Counting *const counting = context;
    Descent descent;
    bool ok = descent_init(&descent, &counting->task, &counting->plan, AIM_COUNT);
    for (uint32_t cube = 0;
         ok && !atomic_load(&counting->failed) && (cube = task_take_cube(&counting->task)) != NONE;)
        ok = count_cube(counting, &descent, cube);
    descent_free(&descent);
    if (!ok)
        atomic_store(&counting->failed, true);
}

static bool count_cyclic(const Component *component, const Settings *settings, Counting *counting) {
    const Network *const network = &component->network;
    Task *const task = &counting->task;
    bool ok = task_init(task, network, &component->structure, &component->arcs, settings) &&
              plan_build(&counting->plan, &task->pool, network, &component->structure,
                         uses(settings, TECHNIQUE_GOODS));
    bool *const in_root = ok ? pool_alloc(&task->pool, network->variables, sizeof *in_root) : NULL;
    for (uint32_t i = 0; in_root && i < bucket_size(&counting->plan.variables, 0); i++)
        in_root[bucket_items(&counting->plan.variables, 0)[i]] = true;
    const bool shared =
        settings->threads > 1 && in_root &&
        bucket_size(&counting->plan.variables, 0) >= parameters.threaded_count_variables;
    ok = in_root && split_network(&task->split, network, task->structure, &task->arcs, in_root,
                                  shared ? settings->threads * parameters.cubes_per_thread : 1);
    if (ok)
        team_run(shared ? settings->threads : 1, count_as_member, counting);
    task_free(task);
    return ok && !counting->failed;
}

static bool count_acyclic(Component *component, mpz_t count) {
    Pool pool = {0};
    Tree tree;
    TreeCounter counter = {0};
    const bool ok = tree_init(&tree, &pool, &component->network, &component->structure.forest) &&
                    tree_count(&counter, &tree, component->network.live, 0, count);
    tree_counter_free(&counter);
    pool_release(&pool);
    return ok;
}

/* The count of one component, as its projections are listed. */
typedef struct Tallying {
    Counting *counting;
    const Network *network;
    const bool *kept;
    uint64_t listed;
    mpz_t weight;
} Tallying;

static bool tally_projection(void *context, const Index *assignment) {
    Tallying *const tallying = context;
    mpz_set_ui(tallying->weight, 1);
    for (uint32_t x = 0; x < tallying->network->variables; x++) {
        const Domain *const domain = tallying->network->domain[x];
        if (tallying->kept[x] && domain->others)
            mpz_mul_ui(tallying->weight, tallying->weight,
                       domain_weight(domain, (uint32_t)assignment[x]));
    }
    report(tallying->counting, tallying->weight,
           ++tallying->listed % parameters.listed_per_bound == 0);
    return true;
}

static bool count_by_listing(const Component *component, const bool *kept, const Settings *settings,
                             Counting *counting) {
    const Network *const network = &component->network;
    Pool pool = {0};
    Structure structure;
    Components own = {0};
    Outcome outcome = structure_find(&structure, &pool, network, true)
                          ? components_find(&own, network, &structure)
                          : OUTCOME_NO_MEMORY;
    if (outcome == OUTCOME_UNKNOWN) {

        Tallying tallying = {counting, network, kept};
        mpz_init(tallying.weight);
        outcome = enumerate_others(&own, settings, kept, NULL,
                                   &(SolutionListener){tally_projection, &tallying});
        mpz_clear(tallying.weight);
    }
    components_free(&own);
    pool_release(&pool);
    return outcome != OUTCOME_NO_MEMORY;
}

static bool count_projected(const Component *component, const bool *kept_in_whole,
                            const Settings *settings, Counting *counting) {
    bool *const kept = malloc(component->size * sizeof *kept);
    for (uint32_t x = 0; kept && x < component->size; x++)
        kept[x] = kept_in_whole[component->original[x]];
    const bool ok = kept && (count_by_elimination(&component->network, kept,
                                                  settings->cache_bytes / 2, counting->sum) ||
                             count_by_listing(component, kept, settings, counting));
    free(kept);
    return ok;
}

static bool count_component(const Components *components, uint32_t number,
                            const Projection *projection, const Settings *settings,
                            Counting *counting) {
    Component component;
    bool ok = component_extract(&component, components, number, false);
    if (ok && projection && component_has_marked(components, number, projection->hidden))
        ok = count_projected(&component, projection->kept, settings, counting);
    else if (ok && component.structure.cutset_size == 0)
        ok = count_acyclic(&component, counting->sum);
    else if (ok && !count_by_elimination(&component.network, NULL, settings->cache_bytes / 2,
                                         counting->sum))
        ok = count_cyclic(&component, settings, counting);
    component_free(&component);
    return ok;
}

static bool multiply_counts(const Components *components, const Projection *projection,
                            const Settings *settings, const BoundListener *listener, mpz_t count) {
    Product total;
    product_init(&total);
    for (uint32_t x = 0; x < components->network->variables; x++)
        if (components->label[x] == NONE && (!projection || projection->kept[x])) {
            mpz_set_ui(count, store_weight(components->store, x));
            product_multiply(&total, count);
        }
    bool ok = true;
    for (uint32_t c = 0; ok && c < components->count; c++) {
        if (projection && !component_has_marked(components, c, projection->kept))
            continue;
        Counting counting = {.listener = listener,
                             .earlier = &total,
                             .lock = PTHREAD_MUTEX_INITIALIZER,
                             .sum = count};
        mpz_set_ui(count, 0);
        ok = count_component(components, c, projection, settings, &counting);
        product_multiply(&total, count);
    }
    mpz_set(count, product_value(&total));
    product_clear(&total);
    return ok;
}

bool count_components(const Components *components, const Projection *projection,
                      const Settings *settings, const BoundListener *listener, mpz_t count) {
    if (!projection)
        return multiply_counts(components, NULL, settings, listener, count);
    Components trimmed;
    Projection rest;
    const bool ok = projection_trim(&trimmed, &rest, components, projection) &&
                    multiply_counts(&trimmed, &rest, settings, listener, count);
    components_free(&trimmed);
    return ok;
}
