/* The two things that constraints say about one variable: a fact, such as x <= 3, and a view, such
 * as 2x + 1. Both are in values, not indices, and both include the constants. */
#ifndef MODEL_FACT_H
#define MODEL_FACT_H

#include "base/bits.h"
#include "model/ranges.h"

/* Each is the negation of its neighbour. */
typedef enum Test { TEST_AT_MOST, TEST_ABOVE, TEST_EQUAL, TEST_DIFFERENT } Test;

/* Has no padding, so that its bytes can be a key. */
typedef struct Fact {
    uint32_t variable; /* NONE in the two constants */
    Test test;
    int64_t value;
} Fact;

#define FACT_TRUE ((Fact){NONE, TEST_EQUAL, 0})
#define FACT_FALSE ((Fact){NONE, TEST_DIFFERENT, 0})

/* scale * variable + offset. A constant has scale 0 and variable 0. */
typedef struct View {
    int64_t scale, offset;
    uint32_t variable;
} View;

static inline Fact fact_constant(bool truth) {
    return truth ? FACT_TRUE : FACT_FALSE;
}

static inline Fact fact_negated(Fact fact) {
    return (Fact){fact.variable, fact.test ^ 1U, fact.value};
}

/* The fact, or its negation. */
static inline Fact fact_with_truth(Fact fact, bool truth) {
    return truth ? fact : fact_negated(fact);
}

static inline bool fact_is_true(Fact fact) {
    return fact.variable == NONE && fact.test == TEST_EQUAL;
}

static inline bool fact_is_false(Fact fact) {
    return fact.variable == NONE && fact.test == TEST_DIFFERENT;
}

static inline bool fact_is_bound(Fact fact) {
    return fact.test <= TEST_ABOVE;
}

static inline bool facts_agree(Fact one, Fact other) {
    return one.variable == other.variable && one.test == other.test && one.value == other.value;
}

/* An order in which a fact and its negation are neighbours. */
static inline int facts_compare(Fact one, Fact other) {
    if (one.variable != other.variable)
        return COMPARE(one.variable, other.variable);
    return one.value != other.value ? COMPARE(one.value, other.value)
                                    : COMPARE(one.test, other.test);
}

static inline bool fact_allows(Fact fact, int64_t value) {
    return (fact_is_bound(fact) ? value <= fact.value : value == fact.value) != (fact.test & 1);
}

/* `values` has an entry for each variable. */
static inline bool fact_holds(Fact fact, const int64_t *values) {
    return fact_allows(fact, fact.variable == NONE ? 0 : values[fact.variable]);
}

static inline View view_of(uint32_t variable) {
    return (View){1, 0, variable};
}

static inline View view_constant(int64_t value) {
    return (View){0, value, 0};
}

static inline bool view_is_constant(View view) {
    return view.scale == 0;
}

static inline View view_negated(View view) {
    return (View){-view.scale, -view.offset, view.variable};
}

static inline View view_plus(View view, int64_t amount) {
    return (View){view.scale, view.offset + amount, view.variable};
}

static inline int64_t view_at(View view, int64_t value) {
    return view.scale * value + view.offset;
}

/* The range of a view, from that of its variable. */
static inline Range view_over(View view, Range range) {
    return view.scale > 0 ? (Range){view_at(view, range.low), view_at(view, range.high)}
                          : (Range){view_at(view, range.high), view_at(view, range.low)};
}

static inline bool views_agree(View one, View other) {
    return one.variable == other.variable && one.scale == other.scale && one.offset == other.offset;
}

/* A view, with another put in for its variable. */
static inline View view_through(View outer, View inner) {
    return (View){outer.scale * inner.scale, view_at(outer, inner.offset), inner.variable};
}

static inline int64_t view_value(View view, const int64_t *values) {
    return view_is_constant(view) ? view.offset : view_at(view, values[view.variable]);
}

/* Finds the value of the variable at which a view that is no constant takes `value`. */
static inline bool view_invert(View view, int64_t value, int64_t *inverse) {
    const int64_t shifted = value - view.offset;
    *inverse = view.scale == 1 ? shifted : shifted / view.scale;
    return *inverse * view.scale == shifted;
}

/* Quotients by a positive divisor, rounded down and up. */
static inline int64_t divide_down(int64_t dividend, int64_t divisor) {
    return divisor == 1 ? dividend : dividend / divisor - (dividend % divisor < 0);
}

static inline int64_t divide_up(int64_t dividend, int64_t divisor) {
    return -divide_down(-dividend, divisor);
}

static inline int64_t magnitude_of(int64_t value) {
    return value < 0 ? -value : value;
}

static inline int64_t common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return magnitude_of(a);
}

static inline Fact view_at_most(View view, int64_t value) {
    if (view_is_constant(view))
        return fact_constant(view.offset <= value);
    return view.scale > 0
               ? (Fact){view.variable, TEST_AT_MOST, divide_down(value - view.offset, view.scale)}
               : (Fact){view.variable, TEST_ABOVE, divide_up(view.offset - value, -view.scale) - 1};
}

static inline Fact view_at_least(View view, int64_t value) {
    return fact_negated(view_at_most(view, value - 1));
}

static inline Fact view_equals(View view, int64_t value) {
    int64_t inverse = 0;
    if (view_is_constant(view))
        return fact_constant(view.offset == value);
    return view_invert(view, value, &inverse) ? (Fact){view.variable, TEST_EQUAL, inverse}
                                              : FACT_FALSE;
}

#endif
