#include "search/split.h"

#include "propagate/propagator.h"
#include "tuning/parameters.h"

bool split_apply(const Split *split, uint32_t step, Store *store) {
    for (const Step *at = &split->steps.items[step]; at->variable != NONE;
         at = &split->steps.items[at->parent])
        if (!store_has(store, at->variable, at->value) ||
            !store_assign(store, at->variable, at->value) || !revise_from(store, at->variable))
            return false;
    return true;
}

typedef struct Splitter {
    Split *split;
    const Structure *structure;
    Propagator propagator;
    uint64_t *candidates; /* in the low halves */
    uint32_t count;
} Splitter;

/* The eligible listed variables of highest degree. */
static void find_candidates(Splitter *splitter, const bool *eligible) {
    const Store *const store = &splitter->propagator.store;
    uint32_t count = 0;
    for (uint32_t x = 0; x < store->network->variables; x++)
        if (store->size[x] > 1 && store_is_listed(store, x) && (!eligible || eligible[x]))
            splitter->candidates[count++] = make_key(~structure_degree(splitter->structure, x), x);
    sort_keys(splitter->candidates, count);
    splitter->count = MIN(count, parameters.split_candidates);
}

/* The least domain size over degree, compared in integers; NONE if all are assigned. */
static uint32_t choose(const Splitter *splitter) {
    const uint32_t *const size = splitter->propagator.store.size;
    uint32_t best = NONE;
    for (uint32_t i = 0; i < splitter->count; i++) {
        const uint32_t x = key_low(splitter->candidates[i]);
        if (size[x] > 1 &&
            (best == NONE || (uint64_t)size[x] * structure_degree(splitter->structure, best) <
                                 (uint64_t)size[best] * structure_degree(splitter->structure, x)))
            best = x;
    }
    return best;
}

/* Edges are only forward checked, but primitives have no such half measure. */
static bool expand(Splitter *splitter, uint32_t step, uint32_t forced) {
    Split *const split = splitter->split;
    Store *const store = &splitter->propagator.store;
    if (!split_apply(split, step, store) || (store->bound && !propagate(&splitter->propagator)))
        return !store->failed;
    const uint32_t x = forced != NONE ? forced : choose(splitter);
    if (x == NONE)
        return VEC_PUSH(split->cubes, step);
    FOR_EACH_BIT (a, store_domain(store, x), store_words(store, x))
        if (!VEC_PUSH(split->steps, (Step){step, x, a}))
            return false;
    return true;
}

bool split_network(Split *split, const Network *network, const Structure *structure,
                   const Arcs *arcs, const bool *eligible, uint32_t target) {
    const bool selecting = network->selector != NONE && (!eligible || eligible[network->selector]);
    Splitter splitter = {split, structure};
    Store *const store = &splitter.propagator.store;
    *split = (Split){0};
    if (!VEC_PUSH(split->steps, (Step){NONE, NONE, NONE}))
        return false;
    if (target == 1 && !selecting)
        return VEC_PUSH(split->cubes, 0);
    bool ok = propagator_init(&splitter.propagator, network, arcs, NULL, false) &&
              POOL_ARRAY(&store->pool, splitter.candidates, network->variables);
    if (ok && target > 1)
        find_candidates(&splitter, eligible);
    uint32_t head = 0;
    for (; ok && head < split->steps.count && store->work < parameters.split_work; head++) {
        const uint32_t forced = selecting && head == 0 ? network->selector : NONE;
        if (forced == NONE && split->cubes.count + split->steps.count - head >= target)
            break;
        ok = expand(&splitter, head, forced);
        propagator_undo(&splitter.propagator, 0);
    }
    for (; ok && head < split->steps.count; head++)
        ok = VEC_PUSH(split->cubes, head);
    propagator_free(&splitter.propagator);
    return ok;
}

void split_free(Split *split) {
    VEC_FREE(split->steps);
    VEC_FREE(split->cubes);
}
