#include "check/definitions.h"

/* `at` counts over the dimensions of all the boxes. */
static bool ends_by(const Judge *judge, size_t at, size_t other) {
    const int64_t *const origins = judge->part[PART_LIST].items;
    return (Exact)origins[at] + judge->part[PART_SECOND].items[at] <= origins[other];
}

static bool are_apart(const Judge *judge, size_t box, size_t other) {
    for (size_t d = 0; d < judge->constraint->row_length; d++)
        if (ends_by(judge, box + d, other + d) || ends_by(judge, other + d, box + d))
            return true;
    return false;
}

static bool is_ignored(const Judge *judge, size_t box) {
    for (size_t d = 0; d < judge->constraint->row_length; d++)
        if (judge->part[PART_SECOND].items[box + d] == 0)
            return (judge->constraint->flags & FLAG_ZERO_IGNORED) != 0;
    return false;
}

/* The dimension in which the fewest boxes lie side by side, on average. */
static size_t thinnest_dimension(const Judge *judge) {
    const Integers *const origins = &judge->part[PART_LIST];
    const size_t dimensions = judge->constraint->row_length;
    size_t best = 0;
    double least = 0;
    for (size_t d = 0; dimensions > 1 && d < dimensions; d++) {
        Range span = {INT64_MAX, INT64_MIN};
        double lengths = 0;
        for (size_t at = d; at < origins->count; at += dimensions) {
            span = (Range){MIN(span.low, origins->items[at]), MAX(span.high, origins->items[at])};
            lengths += (double)judge->part[PART_SECOND].items[at];
        }
        const double depth = lengths / (double)range_size(span);
        if (d == 0 || depth < least) {
            best = d;
            least = depth;
        }
    }
    return best;
}

/* Leaves a key in the scratch for each box that counts, in the order of their origins in one
 * dimension. Its low half is where the box starts in the lists. */
static bool sort_boxes(Judge *judge, size_t dimension) {
    const Integers *const origins = &judge->part[PART_LIST];
    Integers *const keys = &judge->scratch;
    keys->count = 0;
    if (!judge_rank(judge, origins) || !judge_allocated(judge, VEC_RESERVE(*keys, origins->count)))
        return false;
    for (uint32_t box = 0; box < origins->count; box += judge->constraint->row_length)
        if (!is_ignored(judge, box))
            keys->items[keys->count++] =
                (int64_t)make_key(judge_position(judge, origins->items[box + dimension]), box);
    sort_distinct(keys);
    return true;
}

/* A sweep: each box is held only against the later ones that start before it ends. */
bool holds_no_overlap(Judge *judge) {
    const size_t d = thinnest_dimension(judge);
    const Integers *const keys = &judge->scratch;
    if (!sort_boxes(judge, d))
        return false;
    for (size_t i = 0; i < keys->count; i++) {
        const size_t box = (uint32_t)keys->items[i];
        for (size_t j = i + 1;
             j < keys->count && !ends_by(judge, box + d, (uint32_t)keys->items[j] + d); j++)
            if (!are_apart(judge, box, (uint32_t)keys->items[j]))
                return false;
    }
    return true;
}

/* Leaves the origin and then the end of each task in the scratch. A task of no positive length
 * covers no time. */
static bool list_events(Judge *judge) {
    const Integers *const origins = &judge->part[PART_LIST];
    Integers *const times = &judge->scratch;
    times->count = 0;
    if (!judge_allocated(judge, VEC_RESERVE(*times, 2 * origins->count)))
        return false;
    for (size_t i = 0; i < origins->count; i++) {
        const Exact end = (Exact)origins->items[i] + MAX(judge->part[PART_SECOND].items[i], 0);
        if (!is_value(end))
            return judge_overflow(judge);
        times->items[times->count++] = origins->items[i];
        times->items[times->count++] = (int64_t)end;
    }
    return true;
}

/* The load is 0 before the first event, and changes only at events. */
bool holds_cumulative(Judge *judge) {
    const Integers *const ends = &judge->part[PART_THIRD];
    const Integers *const heights = &judge->part[PART_VALUES];
    for (size_t i = 0; i < ends->count; i++)
        if ((Exact)judge->part[PART_LIST].items[i] + judge->part[PART_SECOND].items[i] !=
            ends->items[i])
            return false;
    if (!list_events(judge) || !judge_rank(judge, &judge->scratch))
        return false;
    Exact *const change = judge->totals.items;
    for (size_t i = 0; i < heights->count; i++) {
        change[judge_position(judge, judge->scratch.items[2 * i])] += heights->items[i];
        change[judge_position(judge, judge->scratch.items[2 * i + 1])] -= heights->items[i];
    }
    Exact load = 0;
    for (size_t event = 0; event < judge->ranked.count; event++) {
        load += change[event];
        if (!judge_meets(judge, 0, load))
            return false;
    }
    return judge_meets(judge, 0, 0);
}

bool holds_bin_packing(Judge *judge) {
    const Integers *const bins = &judge->part[PART_LIST];
    if (!judge_rank(judge, bins))
        return false;
    Exact *const load = judge->totals.items;
    for (size_t i = 0; i < bins->count; i++)
        load[judge_position(judge, bins->items[i])] += judge->part[PART_VALUES].items[i];
    if (!(judge->constraint->flags & FLAG_PER_BIN)) {
        for (size_t used = 0; used < judge->ranked.count; used++)
            if (!judge_meets(judge, 0, load[used]))
                return false;
        return true;
    }
    for (uint32_t i = 0; i < judge->part[PART_CONDITIONS].count; i++) {
        const uint32_t used = judge_position(judge, judge->constraint->start_index[0] + i);
        if (!judge_meets(judge, i, used == NONE ? 0 : load[used]))
            return false;
    }
    return true;
}
