#include "engines/mac/forward.h"

#include "propagate/bounds.h"

static int64_t *prices_at(const Forward *forward, uint32_t x) {
    return forward->price + forward->first[x];
}

/* Adds a factor to the prices of its one open variable, or takes it off. */
static void project(Forward *forward, const Factor *factor, int64_t sign) {
    const int64_t *cost = factor->cost;
    uint32_t open = 0;
    for (uint32_t i = 0; i < factor->arity; i++)
        if (forward->index[factor->variable[i]] == NONE)
            open = i;
        else
            cost += (size_t)forward->index[factor->variable[i]] * factor->stride[i];
    int64_t *const price = prices_at(forward, factor->variable[open]);
    const uint32_t size = network_size(forward->store->network, factor->variable[open]);
    for (uint32_t a = 0; a < size; a++)
        price[a] += sign * cost[(size_t)a * factor->stride[open]];
    forward->store->work += 8 + size;
}

static void fix(Forward *forward, uint32_t x, size_t mark) {
    const Buckets *const factors = &forward->factors_of;
    if (forward->store->size[x] > 1 || forward->index[x] != NONE || bucket_size(factors, x) == 0)
        return;
    forward->fixings.items[forward->fixings.count++] = (Fixing){x, mark};
    forward->index[x] = store_first(forward->store, x);
    forward->paid += prices_at(forward, x)[forward->index[x]];
    for (uint32_t k = 0; k < bucket_size(factors, x); k++)
        if (--forward->open[bucket_items(factors, x)[k]] == 1)
            project(forward, &forward->factors.factor[bucket_items(factors, x)[k]], 1);
    forward->store->work += 3 * (uint64_t)bucket_size(factors, x);
}

void forward_undo(Forward *forward, size_t mark) {
    const Buckets *const factors = &forward->factors_of;
    forward->seen = MIN(forward->seen, mark);
    while (forward->fixings.count > 0 && VEC_LAST(forward->fixings).mark > mark) {
        const uint32_t x = forward->fixings.items[--forward->fixings.count].variable;
        for (uint32_t k = 0; k < bucket_size(factors, x); k++)
            if (forward->open[bucket_items(factors, x)[k]]++ == 1)
                project(forward, &forward->factors.factor[bucket_items(factors, x)[k]], -1);
        forward->paid -= prices_at(forward, x)[forward->index[x]];
        forward->index[x] = NONE;
    }
}

static int64_t cheapest(const Forward *forward, uint32_t x) {
    int64_t least = INT64_MAX;
    FOR_EACH_BIT (a, store_domain(forward->store, x), store_words(forward->store, x))
        least = MIN(least, prices_at(forward, x)[a]);
    forward->store->work += 4 + 4 * (uint64_t)forward->store->size[x];
    return least;
}

static bool remove_dear_values(Forward *forward, uint32_t x, int64_t slack) {
    Store *const store = forward->store;
    const int64_t most = cheapest(forward, x) + slack;
    FOR_EACH_BIT (a, store_domain(store, x), store_words(store, x)) {
        if (prices_at(forward, x)[a] <= most)
            continue;
        forward->prunings++;
        if (!store_remove(store, x, a))
            return false;
    }
    return true;
}

bool forward_propagate(Forward *forward) {
    Store *const store = forward->store;
    const Indices *const priced = &forward->priced;
    if (priced->count == 0)
        return true;
    for (; forward->seen < store->trail.count; forward->seen++)
        fix(forward, store->trail.items[forward->seen].variable, forward->seen + 1);
    int64_t slack = view_high(store, forward->total) - forward->factors.least - forward->paid;
    for (size_t i = 0; i < priced->count && slack >= 0; i++)
        slack -= forward->index[priced->items[i]] == NONE ? cheapest(forward, priced->items[i]) : 0;
    if (slack < 0) {
        store->culprit[0] = store->culprit[1] =
            forward->fixings.count > 0 ? VEC_LAST(forward->fixings).variable : priced->items[0];
        forward->prunings++;
        return false;
    }
    for (size_t i = 0; i < priced->count; i++)
        if (forward->index[priced->items[i]] == NONE &&
            !remove_dear_values(forward, priced->items[i], slack))
            return false;
    return true;
}

static bool index_factors(Forward *forward, Pool *pool, uint32_t variables) {
    const Factors *const factors = &forward->factors;
    const uint32_t places = LARGEST_SCOPE * factors->count;
    uint32_t *const keys = malloc(places * sizeof *keys);
    for (uint32_t at = 0; keys && at < places; at++) {
        const Factor *const factor = &factors->factor[at / LARGEST_SCOPE];
        keys[at] = at % LARGEST_SCOPE < factor->arity ? factor->variable[at % LARGEST_SCOPE] : NONE;
    }
    const bool ok = keys && buckets_build(&forward->factors_of, pool, keys, places, variables);
    for (uint32_t i = 0; ok && i < forward->factors_of.first[variables]; i++)
        forward->factors_of.item[i] /= LARGEST_SCOPE;
    free(keys);
    return ok;
}

static bool lay_out_prices(Forward *forward, Pool *pool, const Network *network) {
    uint32_t values = 0;
    if (!POOL_ARRAY(pool, forward->first, network->variables))
        return false;
    for (uint32_t x = 0; x < network->variables; x++) {
        forward->first[x] = values;
        if (bucket_size(&forward->factors_of, x) == 0)
            continue;
        values += network_size(network, x);
        if (!VEC_PUSH(forward->priced, x))
            return false;
    }
    return POOL_ARRAY(pool, forward->price, values) &&
           VEC_RESERVE(forward->fixings, forward->priced.count);
}

bool forward_init(Forward *forward, Store *store, const Task *task) {
    const Network *const network = task->network;
    Factors *const factors = &forward->factors;
    *forward = (Forward){store, task->costs.total, .seen = store->trail.count};
    if (!factors_build(factors, &store->pool, task))
        return false;
    store->work += factors->work;
    if (factors->count == 0)
        return true;
    if (!index_factors(forward, &store->pool, network->variables) ||
        !POOL_ARRAY(&store->pool, forward->index, network->variables) ||
        !POOL_ARRAY(&store->pool, forward->open, factors->count) ||
        !lay_out_prices(forward, &store->pool, network))
        return false;
    fill_none(forward->index, network->variables);
    for (uint32_t f = 0; f < factors->count; f++) {
        forward->open[f] = (uint8_t)factors->factor[f].arity;
        if (forward->open[f] == 1)
            project(forward, &factors->factor[f], 1);
    }
    for (size_t i = 0; i < forward->priced.count; i++)
        fix(forward, forward->priced.items[i], 0);
    return true;
}

void forward_free(Forward *forward) {
    VEC_FREE(forward->priced);
    VEC_FREE(forward->fixings);
}
