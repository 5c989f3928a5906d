#include "search/chooser.h"

#include "base/heap.h"

#define OUT UINT64_MAX

/* Later conflicts weigh a little more. */
#define INCREMENT_GROWTH 1.001F

static void touch(Chooser *chooser, uint32_t x) {
    chooser->stale[chooser->stale_count] = x;
    chooser->stale_count += !chooser->is_stale[x];
    chooser->is_stale[x] = true;
}

bool chooser_init(Chooser *chooser, Store *store, const Structure *structure, const bool *eligible,
                  Random *random) {
    const uint32_t n = store->network->variables;
    *chooser = (Chooser){.store = store, .eligible = eligible, .increment = 1};
    POOL_ARRAY(&store->pool, chooser->weight, n);
    POOL_ARRAY(&store->pool, chooser->best, 2 * (size_t)n);
    POOL_ARRAY(&store->pool, chooser->is_stale, n);
    POOL_ARRAY(&store->pool, chooser->stale, (size_t)n + 1);
    if (store->pool.failed)
        return false;
    memset(chooser->best, 0xff, 2 * (size_t)n * sizeof *chooser->best);
    for (uint32_t x = 0; x < n; x++) {
        float conflicts = 0;
        FOR_EACH_LINK (link, &structure->graph, x)
            conflicts +=
                (float)arc_relation(store->network, link->arc)->most_conflicts[link->arc & 1];
        const uint32_t primitives =
            structure_degree(structure, x) - graph_degree(&structure->graph, x);
        chooser->weight[x] = (conflicts / (float)MAX(network_size(store->network, x), 1) +
                              (float)primitives + 0.1F) *
                             (1 + (float)random_fraction(random) / 64);
        touch(chooser, x);
    }
    return true;
}

void chooser_defer(Chooser *chooser, const bool *deferred) {
    chooser->deferred = deferred;
    for (uint32_t x = 0; x < chooser->store->network->variables; x++)
        touch(chooser, x);
}

static void replay(Chooser *chooser, uint32_t x) {
    const uint32_t size = chooser->store->size[x];
    const bool out = size < 2 || (chooser->eligible && !chooser->eligible[x]);
    const uint32_t late =
        chooser->deferred && chooser->deferred[x] ? 1U << 31 : 0; /* the sign of the float */
    uint64_t key = out ? OUT : make_key(float_key((float)size / chooser->weight[x]) | late, x);
    for (size_t node = (size_t)chooser->store->network->variables + x;
         node > 0 && chooser->best[node] != key; node /= 2) {
        chooser->best[node] = key;
        key = MIN(key, chooser->best[node ^ 1]);
    }
}

uint32_t chooser_pick(Chooser *chooser) {
    Store *const store = chooser->store;
    for (; chooser->seen < store->trail.count; chooser->seen++)
        touch(chooser, store->trail.items[chooser->seen].variable);
    store->work += 10 * (uint64_t)chooser->stale_count;
    while (chooser->stale_count > 0) {
        const uint32_t x = chooser->stale[--chooser->stale_count];
        chooser->is_stale[x] = false;
        replay(chooser, x);
    }
    return (uint32_t)chooser->best[1];
}

static void add_weight(Chooser *chooser, uint32_t x, float share) {
    chooser->weight[x] += chooser->increment * share;
    touch(chooser, x);
}

/* The fewer choices a primitive had left, the more each of them is to blame. */
static void blame_primitive(Chooser *chooser, const Primitive *culprit) {
    const uint32_t *const size = chooser->store->size;
    uint32_t open = 0;
    FOR_EACH_VARIABLE (x, culprit)
        open += size[x] > 1;
    FOR_EACH_VARIABLE (x, culprit)
        add_weight(chooser, x, 2.0F / (float)((open + 1) * MIN(size[x], 64) + 1));
    chooser->store->work += 6 * (uint64_t)primitive_places(culprit);
}

void chooser_blame(Chooser *chooser, const Primitive *culprit) {
    if (culprit)
        blame_primitive(chooser, culprit);
    for (uint32_t i = 0; !culprit && i < 2; i++)
        add_weight(chooser, chooser->store->culprit[i], 1);
    chooser->increment *= INCREMENT_GROWTH;
    if (chooser->increment < 1e12F)
        return;
    chooser->increment *= 1e-12F;
    for (uint32_t x = 0; x < chooser->store->network->variables; x++) {
        chooser->weight[x] = MAX(chooser->weight[x] * 1e-12F, 1e-20F);
        touch(chooser, x);
    }
}

void chooser_undo(Chooser *chooser, size_t mark) {
    while (chooser->seen > mark)
        touch(chooser, chooser->store->trail.items[--chooser->seen].variable);
}
