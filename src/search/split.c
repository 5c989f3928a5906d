#include "search/split.h"

#include "propagate/revise.h"

enum { MOST_CANDIDATES = 256, MOST_WORK = 200000000 };

bool split_apply(const Split *split, uint32_t step, Store *store) {
    for (const Step *at = &split->steps.items[step]; at->variable != NONE;
         at = &split->steps.items[at->parent])
        if (!store_has(store, at->variable, at->value) ||
            !store_assign(store, at->variable, at->value) || !revise_from(store, at->variable))
            return false;
    return true;
}

static uint32_t degree_of(const Arcs *arcs, uint32_t x) {
    return arcs->first[x + 1] - arcs->first[x];
}

/* The eligible variables of highest degree, in the low halves of `keys`. */
static uint32_t find_candidates(const Store *store, const bool *eligible, uint64_t *keys) {
    uint32_t count = 0;
    for (uint32_t x = 0; x < store->network->variables; x++)
        if (store->size[x] > 1 && (!eligible || eligible[x]))
            keys[count++] = make_key(~degree_of(store->arcs, x), x);
    sort_keys(keys, count);
    return MIN(count, MOST_CANDIDATES);
}

/* The least domain size over degree, compared in integers; NONE if all are assigned. */
static uint32_t choose(const Store *store, const uint64_t *candidates, uint32_t count) {
    uint32_t best = NONE;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = (uint32_t)candidates[i];
        if (store->size[x] > 1 &&
            (best == NONE || (uint64_t)store->size[x] * degree_of(store->arcs, best) <
                                 (uint64_t)store->size[best] * degree_of(store->arcs, x)))
            best = x;
    }
    return best;
}

static bool expand(Split *split, uint32_t step, Store *store, const uint64_t *candidates,
                   uint32_t count, uint32_t forced) {
    if (!split_apply(split, step, store))
        return !store->failed;
    const uint32_t x = forced != NONE ? forced : choose(store, candidates, count);
    if (x == NONE)
        return VEC_PUSH(split->cubes, step);
    FOR_EACH_BIT (a, store_domain(store, x), store_words(store, x))
        if (!VEC_PUSH(split->steps, (Step){step, x, a}))
            return false;
    return true;
}

bool split_network(Split *split, const Network *network, const Arcs *arcs, const bool *eligible,
                   uint32_t target) {
    *split = (Split){0};
    Store store;
    bool ok = store_init(&store, network, arcs) && VEC_PUSH(split->steps, (Step){NONE, NONE, NONE});
    uint64_t *const candidates =
        ok ? pool_alloc(&store.pool, network->variables, sizeof *candidates) : NULL;
    ok = candidates != NULL;
    const uint32_t count = ok && target > 1 ? find_candidates(&store, eligible, candidates) : 0;
    const bool selecting = network->selector != NONE && (!eligible || eligible[network->selector]);
    uint32_t head = 0;
    for (; ok && head < split->steps.count && store.work < MOST_WORK; head++) {
        const uint32_t forced = selecting && head == 0 ? network->selector : NONE;
        if (forced == NONE && split->cubes.count + split->steps.count - head >= target)
            break;
        ok = expand(split, head, &store, candidates, count, forced);
        store_undo(&store, 0);
    }
    for (; ok && head < split->steps.count; head++)
        ok = VEC_PUSH(split->cubes, head);
    store_free(&store);
    return ok;
}

void split_free(Split *split) {
    VEC_FREE(split->steps);
    VEC_FREE(split->cubes);
}
