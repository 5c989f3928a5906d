/* Intervals in the order of each of their ends, for the filters that sweep. A pool owns them. */
#ifndef PROPAGATE_PRIMITIVES_SPANS_H
#define PROPAGATE_PRIMITIVES_SPANS_H

#include "base/bits.h"
#include "base/pool.h"

typedef struct Span {
    int64_t low, high;
    uint32_t item;
} Span;

typedef struct Spans {
    Span *by_low, *by_high;
    uint32_t count;
} Spans;

/* NULL when memory runs out. */
Spans *spans_new(Pool *pool, uint32_t count);

/* Sorts `by_low`, which the caller has filled, and makes `by_high` of it. */
void spans_sort(Spans *spans);

void spans_sort_by_low(Span *spans, uint32_t count);

#endif
