#include "writers.h"

#include <inttypes.h>

/* Writes factors for the values, some zero or negative, and returns the sum of the products. */
static int64_t put_factors(Maker *maker, const char *tag, const List *values, bool constants) {
    const List factors =
        pick_list(maker, values->count, chance(maker, 0.5) ? -3 : 0, constants ? 5 : 3);
    int64_t sum = 0;
    for (uint32_t i = 0; i < values->count; i++)
        sum += values->item[i] * factors.item[i];
    aim(maker, -2, 3);
    put_list(maker, tag, &factors, constants);
    return sum;
}

void write_sum(Maker *maker, uint32_t variant) {
    if (variant & WITH_BOOLEANS)
        aim(maker, 0, 1);
    put(maker, "<sum>");
    const List values = put_any_list(maker, "list",
                                     pick_length(maker, variant & WITH_BOOLEANS ? 9
                                                        : variant & WITH_TERMS  ? 3
                                                                                : 5));
    int64_t sum = 0;
    for (uint32_t i = 0; i < values.count; i++)
        sum += values.item[i];
    if (variant & WITH_WEIGHTS)
        sum = put_factors(maker, "coeffs", &values, !(variant & WITH_TERMS));
    put_condition(maker, sum);
    put(maker, "</sum>");
}

void write_knapsack(Maker *maker, uint32_t variant) {
    aim(maker, chance(maker, 0.2) ? -1 : 0, 2);
    put(maker, "<knapsack>");
    const List values =
        put_any_list(maker, "list", pick_length(maker, variant & WITH_TERMS ? 2 : 5));
    put_condition(maker, put_factors(maker, "weights", &values, !(variant & WITH_TERMS)));
    put_condition(maker, put_factors(maker, "profits", &values, !(variant & WITH_TERMS)));
    put(maker, "</knapsack>");
}

static int64_t count_among(const List *items, const List *values) {
    int64_t count = 0;
    for (uint32_t i = 0; i < items->count; i++)
        count += has(values, items->item[i]);
    return count;
}

void write_count(Maker *maker, uint32_t variant) {
    put(maker, "<count>");
    const List items = put_any_list(maker, "list", pick_length(maker, 5));
    const List values = pick_list(maker, pick_count(maker, 1, 3), maker->aim.low, maker->aim.high);
    put_list(maker, "values", &values, !(variant & WITH_TERMS));
    put_condition(maker, count_among(&items, &values));
    put(maker, "</count>");
}

void write_n_values(Maker *maker, uint32_t variant) {
    put(maker, "<nValues>");
    const List items = put_any_list(maker, "list", pick_length(maker, 5));
    List seen = {0};
    if (variant & WITH_EXCEPT) {
        seen = pick_list(maker, pick_count(maker, 1, 2), maker->aim.low, maker->aim.high);
        put_list(maker, "except", &seen, true);
    }
    const uint32_t excepted = seen.count;
    for (uint32_t i = 0; i < items.count; i++)
        if (!has(&seen, items.item[i]))
            append(&seen, items.item[i]);
    put_condition(maker, seen.count - excepted);
    put(maker, "</nValues>");
}

/* A constant, a term or a range. */
static void put_amount(Maker *maker, int64_t amount, uint32_t variant) {
    put(maker, " ");
    aim(maker, amount - 1, amount + 2);
    if ((variant & WITH_RANGES) && chance(maker, 0.8)) {
        const int64_t low = told(maker, amount) - chance(maker, 0.5);
        put(maker, "%" PRId64 "..%" PRId64, low, low + 1 + chance(maker, 0.3));
    } else {
        (variant & WITH_LOADS ? put_term : put_constant)(maker, amount);
    }
}

void write_cardinality(Maker *maker, uint32_t variant) {
    put(maker, "<cardinality>");
    const List items = put_any_list(
        maker, "list", pick_length(maker, variant & (WITH_TERMS | WITH_LOADS) ? 4 : 5));
    List values = pick_list(maker, pick_count(maker, 1, 3), maker->aim.low, maker->aim.high);
    for (uint32_t i = 0; (variant & WITH_CLOSURE) && i < items.count; i++)
        if (!has(&values, items.item[i]))
            append(&values, items.item[i]);
    put_list(maker, variant & WITH_CLOSURE ? "values closed='true'" : "values", &values,
             !(variant & WITH_TERMS));
    put(maker, "<occurs>");
    for (uint32_t i = 0; i < values.count; i++)
        put_amount(maker, count_among(&items, &(List){1, {values.item[i]}}), variant);
    put(maker, " </occurs></cardinality>");
}

static int64_t load_of(const List *bins, const List *sizes, int64_t bin) {
    int64_t load = 0;
    for (uint32_t i = 0; i < bins->count; i++)
        load += bins->item[i] == bin ? sizes->item[i] : 0;
    return load;
}

static void put_bin_conditions(Maker *maker, const List *bins, const List *sizes,
                               uint32_t variant) {
    const char *const tag = variant & WITH_LIMITS  ? "limits"
                            : variant & WITH_LOADS ? "loads"
                                                   : "conditions";
    const int64_t start = variant & WITH_INDEX ? pick(maker, -1, 1) : 0;
    put(maker, "<%s", tag);
    if (start != 0)
        put(maker, " startIndex='%" PRId64 "'", start);
    put(maker, ">");
    for (int64_t bin = start, end = start + pick(maker, 2, 3); bin < end; bin++) {
        const int64_t load = load_of(bins, sizes, bin);
        if (variant & WITH_INDEX)
            put_test(maker, &(List){1, {load}});
        else
            put_amount(maker, load + ((variant & WITH_LIMITS) && chance(maker, 0.4)),
                       chance(maker, variant & WITH_LOADS ? 0.8 : 0.2) ? WITH_LOADS : 0);
    }
    put(maker, " </%s>", tag);
}

void write_bin_packing(Maker *maker, uint32_t variant) {
    aim(maker, chance(maker, 0.2) ? -1 : 0, 2);
    put(maker, "<binPacking>");
    const List bins = put_any_list(maker, "list", pick_length(maker, variant & WITH_TERMS ? 3 : 5));
    aim(maker, chance(maker, 0.2) ? -2 : 0, 4);
    const List sizes = pick_list(maker, bins.count, maker->aim.low, maker->aim.high);
    put_list(maker, "sizes", &sizes, !(variant & WITH_TERMS));
    if (variant & (WITH_LIMITS | WITH_LOADS | WITH_INDEX)) {
        put_bin_conditions(maker, &bins, &sizes, variant);
    } else {
        List loads = {0};
        for (uint32_t i = 0; i < bins.count; i++)
            append(&loads, load_of(&bins, &sizes, bins.item[i]));
        put(maker, "<condition> ");
        put_test(maker, &loads);
        put(maker, " </condition>");
    }
    put(maker, "</binPacking>");
}

static bool fits(const List *origins, const List *lengths, uint32_t dimensions, bool zero_ignored) {
    const uint32_t last = origins->count - dimensions;
    for (uint32_t box = 0; box < last; box += dimensions) {
        bool apart = false;
        for (uint32_t a = box, b = last; b < origins->count; a++, b++)
            apart |= origins->item[a] + lengths->item[a] <= origins->item[b] ||
                     origins->item[b] + lengths->item[b] <= origins->item[a] ||
                     (zero_ignored && (lengths->item[a] == 0 || lengths->item[b] == 0));
        if (!apart)
            return false;
    }
    return true;
}

/* Boxes are dropped at random into a room that grows until they fit. */
void write_no_overlap(Maker *maker, uint32_t variant) {
    const uint32_t dimensions = variant & WITH_BOXES ? 2 + chance(maker, 0.15) : 1;
    const uint32_t boxes = pick_length(maker, dimensions > 1 || (variant & WITH_TERMS) ? 3 : 4);
    const bool zero_ignored = chance(maker, 0.6);
    const int64_t shortest = chance(maker, 0.6) ? 1 : chance(maker, 0.7) ? 0 : -1;
    const int64_t low = maker->aim.low;
    List origins = {0};
    List lengths = {0};
    int64_t room = 1;
    while (origins.count < boxes * dimensions) {
        for (uint32_t d = 0; d < dimensions; d++) {
            append(&origins, pick(maker, low, low + room));
            append(&lengths, pick(maker, shortest, 3));
        }
        if (!fits(&origins, &lengths, dimensions, zero_ignored)) {
            lengths.count = origins.count -= dimensions;
            room += chance(maker, 0.3);
        }
    }
    put(maker, "<noOverlap%s>", zero_ignored ? "" : " zeroIgnored='false'");
    for (uint32_t part = 0; part < 2; part++) {
        const bool constants = part == 1 && !(variant & WITH_TERMS);
        aim(maker, part == 0 ? low : shortest, part == 0 ? low + room : 3);
        if (dimensions > 1)
            put_rows(maker, part == 0 ? "origins" : "lengths", part == 0 ? &origins : &lengths,
                     dimensions, constants);
        else
            put_list(maker, part == 0 ? "origins" : "lengths", part == 0 ? &origins : &lengths,
                     constants);
    }
    put(maker, "</noOverlap>");
}

static int64_t load_at(const List *origins, const List *lengths, const List *heights,
                       int64_t time) {
    int64_t load = 0;
    for (uint32_t i = 0; i < origins->count; i++)
        if (origins->item[i] <= time && time < origins->item[i] + lengths->item[i])
            load += heights->item[i];
    return load;
}

void write_cumulative(Maker *maker, uint32_t variant) {
    const bool odd = chance(maker, 0.25);
    put(maker, "<cumulative>");
    const List origins = put_any_list(
        maker, "origins", pick_length(maker, variant & (WITH_TERMS | WITH_ENDS) ? 3 : 5));
    const Range times = maker->aim;
    const List lengths = pick_list(maker, origins.count, odd ? -1 : chance(maker, 0.7), 3);
    const List heights = pick_list(maker, origins.count, odd ? -2 : chance(maker, 0.7), 3);
    List ends = {0};
    List loads = {1, {0}};
    for (uint32_t i = 0; i < origins.count; i++) {
        append(&ends, origins.item[i] + lengths.item[i]);
        append(&loads, load_at(&origins, &lengths, &heights, origins.item[i]));
        append(&loads, load_at(&origins, &lengths, &heights, ends.item[i]));
    }
    const uint32_t varying = variant & WITH_TERMS ? pick_count(maker, 1, 3)
                                                  : (variant & WITH_ENDS) && chance(maker, 0.5);
    aim(maker, odd ? -1 : 0, 3);
    put_list(maker, "lengths", &lengths, !(varying & 1));
    aim(maker, times.low + 1, times.high + 2);
    if (variant & WITH_ENDS)
        put_list(maker, "ends", &ends, false);
    aim(maker, odd ? -1 : 0, 3);
    put_list(maker, "heights", &heights, !(varying & 2));
    put(maker, "<condition> ");
    if (chance(maker, 0.5)) {
        put_test(maker, &loads);
    } else {
        int64_t peak = 0;
        for (uint32_t i = 0; i < loads.count; i++)
            peak = MAX(peak, loads.item[i]);
        put(maker, "(le,");
        put_amount(maker, peak, chance(maker, 0.3) ? WITH_LOADS : 0);
        put(maker, ")");
    }
    put(maker, " </condition></cumulative>");
}

/* No value is in an empty range, so only a lie can say that one is. */
void write_empty_range(Maker *maker, uint32_t variant) {
    static const char *const tags[] = {"sum", "nValues", "minimum", "maximumArg", "element"};
    (void)variant;
    const char *const tag = tags[pick(maker, 0, COUNT_OF(tags) - 1)];
    const int64_t low = pick(maker, maker->aim.low, maker->aim.high + 1);
    const int64_t high = low - pick(maker, 1, 3);
    put(maker, "<%s>", tag);
    (void)put_any_list(maker, "list", pick_length(maker, 3));
    put(maker, "<condition> (%s,%" PRId64 "..%" PRId64 ") </condition></%s>",
        chance(maker, maker->lies) ? "in" : "notin", low, high, tag);
}

void write_flow(Maker *maker, uint32_t variant) {
    put(maker, "<flow>");
    const List amounts = put_any_list(maker, "list", pick_length(maker, 5));
    const List weights = pick_list(maker, amounts.count, -2, 4);
    List balances = {pick_count(maker, 2, 4)};
    List ends = {0};
    int64_t cost = 0;
    for (uint32_t arc = 0; arc < amounts.count; arc++) {
        /* The first arc shows that the nodes are numbered from 0, and the last that all occur. */
        const int64_t from = arc == 0 ? 0 : pick(maker, 0, balances.count - 1);
        const int64_t to =
            arc + 1 == amounts.count ? balances.count - 1 : pick(maker, 0, balances.count - 1);
        append(&ends, from);
        append(&ends, to);
        balances.item[from] += amounts.item[arc];
        balances.item[to] -= amounts.item[arc];
        cost += weights.item[arc] * amounts.item[arc];
    }
    put_list(maker, "balance", &balances, !(variant & WITH_TERMS));
    put(maker, "<arcs> ");
    for (uint32_t i = 0; i < ends.count; i += 2)
        put(maker, "(%d,%d)", (int32_t)ends.item[i], (int32_t)ends.item[i + 1]);
    put(maker, " </arcs>");
    if (variant & WITH_WEIGHTS) {
        put_list(maker, "weights", &weights, true);
        put_condition(maker, cost);
    }
    put(maker, "</flow>");
}
