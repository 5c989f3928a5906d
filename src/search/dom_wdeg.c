#include "search/dom_wdeg.h"

#include "base/heap.h"
#include "tuning/parameters.h"

#define OUT UINT64_MAX

#define LARGEST_INCREMENT 1e12F
#define LEAST_WEIGHT 1e-20F /* keeps denormals away */

static void touch(DomWdeg *dom_wdeg, uint32_t x) {
    dom_wdeg->stale[dom_wdeg->stale_count] = x;
    dom_wdeg->stale_count += !dom_wdeg->is_stale[x];
    dom_wdeg->is_stale[x] = true;
}

bool dom_wdeg_init(DomWdeg *dom_wdeg, Store *store, const Structure *structure,
                   const bool *eligible, Random *random) {
    const uint32_t n = store->network->variables;
    *dom_wdeg = (DomWdeg){.store = store, .eligible = eligible, .increment = 1};
    POOL_ARRAY(&store->pool, dom_wdeg->weight, n);
    POOL_ARRAY(&store->pool, dom_wdeg->best, 2 * (size_t)n);
    POOL_ARRAY(&store->pool, dom_wdeg->is_stale, n);
    POOL_ARRAY(&store->pool, dom_wdeg->stale, (size_t)n + 1);
    if (store->pool.failed)
        return false;
    memset(dom_wdeg->best, 0xff, 2 * (size_t)n * sizeof *dom_wdeg->best);
    for (uint32_t x = 0; x < n; x++) {
        float conflicts = 0;
        FOR_EACH_LINK (link, &structure->graph, x)
            conflicts +=
                (float)arc_relation(store->network, link->arc)->most_conflicts[link->arc & 1];
        const uint32_t primitives =
            structure_degree(structure, x) - graph_degree(&structure->graph, x);
        dom_wdeg->weight[x] =
            (conflicts / (float)MAX(network_size(store->network, x), 1) + (float)primitives +
             (float)parameters.lone_weight) *
            (1 + (float)random_fraction(random) / (float)parameters.weight_jitter);
        touch(dom_wdeg, x);
    }
    return true;
}

void dom_wdeg_defer(DomWdeg *dom_wdeg, const bool *deferred) {
    dom_wdeg->deferred = deferred;
    for (uint32_t x = 0; x < dom_wdeg->store->network->variables; x++)
        touch(dom_wdeg, x);
}

static void replay(DomWdeg *dom_wdeg, uint32_t x) {
    const uint32_t size = dom_wdeg->store->size[x];
    const bool out = size < 2 || (dom_wdeg->eligible && !dom_wdeg->eligible[x]);
    /* The float's sign bit is free, and puts a deferred variable after all the others. */
    const uint32_t late = dom_wdeg->deferred && dom_wdeg->deferred[x] ? 1U << 31 : 0;
    uint64_t key = out ? OUT : make_key(float_key((float)size / dom_wdeg->weight[x]) | late, x);
    for (size_t node = (size_t)dom_wdeg->store->network->variables + x;
         node > 0 && dom_wdeg->best[node] != key; node /= 2) {
        dom_wdeg->best[node] = key;
        key = MIN(key, dom_wdeg->best[node ^ 1]);
    }
}

uint32_t dom_wdeg_pick(DomWdeg *dom_wdeg) {
    Store *const store = dom_wdeg->store;
    for (; dom_wdeg->seen < store->trail.count; dom_wdeg->seen++)
        touch(dom_wdeg, store->trail.items[dom_wdeg->seen].variable);
    store->work += 10 * (uint64_t)dom_wdeg->stale_count;
    while (dom_wdeg->stale_count > 0) {
        const uint32_t x = dom_wdeg->stale[--dom_wdeg->stale_count];
        dom_wdeg->is_stale[x] = false;
        replay(dom_wdeg, x);
    }
    return (uint32_t)dom_wdeg->best[1];
}

static void add_weight(DomWdeg *dom_wdeg, uint32_t x, float share) {
    dom_wdeg->weight[x] += dom_wdeg->increment * share;
    touch(dom_wdeg, x);
}

/* The fewer choices a primitive had left, the more each of them is to blame. */
static void blame_primitive(DomWdeg *dom_wdeg, const Primitive *culprit) {
    const uint32_t *const size = dom_wdeg->store->size;
    uint32_t open = 0;
    FOR_EACH_VARIABLE (x, culprit)
        open += size[x] > 1;
    FOR_EACH_VARIABLE (x, culprit)
        add_weight(dom_wdeg, x,
                   2.0F / (float)((open + 1) * MIN(size[x], parameters.blamed_domain) + 1));
    dom_wdeg->store->work += 6 * (uint64_t)primitive_places(culprit);
}

void dom_wdeg_blame(DomWdeg *dom_wdeg, const Primitive *culprit) {
    if (culprit)
        blame_primitive(dom_wdeg, culprit);
    for (uint32_t i = 0; !culprit && i < 2; i++)
        add_weight(dom_wdeg, dom_wdeg->store->culprit[i], 1);
    dom_wdeg->increment *= (float)parameters.weight_growth;
    if (dom_wdeg->increment < LARGEST_INCREMENT)
        return;
    dom_wdeg->increment /= LARGEST_INCREMENT;
    for (uint32_t x = 0; x < dom_wdeg->store->network->variables; x++) {
        dom_wdeg->weight[x] = MAX(dom_wdeg->weight[x] / LARGEST_INCREMENT, LEAST_WEIGHT);
        touch(dom_wdeg, x);
    }
}

void dom_wdeg_undo(DomWdeg *dom_wdeg, size_t mark) {
    while (dom_wdeg->seen > mark)
        touch(dom_wdeg, dom_wdeg->store->trail.items[--dom_wdeg->seen].variable);
}
