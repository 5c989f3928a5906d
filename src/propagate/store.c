#include "propagate/store.h"

#include <assert.h>

static uint32_t width_between(int64_t low, int64_t high) {
    return (uint32_t)MIN(high - low + 1, INT32_MAX);
}

/* Constant views read the slots of variable 0, so those exist even if it does not. */
static bool init_bounds(Store *store) {
    const Network *const network = store->network;
    if (!POOL_ARRAY(&store->pool, store->tracked, network->variables) ||
        !POOL_ARRAY(&store->pool, store->events, network->variables))
        return false;
    store->bound = (int64_t *)store->words + store->first_slot;
    for (uint32_t x = 0; x < network->variables; x++) {
        if (store->size[x] == 0 && !network_is_bounded(network, x))
            continue;
        const Range range = network_range(network, x);
        store->bound[2 * (size_t)x] = range.low;
        store->bound[2 * (size_t)x + 1] = -range.high;
        store->tracked[x] = network_is_bounded(network, x);
        if (store->tracked[x])
            store->size[x] = width_between(range.low, range.high);
    }
    return true;
}

bool store_init(Store *store, const Network *network, const Arcs *arcs) {
    const uint32_t n = network->variables;
    *store = (Store){.network = network,
                     .arcs = arcs,
                     .offset = network->offset,
                     .mask = (2U << word_last(n | 1)) - 1,
                     .first_slot = network_total_words(network)};
    const size_t slots = network_is_binary(network) ? 0 : 2 * ((size_t)n + 1);
    POOL_ARRAY(&store->pool, store->words, network_total_words(network) + slots);
    if (arcs && network_edges(network) > 0 && network->widest > 1)
        POOL_ARRAY(&store->pool, store->lost, network_total_words(network));
    POOL_ARRAY(&store->pool, store->size, n);
    POOL_ARRAY(&store->pool, store->queue, (size_t)store->mask + 1);
    POOL_ARRAY(&store->pool, store->queued, n);
    POOL_ARRAY(&store->pool, store->scratch, 3 * (size_t)network->widest);
    POOL_ARRAY(&store->pool, store->occupied, 2 * (size_t)network->widest);
    if (store->pool.failed)
        return false;
    vec_copy(store->words, network->live, network_total_words(network) * sizeof(Word));
    for (uint32_t x = 0; x < n; x++)
        store->size[x] = network_live_count(network, x);
    return slots == 0 || init_bounds(store);
}

void store_free(Store *store) {
    VEC_FREE(store->trail);
    VEC_FREE(store->saves);
    VEC_FREE(store->effects);
    pool_release(&store->pool);
}

void store_restore(Store *store, size_t count) {
    store->work += store->saves.count - count;
    while (store->saves.count > count) {
        const Save *const save = &store->saves.items[--store->saves.count];
        *save->at = save->old;
    }
}

void store_forget(Store *store) {
    assert(store->head == store->tail);
    store->trail.count = store->saves.count = store->effects.count = 0;
}

void store_undo(Store *store, size_t mark) {
    assert(mark <= store->trail.count);
    while (store->head != store->tail) {
        const uint32_t x = store_dequeue(store);
        if (store->events)
            store->events[x] = 0;
    }
    while (store->saves.count > 0 && VEC_LAST(store->saves).stamp > mark) {
        const Save *const save = &store->saves.items[--store->saves.count];
        *save->at = save->old;
        store->work++;
    }
    store->effects.count = MIN(store->effects.count, mark);
    store->work += 2 * (store->trail.count - mark);
    while (store->trail.count > mark) {
        const Change *const change = &store->trail.items[--store->trail.count];
        store->words[change->at] = change->bits;
        store->size[change->variable] = change->size;
        if (store->lost && change->at < store->first_slot)
            store->lost[change->at] = 0;
    }
}

/* Without memory the change is still made, and the search ends on seeing `failed`. */
static inline void change_word(Store *store, uint32_t x, uint32_t at, Word now, Cause cause) {
    store->failed |= !VEC_PUSH(store->trail, (Change){store->words[at], at, x, store->size[x]}) ||
                     (store->explaining && !VEC_PUSH(store->effects, (Effect){now, cause}));
    store->words[at] = now;
    store->work += 6;
}

/* A domain is never left empty. Its last value stays, as the fact that the failure is about. */
bool store_strip(Store *store, uint32_t x, uint32_t at, Word bits) {
    assert(bits != 0 && (bits & ~store->words[at]) == 0);
    const uint32_t count = word_count(bits);
    const bool empties = count == store->size[x];
    if (empties) {
        const uint32_t a = (at - store->offset[x]) * WORD_BITS + word_first(bits);
        store->failure = (Fact){x, TEST_DIFFERENT, domain_value(store->network->domain[x], a)};
        store->culprit[0] = store->culprit[1] = x;
        bits &= bits - 1;
        if (!store->explaining || bits == 0)
            return false;
    }
    change_word(store, x, at, store->words[at] ^ bits, store->cause);
    store->size[x] -= count - empties;
    if (store->lost)
        store->lost[at] |= bits;
    store->events[x] |= store->size[x] == 1 ? EVENT_VALUES | EVENT_FIXED : EVENT_VALUES;
    store_enqueue(store, x);
    return !empties;
}

void store_move_bound(Store *store, uint32_t slot, int64_t value, Cause cause) {
    const uint32_t x = slot / 2;
    assert(store->tracked[x] && value > store->bound[slot] && value <= -store->bound[slot ^ 1]);
    change_word(store, x, store->first_slot + slot, (Word)value, cause);
    store->events[x] |= slot & 1 ? EVENT_HIGH : EVENT_LOW;
    if (!store_is_listed(store, x)) {
        store->size[x] = width_between(value, -store->bound[slot ^ 1]);
        store->events[x] |= store->size[x] == 1 ? EVENT_VALUES | EVENT_FIXED : EVENT_VALUES;
    }
    store_enqueue(store, x);
}

void store_snap_bounds(Store *store, uint32_t x) {
    const Domain *const domain = store->network->domain[x];
    const Word *const words = store_domain(store, x);
    const uint32_t count = store_words(store, x);
    const int64_t low =
        domain_value(domain, count == 1 ? word_first(*words) : bits_next(words, count, 0));
    const int64_t high = domain_value(domain, bits_last(words, count));
    if (low > store->bound[2 * (size_t)x])
        store_move_bound(store, 2 * x, low, (Cause){.source = SOURCE_DOMAIN});
    if (-high > store->bound[2 * (size_t)x + 1])
        store_move_bound(store, 2 * x + 1, -high, (Cause){.source = SOURCE_DOMAIN});
}

/* The bounds of a variable of several words are snapped once, after the last. */
static inline bool remove_from_word(Store *store, uint32_t x, uint32_t w, Word bits) {
    return bits == 0 || (store->bound ? store_strip(store, x, store->offset[x] + w, bits)
                                      : store_remove_bits(store, x, store->offset[x] + w, bits));
}

static inline bool finish_removal(Store *store, uint32_t x, uint32_t old_size) {
    if (store->bound && store->tracked[x] && store->size[x] < old_size)
        store_snap_bounds(store, x);
    return true;
}

bool store_assign(Store *store, uint32_t x, uint32_t a) {
    const uint32_t size = store->size[x];
    for (uint32_t w = 0; w < store_words(store, x); w++)
        if (!remove_from_word(store, x, w,
                              store_domain(store, x)[w] & ~(w == a / WORD_BITS ? bit_mask(a) : 0)))
            return false;
    return finish_removal(store, x, size);
}

bool store_remove_set(Store *store, uint32_t x, const Word *removed) {
    const uint32_t size = store->size[x];
    for (uint32_t w = 0; w < store_words(store, x); w++)
        if (!remove_from_word(store, x, w, store_domain(store, x)[w] & removed[w]))
            return false;
    return finish_removal(store, x, size);
}

bool store_remove_words(Store *store, uint32_t x, const uint32_t *words, const Word *removed,
                        uint32_t count) {
    const uint32_t size = store->size[x];
    for (uint32_t k = 0; k < count; k++)
        if (!remove_from_word(store, x, words[k], store_domain(store, x)[words[k]] & removed[k]))
            return false;
    return finish_removal(store, x, size);
}
