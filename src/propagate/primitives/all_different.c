/* v[i] != v[j]: the value of a fixed view is taken from the others. Matching (matching.h) and Hall
 * intervals (hall.c) go further. */
#include "propagate/primitives/rules.h"

#include "base/random.h"

typedef struct Distinct {
    uint32_t *order; /* the views whose values are not yet taken from the others come first */
    uint64_t open;
    uint32_t *bounded; /* the views of bounded variables */
    uint32_t bounded_count;
    uint32_t *holder; /* if there are any: a hash table of the fixed views, by value */
    uint32_t mask;
} Distinct;

static bool create(Store *store, Propagation *self) {
    Distinct *const state = pool_alloc(&store->pool, 1, sizeof *state);
    if (!state || !POOL_ARRAY(&store->pool, state->order, self->count) ||
        !POOL_ARRAY(&store->pool, state->bounded, self->count))
        return false;
    for (uint32_t i = 0; i < self->count; i++) {
        state->order[state->open++] = i;
        if (!view_is_constant(self->views[i]) && !store_is_listed(store, self->views[i].variable))
            state->bounded[state->bounded_count++] = i;
    }
    state->mask = (4U << word_last(self->count | 1)) - 1;
    self->state = state;
    return state->bounded_count == 0 ||
           POOL_ARRAY(&store->pool, state->holder, (size_t)state->mask + 1);
}

static bool is_excepted(const Propagation *self, int64_t value) {
    return self->primitive->except && domain_contains(self->primitive->except, value);
}

/* The place in the hash table that has the view with a value, or else is free for it. */
static uint32_t *place_of(const Store *store, const Propagation *self, int64_t value) {
    const Distinct *const state = self->state;
    uint32_t at = (uint32_t)scramble((uint64_t)value) & state->mask;
    while (state->holder[at] != NONE &&
           view_fixed_value(store, self->views[state->holder[at]]) != value)
        at = (at + 1) & state->mask;
    return &state->holder[at];
}

/* An end of a bounded variable may have reached a value that was taken long ago. */
static bool check_ends(Store *store, const Propagation *self) {
    const Distinct *const state = self->state;
    fill_none(state->holder, (size_t)state->mask + 1);
    store->work += 12 * (uint64_t)self->count;
    for (uint32_t k = (uint32_t)state->open; k < self->count; k++) {
        const int64_t value = view_fixed_value(store, self->views[state->order[k]]);
        if (!is_excepted(self, value))
            *place_of(store, self, value) = state->order[k];
    }
    for (size_t k = 0; k < 2 * (size_t)state->bounded_count; k++) {
        const uint32_t i = state->bounded[k / 2];
        const int64_t end =
            k % 2 ? view_high(store, self->views[i]) : view_low(store, self->views[i]);
        const uint32_t holder = *place_of(store, self, end);
        store_hint(store, holder, 0);
        if (holder != NONE && holder != i && !view_remove(store, self->views[i], end))
            return false;
    }
    return true;
}

static bool remove_from_others(Store *store, const Propagation *self, uint32_t fixed) {
    const Distinct *const state = self->state;
    const int64_t value = view_fixed_value(store, self->views[fixed]);
    if (is_excepted(self, value))
        return true;
    if (state->holder) {
        uint32_t *const holder = place_of(store, self, value);
        store_hint(store, *holder, 0);
        if (*holder != NONE)
            return view_remove(store, self->views[fixed], value);
        *holder = fixed;
    }
    store_hint(store, fixed, 0);
    store->work += 5 * state->open;
    for (uint32_t k = 0; k < state->open; k++)
        if (!view_remove(store, self->views[state->order[k]], value))
            return false;
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    Distinct *const state = self->state;
    if (state->holder && !check_ends(store, self))
        return false;
    store->work += state->open;
    for (uint32_t k = (uint32_t)state->open; k-- > 0;) {
        const uint32_t i = state->order[k];
        if (!view_is_fixed(store, self->views[i]))
            continue;
        store_save(store, &state->open);
        state->order[k] = state->order[--state->open];
        state->order[state->open] = i;
        if (!remove_from_others(store, self, i))
            return false;
    }
    return true;
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    because_fixed(why, self->views[cause.operand]);
}

/* One fixed view explains each removal. */
static uint32_t explanation_cost(const Primitive *primitive) {
    (void)primitive;
    return 1;
}

const Rule all_different_rule = {.priority = PRIORITY_QUICK,
                                 .interest = interest_in_fixing,
                                 .create = create,
                                 .filter = filter,
                                 .explain = explain,
                                 .explanation_cost = explanation_cost};
