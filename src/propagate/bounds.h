/* The store of a network that is not binary, seen through views. The bounds of a listed variable
 * are only there if it is tracked, and they are always among its values.
 *
 * An operation returns false if it would leave no value. It takes its cause from the store. */
#ifndef PROPAGATE_BOUNDS_H
#define PROPAGATE_BOUNDS_H

#include "propagate/store.h"

/* Makes a slot at least `value`, which is above it. */
bool store_raise(Store *store, uint32_t slot, int64_t value);

/* Removes a value. A bounded variable can lose only its least or its greatest, and keeps
 * any other. */
bool store_exclude(Store *store, uint32_t x, int64_t value);

/* Leaves any variable just one index. */
bool store_fix(Store *store, uint32_t x, Index index);

bool store_allows_index(const Store *store, uint32_t x, Index index);

/* Whether every variable still has the index that an assignment gives it. */
bool store_allows(const Store *store, const Index *assignment);

/* The number of declared values that a variable has left. */
uint64_t store_weight(const Store *store, uint32_t x);

/* The least and the greatest value, also of a variable that is not tracked. */
Range store_range(const Store *store, uint32_t x);

static inline Range store_view_range(const Store *store, View view) {
    return view_over(view,
                     view_is_constant(view) ? (Range){0, 0} : store_range(store, view.variable));
}

/* 1 if all the values satisfy a fact, -1 if none does, and else 0. */
int32_t store_judge(const Store *store, Fact fact);

/* Reports a failure that is about no one variable. */
static inline bool store_fail(Store *store) {
    store->failure = FACT_FALSE;
    return false;
}

/* Says what the next changes are for. */
static inline void store_hint(Store *store, uint32_t operand, int64_t datum) {
    store->cause.operand = operand;
    store->cause.datum = datum;
}

/* The fact that a slot is at least `value`. */
static inline Fact slot_at_least(uint32_t slot, int64_t value) {
    return slot & 1 ? (Fact){slot / 2, TEST_AT_MOST, -value}
                    : (Fact){slot / 2, TEST_ABOVE, value - 1};
}

/* The other way round, for a fact that is a bound. */
static inline uint32_t fact_slot(Fact fact) {
    return 2 * fact.variable + (fact.test == TEST_AT_MOST);
}

static inline int64_t fact_slot_value(Fact fact) {
    return fact.test == TEST_AT_MOST ? -fact.value : fact.value + 1;
}

/* The slot that gives a view its least value. */
static inline uint32_t view_slot(View view) {
    return 2 * view.variable + (view.scale < 0);
}

static inline int64_t view_low(const Store *store, View view) {
    return magnitude_of(view.scale) * store->bound[view_slot(view)] + view.offset;
}

static inline int64_t view_high(const Store *store, View view) {
    return view.offset - magnitude_of(view.scale) * store->bound[view_slot(view) ^ 1];
}

static inline bool view_is_fixed(const Store *store, View view) {
    return view_is_constant(view) || store->size[view.variable] == 1;
}

/* The value of a view that is fixed. */
static inline int64_t view_fixed_value(const Store *store, View view) {
    const uint32_t x = view.variable;
    if (view_is_constant(view))
        return view.offset;
    if (store->tracked && store->tracked[x])
        return view_low(store, view);
    return view_at(view, domain_value(store->network->domain[x], store_first(store, x)));
}

/* For a constant, or a view of a listed variable. */
static inline bool view_has(const Store *store, View view, int64_t value) {
    if (view_is_constant(view))
        return view.offset == value;
    const uint32_t a = view_index(store->network, view, value);
    return a != NONE && store_has(store, view.variable, a);
}

static inline bool view_raise(Store *store, View view, int64_t value) {
    if (value <= view_low(store, view))
        return true;
    return view_is_constant(view)
               ? store_fail(store)
               : store_raise(store, view_slot(view),
                             divide_up(value - view.offset, magnitude_of(view.scale)));
}

static inline bool view_lower(Store *store, View view, int64_t value) {
    return view_raise(store, view_negated(view), -value);
}

static inline bool view_remove(Store *store, View view, int64_t value) {
    int64_t inverse = 0;
    if (view_is_constant(view))
        return view.offset != value || store_fail(store);
    return !view_invert(view, value, &inverse) || store_exclude(store, view.variable, inverse);
}

#endif
