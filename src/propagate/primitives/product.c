/* v[0] = v[1] * v[2], on bounds. */
#include "propagate/primitives/rules.h"

/* By signs, z = x * y is brought to factors that are not negative. A datum has these flags. */
enum { FLIP_FIRST = 1, FLIP_SECOND = 2, LOWERED = 4, BY_CORNERS = 8 };

typedef struct Factors {
    View view[3];
} Factors;

static Factors flipped(const Propagation *self, int64_t flags) {
    const View *const v = self->views;
    const bool first = flags & FLIP_FIRST;
    const bool second = flags & FLIP_SECOND;
    return (Factors){{first != second ? view_negated(v[0]) : v[0],
                      first ? view_negated(v[1]) : v[1], second ? view_negated(v[2]) : v[2]}};
}

static bool confine(Store *store, View view, uint32_t operand, int64_t flags, Range range) {
    store_hint(store, operand, flags);
    if (!view_raise(store, view, range.low))
        return false;
    store_hint(store, operand, flags | LOWERED);
    return view_lower(store, view, range.high);
}

static bool filter_unsigned(Store *store, const Propagation *self, int64_t flags) {
    const Factors factors = flipped(self, flags);
    const View *const v = factors.view;
    if (!confine(store, v[0], 0, flags,
                 (Range){capped_product(view_low(store, v[1]), view_low(store, v[2])),
                         capped_product(view_high(store, v[1]), view_high(store, v[2]))}))
        return false;
    for (uint32_t i = 1; i <= 2; i++) {
        const int64_t low = view_low(store, v[3 - i]);
        const int64_t high = view_high(store, v[3 - i]);
        if (!confine(store, v[i], i, flags,
                     (Range){high > 0 ? divide_up(view_low(store, v[0]), high) : 0,
                             low > 0 ? divide_down(view_high(store, v[0]), low) : MAX_MAGNITUDE}))
            return false;
    }
    return true;
}

static Range range_of(const Store *store, View view) {
    return (Range){view_low(store, view), view_high(store, view)};
}

/* The integers q with q * d in `dividend`, for some d of a range without 0. */
static Range quotients(Range dividend, Range divisor) {
    if (divisor.low < 0) {
        dividend = (Range){-dividend.high, -dividend.low};
        divisor = (Range){-divisor.high, -divisor.low};
    }
    return (Range){divide_up(dividend.low, dividend.low < 0 ? divisor.low : divisor.high),
                   divide_down(dividend.high, dividend.high < 0 ? divisor.high : divisor.low)};
}

static bool filter_signed(Store *store, const Propagation *self) {
    const View *const v = self->views;
    if (!confine(store, v[0], 0, BY_CORNERS,
                 range_product(range_of(store, v[1]), range_of(store, v[2]))))
        return false;
    for (uint32_t i = 1; i <= 2; i++) {
        const Range product = range_of(store, v[0]);
        const Range other = range_of(store, v[3 - i]);
        const int64_t most = range_magnitude(product);
        if (other.low > 0 || other.high < 0) {
            if (!confine(store, v[i], i, BY_CORNERS, quotients(product, other)))
                return false;
        } else if ((product.low > 0 || product.high < 0) &&
                   !confine(store, v[i], i, BY_CORNERS, (Range){-most, most})) {
            return false;
        }
    }
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    int64_t flags = 0;
    store->work += 60;
    for (uint32_t i = 1; i <= 2; i++) {
        if (view_low(store, self->views[i]) >= 0)
            continue;
        if (view_high(store, self->views[i]) > 0)
            return filter_signed(store, self);
        flags |= i;
    }
    return filter_unsigned(store, self, flags);
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    (void)fact;
    const Factors factors = flipped(self, cause.datum);
    const bool by_corners = cause.datum & BY_CORNERS;
    for (uint32_t i = 0; i < 3; i++) {
        const View view = factors.view[i];
        /* A factor moves with the product, and against the other factor. */
        const bool uses_high = (cause.datum & LOWERED) != 0 ? i == 0 || cause.operand == 0
                                                            : i != 0 && cause.operand != 0;
        if (i > 0 && !by_corners)
            because_at_least(why, view, 0);
        if (i != cause.operand && (by_corners || uses_high))
            because_at_most(why, view, high_was(why, view));
        if (i != cause.operand && (by_corners || !uses_high))
            because_at_least(why, view, low_was(why, view));
    }
}

const Rule product_rule = {.priority = PRIORITY_QUICK,
                           .interest = interest_in_bounds,
                           .filter = filter,
                           .explain = explain};
