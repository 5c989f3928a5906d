/* The current domains of a search, with a trail to undo changes and a queue of the variables whose
 * changes are still to be propagated. The store of a network that is not binary also keeps bounds
 * (see bounds.h), and the state of the propagators. Its owner calls store_free, even if store_init
 * failed. */
#ifndef PROPAGATE_STORE_H
#define PROPAGATE_STORE_H

#include "propagate/arcs.h"

/* One word, and the size of its variable, as they were. */
typedef struct Change {
    Word bits;
    uint32_t at, variable, size;
} Change;

/* A word of a propagator's own, as it was when the trail had this length. */
typedef struct Save {
    uint64_t *at;
    uint64_t old;
    size_t stamp;
} Save;

/* The sources of a change that are not the filter of that number. */
enum {
    SOURCE_DOMAIN = INT32_MAX,
    SOURCE_LITERAL = INT32_MAX - 1,
    SOURCE_ROW = INT32_MAX - 2,
    SOURCE_CYCLE = INT32_MAX - 3
};

/* Who makes a change, with two numbers of its own that it needs to explain it. */
typedef struct Cause {
    uint32_t source : 31;
    uint32_t at_edge : 1; /* it removed one value, which moved the bound of a bounded variable */
    uint32_t operand;
    int64_t datum;
} Cause;

/* The other half of a Change. */
typedef struct Effect {
    Word now;
    Cause cause;
} Effect;

/* What happened to a variable since it was last dequeued, as flags. */
enum { EVENT_LOW = 1, EVENT_HIGH = 2, EVENT_VALUES = 4, EVENT_FIXED = 8 };
enum { EVENT_BOUNDS = EVENT_LOW | EVENT_HIGH, EVENT_KINDS = 4 };

typedef struct Store {
    const Network *network;
    const Arcs *arcs; /* NULL where clauses stand for the edges */
    const uint32_t *offset;
    Word *words;    /* laid out as the network's */
    uint32_t *size; /* for a bounded variable, its width, up to INT32_MAX */
    Word *lost; /* for a variable of several words: the values removed since it was last revised */
    VEC(Change) trail;
    Word **justified;    /* NULL, or for each arc the values that have their lemma; see justify.h */
    uint32_t first_slot; /* any slots are the words from here on, so one trail undoes both */

    uint32_t *queue; /* a ring */
    uint32_t head, tail, mask;
    bool *queued;

    /* Only if the network is not binary; `bound` is NULL otherwise. */
    int64_t *bound; /* slot 2x has the least value of x, and slot 2x + 1 that of -x */
    bool *tracked;  /* for each variable: its slots are kept up to date */
    uint8_t *events;
    VEC(Save) saves;
    bool explaining;
    VEC(Effect) effects; /* of each change, if explaining */
    Cause cause;         /* of the changes to come */
    Fact failure;        /* what the cause asked for, when an operation returned false */

    Word *scratch;       /* three sets as wide as any domain */
    uint32_t *occupied;  /* room for the numbers of the words of two domains */
    uint32_t culprit[2]; /* the two ends of the arc that last emptied a domain */
    uint64_t work;       /* see below */
    bool failed;         /* memory ran out, and that was reported as an empty domain */
    Pool pool;
} Store;

/* Every search counts its effort in `work`, whose unit is a nanosecond or two. So a number that is
 * added to it is no tuning, but the rough cost of the code beside it. */

/* Starts from the live values. Returns false when memory runs out. */
bool store_init(Store *store, const Network *network, const Arcs *arcs);
void store_free(Store *store);

/* Takes the trail back to a length that it had when the queue was empty, and empties the queue. */
void store_undo(Store *store, size_t mark);

/* Takes back the saves beyond that many. store_undo takes those that came after its mark. */
void store_restore(Store *store, size_t count);

/* Makes the present state the one that a mark of 0 stands for. */
void store_forget(Store *store);

/* These return false if they leave the variable with no value. */
bool store_assign(Store *store, uint32_t x, uint32_t a);
bool store_remove_set(Store *store, uint32_t x, const Word *removed);

/* The same for a set that is given by `count` of its words, and their numbers. */
bool store_remove_words(Store *store, uint32_t x, const uint32_t *words, const Word *removed,
                        uint32_t count);

/* For this folder: removes bits and notes the cause, but leaves the bounds. */
bool store_strip(Store *store, uint32_t x, uint32_t at, Word bits);

/* For this folder: moves a slot up, and notes the cause. */
void store_move_bound(Store *store, uint32_t slot, int64_t value, Cause cause);

/* For this folder: brings the bounds of a tracked, listed variable back onto its values. */
void store_snap_bounds(Store *store, uint32_t x);

/* To be called before a propagator changes a word that backtracking must restore. */
// NOLINTNEXTLINE(readability-non-const-parameter): undoing writes through it
static inline void store_save(Store *store, uint64_t *at) {
    store->failed |= !VEC_PUSH(store->saves, (Save){at, *at, store->trail.count});
}

static inline bool store_is_listed(const Store *store, uint32_t x) {
    return store->offset[x + 1] > store->offset[x];
}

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

/* The index of the least value, of any variable. */
static inline Index store_index(const Store *store, uint32_t x) {
    return store_is_listed(store, x)
               ? store_first(store, x)
               : domain_rank(store->network->domain[x], store->bound[2 * (size_t)x]);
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
    if (store->bound) {
        if (!store_strip(store, x, at, bits))
            return false;
        if (store->tracked[x])
            store_snap_bounds(store, x);
        return true;
    }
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
