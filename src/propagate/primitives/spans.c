#include "propagate/primitives/spans.h"

Spans *spans_new(Pool *pool, uint32_t count) {
    Spans *const spans = pool_alloc(pool, 1, sizeof *spans);
    if (!spans || !POOL_ARRAY(pool, spans->by_low, count) ||
        !POOL_ARRAY(pool, spans->by_high, count))
        return NULL;
    spans->count = count;
    return spans;
}

/* Shell's sort, which on these short arrays is several times as fast as qsort. */
void spans_sort_by_low(Span *spans, uint32_t count) {
    uint32_t gap = 1;
    while (gap < count / 8)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3)
        for (uint32_t i = gap; i < count; i++) {
            const Span moved = spans[i];
            uint32_t at = i;
            for (; at >= gap && spans[at - gap].low > moved.low; at -= gap)
                spans[at] = spans[at - gap];
            spans[at] = moved;
        }
}

static Span turned(Span span) {
    return (Span){span.high, span.low, span.item};
}

void spans_sort(Spans *spans) {
    spans_sort_by_low(spans->by_low, spans->count);
    for (uint32_t i = 0; i < spans->count; i++)
        spans->by_high[i] = turned(spans->by_low[i]);
    spans_sort_by_low(spans->by_high, spans->count);
    for (uint32_t i = 0; i < spans->count; i++)
        spans->by_high[i] = turned(spans->by_high[i]);
}
