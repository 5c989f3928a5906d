#include "propagate/bounds.h"

#include <assert.h>

/* The least value of the slot's side of a domain that is at least `value`. There is one. */
static int64_t next_in_domain(const Domain *domain, uint32_t slot, int64_t value) {
    if (domain->range_count == 1)
        return value;
    const int64_t wanted = slot & 1 ? -value : value;
    const Range *const range =
        &domain->ranges[ranges_search(domain->ranges, domain->range_count, wanted)];
    if (range->low <= wanted)
        return value;
    return slot & 1 ? -range[-1].high : range->low;
}

/* Removes the indices that a bound has passed. */
static void strip_between(Store *store, uint32_t x, uint32_t from, uint32_t to) {
    const Cause cause = store->cause;
    store->cause = (Cause){.source = SOURCE_DOMAIN};
    for (uint32_t w = from / WORD_BITS; w * WORD_BITS < to; w++) {
        const Word bits = store_domain(store, x)[w] & interval_mask(w, from, to);
        if (bits)
            (void)store_strip(store, x, store->offset[x] + w, bits);
    }
    store->cause = cause;
}

/* The cause answers for the bound that it asked for, and the domain for the gap beyond that. */
bool store_raise(Store *store, uint32_t slot, int64_t value) {
    const uint32_t x = slot / 2;
    const Domain *const domain = store->network->domain[x];
    const int64_t old = store->bound[slot];
    assert(store->tracked[x] && value > old);
    if (value > -store->bound[slot ^ 1]) {
        store->failure = slot_at_least(slot, 1 - store->bound[slot ^ 1]);
        store->culprit[0] = store->culprit[1] = x;
        return false;
    }
    store_move_bound(store, slot, value, store->cause);
    if (!store_is_listed(store, x)) {
        const int64_t next = next_in_domain(domain, slot, value);
        if (next > value)
            store_move_bound(store, slot, next, (Cause){.source = SOURCE_DOMAIN});
        return true;
    }
    strip_between(store, x, (uint32_t)domain_rank(domain, slot & 1 ? 1 - value : old),
                  (uint32_t)domain_rank(domain, slot & 1 ? 1 - old : value));
    store_snap_bounds(store, x);
    return true;
}

bool store_exclude(Store *store, uint32_t x, int64_t value) {
    if (store_is_listed(store, x)) {
        const uint32_t a = domain_index(store->network->domain[x], value);
        return a == NONE || store_remove(store, x, a);
    }
    const uint32_t slot = 2 * x + (value != store->bound[2 * (size_t)x]);
    if (slot & 1 && -value != store->bound[slot])
        return true;
    store->cause.at_edge = true;
    if (!store_raise(store, slot, store->bound[slot] + 1))
        return false;
    store->cause.at_edge = false;
    return true;
}

bool store_fix(Store *store, uint32_t x, Index index) {
    if (store_is_listed(store, x))
        return store_assign(store, x, (uint32_t)index);
    const int64_t value = domain_value(store->network->domain[x], index);
    return view_raise(store, view_of(x), value) && view_lower(store, view_of(x), value);
}

bool store_allows_index(const Store *store, uint32_t x, Index index) {
    return store_judge(store,
                       (Fact){x, TEST_EQUAL, domain_value(store->network->domain[x], index)}) >= 0;
}

bool store_allows(const Store *store, const Index *assignment) {
    for (uint32_t x = 0; x < store->network->variables; x++)
        if (!store_allows_index(store, x, assignment[x]))
            return false;
    return true;
}

uint64_t store_weight(const Store *store, uint32_t x) {
    const Domain *const domain = store->network->domain[x];
    if (store_is_listed(store, x))
        return domain_total_weight(domain, store_domain(store, x));
    const Range range = store_range(store, x);
    return domain_rank(domain, range.high) - domain_rank(domain, range.low) + 1;
}

Range store_range(const Store *store, uint32_t x) {
    const Domain *const domain = store->network->domain[x];
    if (!store_is_listed(store, x))
        return (Range){store->bound[2 * (size_t)x], -store->bound[2 * (size_t)x + 1]};
    return (Range){domain_value(domain, store_first(store, x)),
                   domain_value(domain, bits_last(store_domain(store, x), store_words(store, x)))};
}

int32_t store_judge(const Store *store, Fact fact) {
    if (fact.variable == NONE)
        return fact_is_true(fact) ? 1 : -1;
    const Range range = store_range(store, fact.variable);
    int32_t verdict = 0;
    if (fact_is_bound(fact))
        verdict = (range.high <= fact.value) - (range.low > fact.value);
    else if (store_is_listed(store, fact.variable)
                 ? !view_has(store, view_of(fact.variable), fact.value)
                 : !ranges_contain(&range, 1, fact.value))
        verdict = -1;
    else
        verdict = range.low == range.high;
    return fact.test & 1 ? -verdict : verdict;
}
