#include "model/ranges.h"

#include "base/bits.h"

/* Extends `last` over a range that starts inside it or right after it. */
static bool absorb(Range *last, int64_t low, int64_t high) {
    if (low < last->low || low - 1 > last->high)
        return false;
    last->high = MAX(last->high, high);
    return true;
}

bool ranges_add(Ranges *ranges, int64_t low, int64_t high) {
    return (ranges->count > 0 && absorb(&VEC_LAST(*ranges), low, high)) ||
           VEC_PUSH(*ranges, (Range){low, high});
}

static int compare_ranges(const void *one, const void *other) {
    const int64_t a = ((const Range *)one)->low;
    const int64_t b = ((const Range *)other)->low;
    return COMPARE(a, b);
}

void ranges_normalise(Ranges *ranges) {
    sort_items(ranges->items, ranges->count, sizeof(Range), compare_ranges);
    size_t kept = 0;
    for (size_t i = 0; i < ranges->count; i++) {
        const Range range = ranges->items[i];
        if (kept == 0 || !absorb(&ranges->items[kept - 1], range.low, range.high))
            ranges->items[kept++] = range;
    }
    ranges->count = kept;
}

bool ranges_add_complement(Ranges *ranges, const Range *normal, size_t count) {
    int64_t low = ANY_VALUE + 1;
    for (size_t i = 0; i < count; i++) {
        if (normal[i].low > low && !ranges_add(ranges, low, normal[i].low - 1))
            return false;
        if (normal[i].high == INT64_MAX)
            return true;
        low = normal[i].high + 1;
    }
    return ranges_add(ranges, low, INT64_MAX);
}

static bool add_remainder(Ranges *ranges, Range range, const Ranges *removed) {
    size_t at = ranges_search(removed->items, removed->count, range.low);
    for (; at < removed->count && removed->items[at].low <= range.high; at++) {
        const Range gap = removed->items[at];
        if (gap.low > range.low && !ranges_add(ranges, range.low, gap.low - 1))
            return false;
        if (gap.high >= range.high)
            return true;
        range.low = gap.high + 1;
    }
    return ranges_add(ranges, range.low, range.high);
}

bool ranges_add_difference(Ranges *ranges, const Range *from, size_t count, const Ranges *removed) {
    for (size_t i = 0; i < count; i++)
        if (!add_remainder(ranges, from[i], removed))
            return false;
    return true;
}

size_t ranges_search(const Range *normal, size_t count, int64_t value) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (normal[middle].high < value)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
