/* allDifferent on bounds: k views inside an interval of k values take them all (Puget, 1998). */
#include "propagate/primitives/rules.h"
#include "propagate/primitives/spans.h"
#include "tuning/passes.h"

/* Listed variables have matching, but that does not explain itself. */
static bool applies(const Store *store, const Primitive *primitive) {
    bool wanted = store->explaining;
    for (uint32_t i = 0; i < primitive->view_count; i++)
        wanted |= !view_is_constant(primitive->views[i]) &&
                  !store_is_listed(store, primitive->views[i].variable);
    return wanted && !primitive->except;
}

static bool create(Store *store, Propagation *self) {
    return (self->state = spans_new(&store->pool, self->count)) != NULL;
}

/* The operand of a cause is twice the view, plus one if all the views are mirrored. */
static View oriented(const Propagation *self, uint32_t i, uint32_t mirrored) {
    return mirrored ? view_negated(self->views[i]) : self->views[i];
}

/* Pushes the views that start inside the widest full interval that ends at `high`. */
static bool filter_at(Store *store, const Propagation *self, uint32_t mirrored, int64_t high) {
    const Span *const by_low = ((const Spans *)self->state)->by_low;
    uint32_t full = self->count;
    int64_t inside = 0;
    for (uint32_t k = self->count; k-- > 0;) {
        if (by_low[k].high > high)
            continue;
        if (++inside > high - by_low[k].low + 1) {
            store_hint(store, mirrored, high);
            return store_fail(store);
        }
        full = inside == high - by_low[k].low + 1 ? k : full;
    }
    for (uint32_t k = 0; full < self->count && k < self->count; k++) {
        store_hint(store, 2 * by_low[k].item + mirrored, high);
        if (by_low[k].low >= by_low[full].low && by_low[k].high > high &&
            !view_raise(store, oriented(self, by_low[k].item, mirrored), high + 1))
            return false;
    }
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    Spans *const spans = self->state;
    for (uint32_t mirrored = 0; mirrored < 2; mirrored++) {
        for (uint32_t i = 0; i < self->count; i++)
            spans->by_low[i] = (Span){view_low(store, oriented(self, i, mirrored)),
                                      view_high(store, oriented(self, i, mirrored)), i};
        spans_sort(spans);
        store->work += 30 * (uint64_t)self->count;
        for (uint32_t k = 0; k < self->count; k++) {
            const int64_t high = spans->by_high[k].high;
            if (k + 1 < self->count && spans->by_high[k + 1].high == high)
                continue;
            store->work += self->count;
            if (!filter_at(store, self, mirrored, high))
                return false;
        }
    }
    return true;
}

/* Finds the shortest interval that is overfull, or else full around the view's start. */
static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    Spans *const spans = self->state;
    const uint32_t mirrored = cause.operand & 1;
    const uint32_t pushed = fact.variable == NONE ? NONE : cause.operand / 2;
    const int64_t start =
        pushed == NONE ? -MAX_MAGNITUDE - 1 : low_was(why, oriented(self, pushed, mirrored));
    const int64_t high = cause.datum;
    uint32_t count = 0;
    for (uint32_t i = 0; i < self->count; i++)
        if (i != pushed && high_was(why, oriented(self, i, mirrored)) <= high)
            spans->by_high[count++] = (Span){low_was(why, oriented(self, i, mirrored)), high, i};
    spans_sort_by_low(spans->by_high, count);
    uint32_t first = count - 1;
    while (count - first + (spans->by_high[first].low <= start) <=
           high - spans->by_high[first].low + 1)
        first--;
    const int64_t low = spans->by_high[first].low;
    if (low <= start)
        because_at_least(why, oriented(self, pushed, mirrored), low);
    for (uint32_t k = first; k < count; k++) {
        because_at_least(why, oriented(self, spans->by_high[k].item, mirrored), low);
        because_at_most(why, oriented(self, spans->by_high[k].item, mirrored), high);
    }
}

const Rule hall_interval_rule = {.priority = PRIORITY_OPTIONAL,
                                 .pass = PASS_HALL_INTERVALS,
                                 .applies = applies,
                                 .interest = interest_in_bounds,
                                 .create = create,
                                 .filter = filter,
                                 .explain = explain};
