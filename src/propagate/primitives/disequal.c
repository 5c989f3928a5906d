/* v[0] + v[1] + ... != k
 *
 * Until one view is left open, every value has a support, so this is domain consistent. */
#include "propagate/primitives/rules.h"

static bool filter(Store *store, const Propagation *self) {
    uint32_t open = NONE;
    store->work += self->count;
    for (uint32_t i = 0; i < self->count; i++) {
        if (view_is_fixed(store, self->views[i]))
            continue;
        if (open != NONE)
            return true;
        open = i;
    }
    int64_t rest = self->primitive->range.low;
    for (uint32_t i = 0; i < self->count; i++)
        rest -= i == open ? 0 : view_fixed_value(store, self->views[i]);
    store_hint(store, open, 0);
    return open == NONE ? rest != 0 || store_fail(store)
                        : view_remove(store, self->views[open], rest);
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    for (uint32_t i = 0; i < self->count; i++)
        if (i != cause.operand)
            because_fixed(why, self->views[i]);
}

const Rule disequal_rule = {.priority = PRIORITY_QUICK,
                            .interest = interest_in_fixing,
                            .filter = filter,
                            .explain = explain};
