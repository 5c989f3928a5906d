/* Sets of integers as lists of closed ranges. A list is normal when its ranges are increasing and
 * neither overlap nor touch. Functions that return bool yield false when memory runs out. */
#ifndef MODEL_RANGES_H
#define MODEL_RANGES_H

#include "base/vec.h"

/* The one 64-bit integer that is never a value: `*` in a tuple, or "no value". */
#define ANY_VALUE INT64_MIN

typedef struct Range {
    int64_t low, high;
} Range;

typedef VEC(Range) Ranges;

/* Adds a range, joining it to the last one where they meet. */
bool ranges_add(Ranges *ranges, int64_t low, int64_t high);

static inline bool ranges_add_value(Ranges *ranges, int64_t value) {
    return ranges_add(ranges, value, value);
}

void ranges_normalise(Ranges *ranges);

/* Adds the values that a normal list lacks. */
bool ranges_add_complement(Ranges *ranges, const Range *normal, size_t count);

/* Adds the values of the normal list `from` that are not in the normal list `removed`. */
bool ranges_add_difference(Ranges *ranges, const Range *from, size_t count, const Ranges *removed);

/* The position of the first range of a normal list that ends at or after `value`, or `count`. */
size_t ranges_search(const Range *normal, size_t count, int64_t value);

static inline bool ranges_contain(const Range *normal, size_t count, int64_t value) {
    const size_t at = ranges_search(normal, count, value);
    return at < count && normal[at].low <= value;
}

static inline uint64_t range_size(Range range) {
    return (uint64_t)range.high - (uint64_t)range.low + 1;
}

/* The largest magnitude of a value. */
static inline int64_t range_magnitude(Range range) {
    return -range.low > range.high ? -range.low : range.high;
}

/* The number of values of a normal list. */
static inline uint64_t ranges_size(const Ranges *normal) {
    uint64_t size = 0;
    for (size_t i = 0; i < normal->count; i++)
        size += range_size(normal->items[i]);
    return size;
}

/* No value of a view, and no sum of a linear constraint, is larger than this in magnitude. Three of
 * them can be added without overflow. */
#define MAX_MAGNITUDE ((int64_t)1 << 61)

/* a * b, or past MAX_MAGNITUDE that with the product's sign, which no view can reach. */
static inline int64_t capped_product(int64_t a, int64_t b) {
    int64_t product = 0;
    if (__builtin_mul_overflow(a, b, &product) || product > MAX_MAGNITUDE ||
        product < -MAX_MAGNITUDE)
        return (a < 0) == (b < 0) ? MAX_MAGNITUDE : -MAX_MAGNITUDE;
    return product;
}

/* The capped products of two ranges. */
static inline Range range_product(Range a, Range b) {
    const int64_t corners[] = {capped_product(a.low, b.low), capped_product(a.low, b.high),
                               capped_product(a.high, b.low), capped_product(a.high, b.high)};
    Range product = {corners[0], corners[0]};
    for (uint32_t i = 1; i < 4; i++) {
        product.low = corners[i] < product.low ? corners[i] : product.low;
        product.high = corners[i] > product.high ? corners[i] : product.high;
    }
    return product;
}

#endif
