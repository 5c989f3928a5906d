/* x[i] = j if and only if y[j] = i, where v is x and then y. Each value that a view has lost is
 * passed on once, so a descent costs what the clauses would, with none of their memory. */
#include "propagate/primitives/rules.h"

/* What has been passed on of a view: its domain then, and the size of that, or 0 before the first
 * time. */
typedef struct Passed {
    Word *values;
    uint64_t size;
} Passed;

static bool create(Store *store, Propagation *self) {
    Passed *const passed = pool_alloc(&store->pool, self->count, sizeof *passed);
    for (uint32_t i = 0; passed && i < self->count; i++)
        if (!view_is_constant(self->views[i]) &&
            !POOL_ARRAY(&store->pool, passed[i].values,
                        store_words(store, self->views[i].variable)))
            return false;
    return (self->state = passed) != NULL;
}

/* The operand of a cause is the view that lacks a value, and its datum is that value. */
static bool pass_on(Store *store, const Propagation *self, uint32_t i, int64_t value) {
    const uint32_t half = self->count / 2;
    store->work += 8;
    store_hint(store, i, value);
    return view_remove(store, self->views[(i < half ? half : 0) + value], i < half ? i : i - half);
}

static bool pass_on_first(Store *store, const Propagation *self, uint32_t i, uint32_t size) {
    for (uint32_t value = 0; size < self->count / 2 && value < self->count / 2; value++)
        if (!view_has(store, self->views[i], value) && !pass_on(store, self, i, value))
            return false;
    return true;
}

/* Notes the domain before it prunes, since a variable can stand in both lists. */
static bool catch_up(Store *store, const Propagation *self, uint32_t i, Word *seen) {
    const View view = self->views[i];
    const Word *const now = store_domain(store, view.variable);
    for (uint32_t w = 0; w < store_words(store, view.variable); w++) {
        if (seen[w] == now[w])
            continue;
        Word lost = seen[w] & ~now[w];
        store_save(store, &seen[w]);
        for (seen[w] = now[w]; lost; lost &= lost - 1) {
            const int64_t value = domain_value(store->network->domain[view.variable],
                                               w * WORD_BITS + word_first(lost));
            if (!pass_on(store, self, i, view_at(view, value)))
                return false;
        }
    }
    store->work += store_words(store, view.variable);
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    store->work += 2 * (uint64_t)self->count;
    for (uint32_t i = 0; i < self->count; i++) {
        Passed *const passed = (Passed *)self->state + i;
        const uint32_t size = passed->values ? store->size[self->views[i].variable] : 1;
        const bool is_first = passed->size == 0;
        if (passed->size == size)
            continue;
        store_save(store, &passed->size);
        passed->size = size;
        if ((passed->values && !catch_up(store, self, i, passed->values)) ||
            (is_first && !pass_on_first(store, self, i, size)))
            return false;
    }
    return true;
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    because_impossible(why, self->views[cause.operand], cause.datum);
}

const Rule inverse_rule = {.priority = PRIORITY_SLOW,
                           .interest = interest_in_values,
                           .create = create,
                           .filter = filter,
                           .explain = explain};
