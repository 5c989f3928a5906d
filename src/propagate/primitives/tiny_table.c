/* v is one of the tuples, which fit in one word. There are so few values that the valid tuples are
 * worked out afresh each time, so it needs no state. Models can have a million such tables. */
#include "propagate/primitives/losses.h"
#include "propagate/primitives/rules.h"
#include "tuning/parameters.h"

static bool applies(const Store *store, const Primitive *primitive) {
    const Tuples *const tuples = primitive->tuples;
    uint64_t values = 0;
    (void)store;
    for (uint32_t c = 0; c < tuples->arity; c++)
        values +=
            tuples->supports[c].sets ? tuples->domain[c]->size : parameters.tiny_table_values + 1;
    return tuples->count > 0 && tuples->count <= WORD_BITS &&
           values <= parameters.tiny_table_values;
}

/* The tuples that a column allows. */
static Word allowed_by(const Store *store, const Propagation *self, uint32_t c) {
    const Tuples *const tuples = self->primitive->tuples;
    const Supports *const supports = &tuples->supports[c];
    if (view_is_constant(self->views[c])) {
        const uint32_t a = domain_index(tuples->domain[c], self->views[c].offset);
        if (a != NONE)
            return supports->sets[a];
        return supports->starred ? *supports->starred : 0;
    }
    Word allowed = 0;
    for (Word rest = *store_domain(store, self->views[c].variable); rest; rest &= rest - 1)
        allowed |= supports->sets[word_first(rest)];
    return allowed;
}

static bool filter(Store *store, const Propagation *self) {
    const Supports *const supports = self->primitive->tuples->supports;
    Word valid = ~(Word)0;
    store->work += 6 * (uint64_t)self->count;
    for (uint32_t c = 0; c < self->count; c++)
        valid &= allowed_by(store, self, c);
    if (!valid)
        return store_fail(store);
    for (uint32_t c = 0; c < self->count; c++) {
        const uint32_t x = self->views[c].variable;
        if (view_is_constant(self->views[c]) || store->size[x] == 1)
            continue;
        Word unsupported = 0;
        for (Word rest = *store_domain(store, x); rest; rest &= rest - 1)
            unsupported |= supports[c].sets[word_first(rest)] & valid ? 0 : rest & -rest;
        store_hint(store, c, 0);
        if (unsupported && !store_remove_set(store, x, &unsupported))
            return false;
    }
    return true;
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    Word mask = 0;
    explain_by_losses(why, self, fact, cause, &mask);
}

const Rule tiny_table_rule = {.priority = PRIORITY_QUICK,
                              .applies = applies,
                              .interest = interest_in_values,
                              .filter = filter,
                              .explain = explain,
                              .explanation_cost = count_tuples};
