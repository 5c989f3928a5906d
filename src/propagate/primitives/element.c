/* v[0] = v[2 + v[1]]. It is domain consistent where all the variables are listed, and else works on
 * the bounds of all but the index. */
#include "propagate/primitives/rules.h"

enum { RESULT, INDEX, FIRST_ITEM };

/* The datum of a cause. With bounds, MIRRORED may be added. */
enum { INDEX_REMOVED, RESULT_PRUNED, ITEM_PRUNED, STEP_MASK, MIRRORED };

static bool all_are_listed(const Store *store, const Primitive *primitive) {
    for (uint32_t i = 0; i < primitive->view_count; i++)
        if (!view_is_constant(primitive->views[i]) &&
            !store_is_listed(store, primitive->views[i].variable))
            return false;
    return true;
}

static bool some_are_bounded(const Store *store, const Primitive *primitive) {
    return !all_are_listed(store, primitive);
}

/* The values of a constant or a listed view, by index. A constant has just index 0. */
static uint32_t next_index(const Store *store, View view, uint32_t from) {
    if (view_is_constant(view))
        return from == 0 ? 0 : NONE;
    return bits_next(store_domain(store, view.variable), store_words(store, view.variable), from);
}

static int64_t value_at(const Store *store, View view, uint32_t a) {
    return view_is_constant(view)
               ? view.offset
               : view_at(view, domain_value(store->network->domain[view.variable], a));
}

#define FOR_EACH_INDEX(a, store, view)                                                             \
    for (uint32_t a = next_index(store, view, 0); (a) != NONE;                                     \
         (a) = next_index(store, view, (a) + 1))

/* Adds to `supported` the indices of the result whose values an item has, and tells if there are
 * any. */
static bool add_supports(Store *store, View result, View item, Word *supported) {
    const Network *const network = store->network;
    const uint32_t x = result.variable;
    if (view_is_constant(result))
        return view_has(store, item, result.offset);
    Word any = 0;
    if (item.scale == result.scale && item.offset == result.offset &&
        network->domain[item.variable] == network->domain[x]) {
        for (uint32_t w = 0; w < store_words(store, x); w++) {
            any |= store_domain(store, item.variable)[w] & store_domain(store, x)[w];
            supported[w] |= store_domain(store, item.variable)[w];
        }
        return any != 0;
    }
    const bool by_result = !view_is_constant(item) && store->size[x] < store->size[item.variable];
    const View fewer = by_result ? result : item;
    FOR_EACH_INDEX (a, store, fewer) {
        const int64_t value = value_at(store, fewer, a);
        store->work += 6;
        if (view_has(store, by_result ? item : result, value)) {
            bit_set(supported, by_result ? a : view_index(network, result, value));
            any = 1;
        }
    }
    return any != 0;
}

static bool prune_item(Store *store, const Propagation *self) {
    const uint32_t operand = FIRST_ITEM + (uint32_t)view_fixed_value(store, self->views[INDEX]);
    const View item = self->views[operand];
    store_hint(store, operand, ITEM_PRUNED);
    FOR_EACH_INDEX (a, store, item) {
        store->work += 6;
        if (!view_has(store, self->views[RESULT], value_at(store, item, a)) &&
            !view_remove(store, item, value_at(store, item, a)))
            return false;
    }
    return true;
}

static bool filter_values(Store *store, const Propagation *self) {
    const View result = self->views[RESULT];
    const View index = self->views[INDEX];
    const uint32_t words = view_is_constant(result) ? 0 : store_words(store, result.variable);
    Word *const supported = store->scratch;
    bits_zero(supported, words);
    FOR_EACH_INDEX (a, store, index) {
        const int64_t i = value_at(store, index, a);
        store->work += 8 + words;
        store_hint(store, FIRST_ITEM + (uint32_t)i, INDEX_REMOVED);
        if (!add_supports(store, result, self->views[FIRST_ITEM + i], supported) &&
            !view_remove(store, index, i))
            return false;
    }
    for (uint32_t w = 0; w < words; w++)
        supported[w] = ~supported[w];
    store_hint(store, RESULT, RESULT_PRUNED);
    return (words == 0 || store_remove_set(store, result.variable, supported)) &&
           (!view_is_fixed(store, index) || prune_item(store, self));
}

static void because_apart(Explanation *why, View one, View other) {
    const Store *const store = why->channel->atoms->store;
    if (was_fixed(why, other) && (view_is_constant(other) || !was_fixed(why, one))) {
        const View fixed = other;
        other = one;
        one = fixed;
    }
    if (was_fixed(why, one) && !was_possible(why, other, view_fixed_value(store, one))) {
        because_fixed(why, one);
        because_impossible(why, other, view_fixed_value(store, one));
        return;
    }
    FOR_EACH_BIT (a, network_live(store->network, one.variable), store_words(store, one.variable)) {
        const int64_t value = value_at(store, one, a);
        because_impossible(why, was_possible(why, other, value) ? one : other, value);
    }
}

static void explain_values(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    const View result = self->views[RESULT];
    const View index = self->views[INDEX];
    const View item = self->views[cause.operand];
    if (cause.datum == INDEX_REMOVED) {
        because_apart(why, result, item);
    } else if (cause.datum == ITEM_PRUNED) {
        because_fixed(why, index);
        because_impossible(why, result, removed_value(item, fact));
    } else if (was_fixed(why, index)) {
        because_fixed(why, index);
        because_impossible(
            why, self->views[FIRST_ITEM + view_fixed_value(why->channel->atoms->store, index)],
            removed_value(result, fact));
    } else {
        for (uint32_t i = FIRST_ITEM; i < self->count; i++) {
            if (was_possible(why, self->views[i], removed_value(result, fact)))
                because_impossible(why, index, i - FIRST_ITEM);
            else
                because_impossible(why, self->views[i], removed_value(result, fact));
        }
    }
}

static uint32_t interest_of_bounds(const Store *store, const Primitive *primitive,
                                   uint32_t operand) {
    (void)store, (void)primitive;
    return operand == INDEX ? EVENT_VALUES : EVENT_BOUNDS;
}

static View oriented(const Propagation *self, uint32_t operand, int64_t datum) {
    return datum & MIRRORED ? view_negated(self->views[operand]) : self->views[operand];
}

static bool filter_low_ends(Store *store, const Propagation *self, int64_t mirrored) {
    const View result = oriented(self, RESULT, mirrored);
    const View index = self->views[INDEX];
    int64_t lowest = MAX_MAGNITUDE;
    FOR_EACH_INDEX (a, store, index) {
        const int64_t i = value_at(store, index, a);
        const int64_t low = view_low(store, oriented(self, FIRST_ITEM + (uint32_t)i, mirrored));
        store->work += 8;
        store_hint(store, FIRST_ITEM + (uint32_t)i, mirrored | INDEX_REMOVED);
        if (low <= view_high(store, result))
            lowest = MIN(lowest, low);
        else if (!view_remove(store, index, i))
            return false;
    }
    store_hint(store, RESULT, mirrored | RESULT_PRUNED);
    if (!view_raise(store, result, lowest))
        return false;
    if (!view_is_fixed(store, index))
        return true;
    const uint32_t operand = FIRST_ITEM + (uint32_t)view_fixed_value(store, index);
    store_hint(store, operand, mirrored | ITEM_PRUNED);
    return view_raise(store, oriented(self, operand, mirrored), view_low(store, result));
}

static bool filter_bounds(Store *store, const Propagation *self) {
    return filter_low_ends(store, self, 0) && filter_low_ends(store, self, MIRRORED);
}

static void explain_bounds(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    const View result = oriented(self, RESULT, cause.datum);
    const View index = self->views[INDEX];
    const View item = oriented(self, cause.operand, cause.datum);
    if ((cause.datum & STEP_MASK) == INDEX_REMOVED) {
        const int64_t low = view_is_constant(result) ? result.offset + 1 : low_was(why, item);
        because_at_least(why, item, low);
        because_at_most(why, result, low - 1);
    } else if ((cause.datum & STEP_MASK) == ITEM_PRUNED) {
        because_fixed(why, index);
        because_at_least(why, result, raised_to(item, fact));
    } else if (was_fixed(why, index)) {
        const int64_t i = view_fixed_value(why->channel->atoms->store, index);
        because_fixed(why, index);
        because_at_least(why, oriented(self, FIRST_ITEM + (uint32_t)i, cause.datum),
                         raised_to(result, fact));
    } else {
        for (uint32_t i = FIRST_ITEM; i < self->count; i++) {
            if (low_was(why, oriented(self, i, cause.datum)) >= raised_to(result, fact))
                because_at_least(why, oriented(self, i, cause.datum), raised_to(result, fact));
            else
                because_impossible(why, index, i - FIRST_ITEM);
        }
    }
}

const Rule element_values_rule = {.priority = PRIORITY_SLOW,
                                  .applies = all_are_listed,
                                  .interest = interest_in_values,
                                  .filter = filter_values,
                                  .explain = explain_values};
const Rule element_bounds_rule = {.priority = PRIORITY_SLOW,
                                  .applies = some_are_bounded,
                                  .interest = interest_of_bounds,
                                  .filter = filter_bounds,
                                  .explain = explain_bounds};
