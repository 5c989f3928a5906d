#include "propagate/store.h"

bool store_init(Store *store, const Network *network, const Arcs *arcs) {
    const uint32_t n = network->variables;
    *store = (Store){.network = network,
                     .arcs = arcs,
                     .offset = network->offset,
                     .mask = (2U << word_last(n | 1)) - 1};
    store->words =
        pool_copy(&store->pool, network->live, network_total_words(network), sizeof(Word));
    if (network->widest > 1)
        POOL_ARRAY(&store->pool, store->lost, network_total_words(network));
    POOL_ARRAY(&store->pool, store->size, n);
    POOL_ARRAY(&store->pool, store->queue, (size_t)store->mask + 1);
    POOL_ARRAY(&store->pool, store->queued, n);
    POOL_ARRAY(&store->pool, store->scratch, 3 * (size_t)network->widest);
    if (store->pool.failed)
        return false;
    for (uint32_t x = 0; x < n; x++)
        store->size[x] = network_live_count(network, x);
    return true;
}

void store_free(Store *store) {
    VEC_FREE(store->trail);
    pool_release(&store->pool);
}

void store_undo(Store *store, size_t mark) {
    while (store->head != store->tail)
        (void)store_dequeue(store);
    store->work += 2 * (store->trail.count - mark);
    while (store->trail.count > mark) {
        const Change *const change = &store->trail.items[--store->trail.count];
        store->words[change->at] = change->bits;
        store->size[change->variable] = change->size;
        if (store->lost)
            store->lost[change->at] = 0;
    }
}

bool store_assign(Store *store, uint32_t x, uint32_t a) {
    for (uint32_t w = 0; w < store_words(store, x); w++) {
        const Word others = store_domain(store, x)[w] & ~(w == a / WORD_BITS ? bit_mask(a) : 0);
        if (others && !store_remove_bits(store, x, store->offset[x] + w, others))
            return false;
    }
    return true;
}

bool store_remove_set(Store *store, uint32_t x, const Word *removed) {
    for (uint32_t w = 0; w < store_words(store, x); w++) {
        const Word present = store_domain(store, x)[w] & removed[w];
        if (present && !store_remove_bits(store, x, store->offset[x] + w, present))
            return false;
    }
    return true;
}
