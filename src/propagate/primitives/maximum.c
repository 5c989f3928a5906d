/* v[0] = max(v[1], v[2], ...), on bounds. */
#include "propagate/primitives/rules.h"

enum { RESULT_RAISED, RESULT_LOWERED, OPERAND_LOWERED, OPERAND_RAISED };

static bool filter(Store *store, const Propagation *self) {
    const View result = self->views[0];
    const int64_t top = view_high(store, result);
    int64_t highest = -MAX_MAGNITUDE;
    store->work += 6 * (uint64_t)self->count;
    for (uint32_t i = 1; i < self->count; i++) {
        store_hint(store, i, RESULT_RAISED);
        if (!view_raise(store, result, view_low(store, self->views[i])))
            return false;
        store_hint(store, i, OPERAND_LOWERED);
        if (!view_lower(store, self->views[i], top))
            return false;
        highest = MAX(highest, view_high(store, self->views[i]));
    }
    store_hint(store, 0, RESULT_LOWERED);
    if (!view_lower(store, result, highest))
        return false;
    const int64_t bottom = view_low(store, result);
    uint32_t candidate = NONE;
    for (uint32_t i = 1; i < self->count; i++) {
        if (view_high(store, self->views[i]) < bottom)
            continue;
        if (candidate != NONE)
            return true;
        candidate = i;
    }
    store_hint(store, candidate, OPERAND_RAISED);
    return candidate == NONE || view_raise(store, self->views[candidate], bottom);
}

/* All the other operands are below the result. */
static void explain_candidate(Explanation *why, const Propagation *self, uint32_t candidate,
                              int64_t bound) {
    for (uint32_t i = 1; i < self->count; i++)
        if (i != candidate)
            bound = MAX(bound, high_was(why, self->views[i]) + 1);
    because_at_least(why, self->views[0], bound);
    for (uint32_t i = 1; i < self->count; i++)
        if (i != candidate)
            because_at_most(why, self->views[i], bound - 1);
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    const View result = self->views[0];
    const View operand = self->views[cause.operand];
    switch (cause.datum) {
    case RESULT_RAISED:
        because_at_least(why, operand, raised_to(result, fact));
        break;
    case OPERAND_LOWERED:
        because_at_most(why, result, lowered_to(operand, fact));
        break;
    case RESULT_LOWERED:
        for (uint32_t i = 1; i < self->count; i++)
            because_at_most(why, self->views[i], lowered_to(result, fact));
        break;
    default:
        explain_candidate(why, self, cause.operand, raised_to(operand, fact));
    }
}

const Rule maximum_rule = {.priority = PRIORITY_QUICK,
                           .interest = interest_in_bounds,
                           .filter = filter,
                           .explain = explain};
