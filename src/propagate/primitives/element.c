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

/* A support that holds in a node holds in all above it, so these need no undoing. */
typedef struct ValueSupports {
    int64_t *common;  /* for each item: a value that it shares with the result */
    uint32_t *holder; /* for each index of the result: an item that can be picked and has it */
    bool is_aligned;  /* Then whole words are compared instead. */
} ValueSupports;

/* Whether each index stands for one value, in the result and in all the items. */
static bool are_aligned(const Network *network, const Propagation *self) {
    const View result = self->views[RESULT];
    for (const View *item = self->views + FIRST_ITEM; item < self->views + self->count; item++) {
        if (view_is_constant(result) || item->scale != result.scale)
            return false;
        const Domain *const own = network->domain[item->variable];
        const Domain *const other = network->domain[result.variable];
        if (view_at(*item, own->least) != view_at(result, other->least) ||
            (own != other && (own->range_count > 1 || other->range_count > 1)))
            return false;
    }
    return true;
}

static bool create_value_supports(Store *store, Propagation *self) {
    const View result = self->views[RESULT];
    ValueSupports *const supports = pool_alloc(&store->pool, 1, sizeof *supports);
    self->state = supports;
    if (!supports)
        return false;
    supports->is_aligned = are_aligned(store->network, self);
    return supports->is_aligned ||
           (POOL_ARRAY(&store->pool, supports->common, self->count) &&
            POOL_ARRAY(&store->pool, supports->holder,
                       view_is_constant(result) ? 1
                                                : network_size(store->network, result.variable)));
}

/* Whether an item shares a value with the result. */
static bool find_common_value(Store *store, const Propagation *self, uint32_t i) {
    const ValueSupports *const supports = self->state;
    const View result = self->views[RESULT];
    const View item = self->views[FIRST_ITEM + i];
    if (supports->is_aligned) {
        const uint32_t words =
            MIN(store_words(store, result.variable), store_words(store, item.variable));
        store->work += 3 + words;
        return bits_meet(store_domain(store, result.variable), store_domain(store, item.variable),
                         words);
    }
    int64_t *const common = &supports->common[i];
    store->work += 10;
    if (view_has(store, item, *common) && view_has(store, result, *common))
        return true;
    const bool by_item =
        view_is_constant(item) ||
        (!view_is_constant(result) && store->size[item.variable] < store->size[result.variable]);
    const View fewer = by_item ? item : result;
    FOR_EACH_INDEX (a, store, fewer) {
        store->work += 6;
        if (view_has(store, by_item ? result : item, value_at(store, fewer, a))) {
            *common = value_at(store, fewer, a);
            return true;
        }
    }
    return false;
}

/* Whether an item that can be picked has the result's value at an index. */
static bool find_holder(Store *store, const Propagation *self, uint32_t a) {
    uint32_t *const holder = &((const ValueSupports *)self->state)->holder[a];
    const View index = self->views[INDEX];
    const int64_t value = value_at(store, self->views[RESULT], a);
    store->work += 10;
    if (view_has(store, index, *holder) &&
        view_has(store, self->views[FIRST_ITEM + *holder], value))
        return true;
    FOR_EACH_INDEX (b, store, index) {
        const int64_t i = value_at(store, index, b);
        store->work += 6;
        if (view_has(store, self->views[FIRST_ITEM + i], value)) {
            *holder = (uint32_t)i;
            return true;
        }
    }
    return false;
}

/* The indices in one word of an aligned result that no item has, of those that can be picked. */
static Word unheld_in_word(Store *store, const Propagation *self, uint32_t w) {
    const View index = self->views[INDEX];
    Word unheld = store_domain(store, self->views[RESULT].variable)[w];
    for (uint32_t b = next_index(store, index, 0); unheld && b != NONE;
         b = next_index(store, index, b + 1)) {
        const uint32_t x = self->views[FIRST_ITEM + value_at(store, index, b)].variable;
        unheld &= w < store_words(store, x) ? ~store_domain(store, x)[w] : ~(Word)0;
        store->work += 3;
    }
    return unheld;
}

/* Writes the indices of the result that no such item has, and tells whether there are any. Only
 * those that the item `changed` held are looked at, unless that is NONE. */
static bool find_unheld(Store *store, const Propagation *self, uint32_t changed, Word *unheld) {
    const ValueSupports *const supports = self->state;
    const View result = self->views[RESULT];
    const uint32_t words = view_is_constant(result) ? 1 : store_words(store, result.variable);
    if (supports->is_aligned) {
        for (uint32_t w = 0; w < words; w++)
            unheld[w] = unheld_in_word(store, self, w);
    } else {
        bits_zero(unheld, words);
        FOR_EACH_INDEX (a, store, result) {
            store->work += 2;
            if ((changed == NONE || supports->holder[a] == changed) && !find_holder(store, self, a))
                bit_set(unheld, a);
        }
    }
    return bits_next(unheld, words, 0) != NONE;
}

static bool loses_value_support(Store *store, const Propagation *self, uint32_t operand) {
    const View index = self->views[INDEX];
    const uint32_t i = operand - FIRST_ITEM;
    store->work += 4;
    if (operand >= FIRST_ITEM && !view_has(store, index, i))
        return false;
    if (operand == RESULT || view_is_fixed(store, index) ||
        (operand != INDEX && !find_common_value(store, self, i)))
        return true;
    return find_unheld(store, self, operand == INDEX ? NONE : i, store->scratch);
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
    FOR_EACH_INDEX (a, store, index) {
        const int64_t i = value_at(store, index, a);
        store_hint(store, FIRST_ITEM + (uint32_t)i, INDEX_REMOVED);
        if (!find_common_value(store, self, (uint32_t)i) && !view_remove(store, index, i))
            return false;
    }
    store_hint(store, RESULT, RESULT_PRUNED);
    return (view_is_constant(result) || !find_unheld(store, self, NONE, store->scratch) ||
            store_remove_set(store, result.variable, store->scratch)) &&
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

/* The state is the item that is lowest and the one that is highest. Both are undone. */
static bool create_bound_supports(Store *store, Propagation *self) {
    return (self->state = pool_alloc(&store->pool, 2, sizeof(uint64_t))) != NULL;
}

static bool loses_bound_support(Store *store, const Propagation *self, uint32_t operand) {
    const uint64_t *const extreme = self->state;
    const View result = self->views[RESULT];
    const View index = self->views[INDEX];
    store->work += 6;
    if (operand == RESULT)
        return true;
    if (operand == INDEX)
        return view_is_fixed(store, index) || !view_has(store, index, (int64_t)extreme[0]) ||
               !view_has(store, index, (int64_t)extreme[1]);
    const uint32_t i = operand - FIRST_ITEM;
    const int64_t low = view_low(store, self->views[operand]);
    const int64_t high = view_high(store, self->views[operand]);
    return ((i == extreme[0] && low > view_low(store, result)) ||
            (i == extreme[1] && high < view_high(store, result)) ||
            low > view_high(store, result) || high < view_low(store, result)) &&
           view_has(store, index, i);
}

static bool filter_low_ends(Store *store, const Propagation *self, int64_t mirrored) {
    const View result = oriented(self, RESULT, mirrored);
    const View index = self->views[INDEX];
    uint64_t *const extreme = (uint64_t *)self->state + (mirrored != 0);
    const int64_t ceiling = view_high(store, result);
    int64_t lowest = MAX_MAGNITUDE;
    store_save(store, extreme);
    FOR_EACH_INDEX (a, store, index) {
        const int64_t i = value_at(store, index, a);
        const int64_t low = view_low(store, oriented(self, FIRST_ITEM + (uint32_t)i, mirrored));
        store->work += 8;
        if (low > ceiling) {
            store_hint(store, FIRST_ITEM + (uint32_t)i, mirrored | INDEX_REMOVED);
            if (!view_remove(store, index, i))
                return false;
        } else if (low < lowest) {
            lowest = low;
            *extreme = (uint64_t)i;
        }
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
                                  .is_concerned = loses_value_support,
                                  .create = create_value_supports,
                                  .filter = filter_values,
                                  .explain = explain_values};
const Rule element_bounds_rule = {.priority = PRIORITY_SLOW,
                                  .applies = some_are_bounded,
                                  .interest = interest_of_bounds,
                                  .is_concerned = loses_bound_support,
                                  .create = create_bound_supports,
                                  .filter = filter_bounds,
                                  .explain = explain_bounds};
