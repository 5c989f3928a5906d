/* The current domains of a search, with a trail to undo changes and a queue of the variables whose
 * changes are still to be propagated. Its owner calls store_free, even if store_init failed. */
#ifndef PROPAGATE_STORE_H
#define PROPAGATE_STORE_H

#include "propagate/arcs.h"

/* One word, and the size of its variable, as they were. */
typedef struct Change {
    Word bits;
    uint32_t at, variable, size;
} Change;

/* An assignment, and the length of the trail before it. */
typedef struct Choice {
    uint32_t variable, value;
    size_t mark;
} Choice;

typedef struct Store {
    const Network *network;
    const Arcs *arcs;
    const uint32_t *offset;
    Word *words; /* laid out as the network's */
    uint32_t *size;
    Word *lost; /* for a variable of several words: the values removed since it was last revised */
    VEC(Change) trail;

    uint32_t *queue; /* a ring */
    uint32_t head, tail, mask;
    bool *queued;

    Word *scratch;       /* three sets as wide as any domain */
    uint32_t culprit[2]; /* the two ends of the arc that last emptied a domain */
    uint64_t work;       /* in units of a nanosecond or two; every search counts its effort so */
    bool failed;         /* memory ran out, and that was reported as an empty domain */
    Pool pool;
} Store;

/* Starts from the live values. Returns false when memory runs out. */
bool store_init(Store *store, const Network *network, const Arcs *arcs);
void store_free(Store *store);

/* Takes the trail back to a length that it had when the queue was empty, and empties the queue. */
void store_undo(Store *store, size_t mark);

/* These return false if they leave the variable with no value. */
bool store_assign(Store *store, uint32_t x, uint32_t a);
bool store_remove_set(Store *store, uint32_t x, const Word *removed);

static inline Word *store_domain(const Store *store, uint32_t x) {
    return store->words + store->offset[x];
}

static inline uint32_t store_words(const Store *store, uint32_t x) {
    return store->offset[x + 1] - store->offset[x];
}

static inline bool store_has(const Store *store, uint32_t x, uint32_t a) {
    return bit_test(store_domain(store, x), a);
}

static inline uint32_t store_first(const Store *store, uint32_t x) {
    return bits_next(store_domain(store, x), store_words(store, x), 0);
}

/* A variable with one value left goes to the front: it prunes the most and costs the least. */
static inline void store_enqueue(Store *store, uint32_t x) {
    if (store->queued[x])
        return;
    store->queued[x] = true;
    store->queue[(store->size[x] == 1 ? --store->head : store->tail++) & store->mask] = x;
}

static inline uint32_t store_dequeue(Store *store) {
    const uint32_t x = store->queue[store->head++ & store->mask];
    store->queued[x] = false;
    return x;
}

/* Removes `bits`, which are all present, from the word `at`, which is one of x's. */
static inline bool store_remove_bits(Store *store, uint32_t x, uint32_t at, Word bits) {
    if (!VEC_PUSH(store->trail, (Change){store->words[at], at, x, store->size[x]})) {
        store->failed = true;
        return false;
    }
    store->words[at] ^= bits;
    store->size[x] -= word_count(bits);
    if (store->lost)
        store->lost[at] |= bits;
    store_enqueue(store, x);
    return store->size[x] > 0;
}

static inline bool store_remove(Store *store, uint32_t x, uint32_t a) {
    return !store_has(store, x, a) ||
           store_remove_bits(store, x, store->offset[x] + a / WORD_BITS, bit_mask(a));
}

#endif
