#include "translate/presolve/dominance.h"

#include "graph/graph.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The directions in which a variable may break a constraint or raise the cost. */
enum { LOCK_UP = 1, LOCK_DOWN = 2, LOCK_BOTH = LOCK_UP | LOCK_DOWN };

typedef struct Dominance {
    Network *network;
    Graph graph;
    uint8_t *locks;
    Indices images; /* for each index of the variable at hand, its support on each edge */
    size_t steps;
} Dominance;

static uint8_t reversed(uint8_t locks) {
    return locks == LOCK_UP || locks == LOCK_DOWN ? locks ^ LOCK_BOTH : locks;
}

static void lock_view(const Dominance *dominance, View view, uint8_t locks) {
    if (!view_is_constant(view))
        dominance->locks[view.variable] |= view.scale > 0 ? locks : reversed(locks);
}

/* A fact goes up as it turns true. One on an inner value does so from both sides. */
static void lock_fact(const Dominance *dominance, Fact fact, uint8_t locks) {
    if (fact.variable == NONE || locks == 0)
        return;
    const Range range = network_range(dominance->network, fact.variable);
    if (!fact_is_bound(fact) && fact.value > range.low && fact.value < range.high)
        locks = LOCK_BOTH;
    dominance->locks[fact.variable] |= fact_allows(fact, range.high) ? locks : reversed(locks);
}

static void lock_primitive(const Dominance *dominance, const Primitive *primitive) {
    uint8_t locks = primitive->kind == PRIMITIVE_CLAUSE ? LOCK_DOWN : LOCK_BOTH;
    if (primitive->kind == PRIMITIVE_LINEAR)
        locks = (primitive->range.high < MAX_MAGNITUDE ? LOCK_UP : 0) |
                (primitive->range.low > -MAX_MAGNITUDE ? LOCK_DOWN : 0);
    for (uint32_t i = 0; i < primitive->view_count; i++)
        lock_view(dominance, primitive->views[i], locks);
    for (uint32_t i = 0; i < primitive->fact_count; i++)
        lock_fact(dominance, primitive->facts[i],
                  primitive->weights && primitive->weights[i] < 0 ? reversed(locks) : locks);
    lock_fact(dominance, primitive->guard, LOCK_UP);
}

static void find_locks(const Dominance *dominance) {
    const Network *const network = dominance->network;
    const Objective *const objective = &network->objective;
    for (size_t p = 0; p < network->primitives.count; p++)
        lock_primitive(dominance, &network->primitives.items[p]);
    for (uint32_t i = 0; i < objective->view_count; i++)
        lock_view(dominance, objective->views[i], LOCK_UP);
    for (uint32_t i = 0; i < objective->fact_count; i++)
        lock_fact(dominance, objective->facts[i], objective->weights[i] > 0 ? LOCK_UP : LOCK_DOWN);
}

static bool may_move(uint8_t locks, uint32_t from, uint32_t to) {
    return from == to || !(locks & (to > from ? LOCK_UP : LOCK_DOWN));
}

/* Returns false if an index has several supports on an edge. An index with none is removed. */
static bool list_images(const Dominance *dominance, uint32_t x) {
    const Network *const network = dominance->network;
    uint32_t *image = dominance->images.items;
    FOR_EACH_LINK (link, &dominance->graph, x)
        if (!arc_is_function(network, link->arc))
            return false;
    for (uint32_t a = 0; a < network_size(network, x); a++)
        FOR_EACH_LINK (link, &dominance->graph, x)
            if ((*image++ = arc_image(network, link->arc, a)) == NONE)
                bit_clear(network_live(network, x), a);
    return true;
}

/* A neighbour that has other edges must keep its value. */
static bool replaces(const Dominance *dominance, uint32_t x, uint32_t better, uint32_t worse) {
    const Graph *const graph = &dominance->graph;
    const uint32_t *from = dominance->images.items + (size_t)worse * graph_degree(graph, x);
    const uint32_t *to = dominance->images.items + (size_t)better * graph_degree(graph, x);
    FOR_EACH_LINK (link, graph, x)
        if (!may_move(graph_degree(graph, link->to) > 1 ? LOCK_BOTH : dominance->locks[link->to],
                      *from++, *to++))
            return false;
    return may_move(dominance->locks[x], worse, better);
}

static void drop_dominated_of(Dominance *dominance, uint32_t x) {
    Word *const live = network_live(dominance->network, x);
    uint32_t rivals[PARAMETER_MOST(dominance_rivals)];
    uint32_t count = 0;
    for (uint32_t a = 0;
         a < network_size(dominance->network, x) && dominance->steps < parameters.dominance_steps;
         a++) {
        dominance->steps += bit_test(live, a) * (size_t)count * graph_degree(&dominance->graph, x);
        for (uint32_t i = 0; i < count && bit_test(live, a);) {
            if (replaces(dominance, x, rivals[i], a)) {
                bit_clear(live, a);
            } else if (replaces(dominance, x, a, rivals[i])) {
                bit_clear(live, rivals[i]);
                rivals[i] = rivals[--count];
            } else {
                i++;
            }
        }
        if (bit_test(live, a) && count < parameters.dominance_rivals)
            rivals[count++] = a;
    }
}

static uint64_t values_left(const Network *network, uint32_t x) {
    return network_is_bounded(network, x) ? range_size(network->bounds[x])
                                          : network_live_count(network, x);
}

/* A bounded variable has no edges, and both its ends are values of its domain, so it goes to the
 * end that is not locked. Returns false when memory runs out. */
static bool sift_variable(Dominance *dominance, uint32_t x) {
    Network *const network = dominance->network;
    const size_t images = (size_t)network_size(network, x) * graph_degree(&dominance->graph, x);
    if (dominance->locks[x] == LOCK_BOTH || dominance->steps + images > parameters.dominance_steps)
        return true;
    dominance->steps += images;
    if (!VEC_RESERVE(dominance->images, images + 1))
        return false;
    const uint64_t before = values_left(network, x);
    if (network_is_bounded(network, x) && dominance->locks[x] == LOCK_DOWN)
        network->bounds[x].low = network->bounds[x].high;
    else if (network_is_bounded(network, x))
        network->bounds[x].high = network->bounds[x].low;
    else if (list_images(dominance, x))
        drop_dominated_of(dominance, x);
    pass_count(PASS_DOMINANCE, values_left(network, x) < before);
    return true;
}

/* Each removal is judged on what the earlier ones have left. Edges alone are mostly a forest, which
 * is optimised in less time than this would take. */
bool drop_dominated_values(Network *network) {
    if (network->primitives.count == 0 || network_is_void(network))
        return true;
    Pool pool = {0};
    Dominance dominance = {network,
                           {network->variables, network_edges(network), network->source.items},
                           pool_alloc(&pool, network->variables, sizeof(uint8_t))};
    bool ok = dominance.locks && graph_link(&dominance.graph, &pool);
    if (ok)
        find_locks(&dominance);
    for (uint32_t x = 0; ok && x < network->variables; x++)
        ok = sift_variable(&dominance, x);
    VEC_FREE(dominance.images);
    pool_release(&pool);
    return ok;
}
