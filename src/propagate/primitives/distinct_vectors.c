/* (v[0], ..., v[n - 1]) != (v[n], ..., v[2n - 1])
 *
 * Like a clause, it watches two positions at which the rows can still differ. */
#include "propagate/primitives/rules.h"

enum { WATCHES = 2 };

static bool create(Store *store, Propagation *self) {
    return (self->state = pool_alloc(&store->pool, WATCHES, sizeof(uint32_t))) != NULL;
}

static bool can_differ(const Store *store, const Propagation *self, uint32_t k) {
    const View one = self->views[k];
    const View other = self->views[self->count / 2 + k];
    if (!view_is_fixed(store, one) || !view_is_fixed(store, other))
        return !views_agree(one, other);
    return view_fixed_value(store, one) != view_fixed_value(store, other);
}

/* Moves a watch on to a position, other than one, that can differ; tells whether there is any. */
static bool move_watch(Store *store, const Propagation *self, uint32_t *watch, uint32_t other) {
    const uint32_t length = self->count / 2;
    for (uint32_t tried = 0; tried < length;
         tried++, *watch = *watch + 1 < length ? *watch + 1 : 0) {
        store->work += 5;
        if (*watch != other && can_differ(store, self, *watch))
            return true;
    }
    return false;
}

/* The operand of a cause is the view that is pruned, or NONE. */
static bool filter(Store *store, const Propagation *self) {
    uint32_t *const watch = self->state;
    store_hint(store, NONE, 0);
    if (!move_watch(store, self, &watch[0], NONE))
        return store_fail(store);
    const uint32_t upper = self->count / 2 + watch[0];
    const bool lower_fixed = view_is_fixed(store, self->views[watch[0]]);
    if (lower_fixed == view_is_fixed(store, self->views[upper]) ||
        move_watch(store, self, &watch[1], watch[0]))
        return true;
    store_hint(store, lower_fixed ? upper : watch[0], 0);
    return view_remove(store, self->views[store->cause.operand],
                       view_fixed_value(store, self->views[lower_fixed ? watch[0] : upper]));
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    const uint32_t length = self->count / 2;
    for (uint32_t i = 0; i < self->count; i++)
        if (i != cause.operand &&
            !views_agree(self->views[i], self->views[(i + length) % self->count]))
            because_fixed(why, self->views[i]);
}

const Rule distinct_vectors_rule = {
    PRIMITIVE_DISTINCT_VECTORS, PRIORITY_QUICK, NULL, interest_in_fixing, create, filter, explain};
