/* What limits the stops of one route: a quantity that each of them adds to, or the bins of the
 * vehicles. */
#include "recover/route_parts.h"

/* A quantity, read forward or from the far end of the routes with its sign turned. Either way each
 * stop adds its demand as it is entered. */
typedef struct Reading {
    const Routing *routing;
    const Quantity *quantity;
    bool is_mirrored;
} Reading;

static size_t arc_read(Reading reading, uint32_t from, uint32_t to) {
    return reading.is_mirrored ? arc_between(reading.routing, to, from)
                               : arc_between(reading.routing, from, to);
}

static bool has_arc(Reading reading, uint32_t from, uint32_t to) {
    return reading.is_mirrored ? routing_has_arc(reading.routing, to, from)
                               : routing_has_arc(reading.routing, from, to);
}

/* The least that the quantity is at the end of an arc, and the most at its start. */
static Range ends_of(Reading reading, uint32_t from, uint32_t to) {
    const Passage *const passage = &reading.quantity->passage[arc_read(reading, from, to)];
    return reading.is_mirrored ? (Range){-passage->tail.high, -passage->least}
                               : (Range){passage->least, passage->tail.high};
}

static bool carries(const Routing *routing, const Quantity *quantity, uint32_t node) {
    return !routing->is_anchor[node] && !view_is_constant(quantity->at[node]);
}

/* The rises along the arcs into a stop from other stops. The range is empty if there are none. */
static Range rises_into(Reading reading, uint32_t stop) {
    Range rises = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t from = 0; from < reading.routing->nodes; from++) {
        if (!carries(reading.routing, reading.quantity, from) || !has_arc(reading, from, stop))
            continue;
        const int64_t rise = least_rise(&reading.quantity->passage[arc_read(reading, from, stop)]);
        rises = (Range){MIN(rises.low, rise), MAX(rises.high, rise)};
    }
    return rises;
}

/* The least that the quantity is before the demand of a stop that follows a node, and the most that
 * it is at a stop that leads to one. */
static Range limits_at(Reading reading, const int64_t *demand, uint32_t node) {
    Range limits = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t stop = 0; stop < reading.routing->nodes; stop++) {
        if (demand[stop] == NO_DEMAND)
            continue;
        if (has_arc(reading, node, stop))
            limits.low = MIN(limits.low, ends_of(reading, node, stop).low - demand[stop]);
        if (has_arc(reading, stop, node))
            limits.high = MAX(limits.high, ends_of(reading, stop, node).high);
    }
    return limits;
}

/* The capacity is 0 if it found none. */
static Load read_load(Reading reading, Pool *pool) {
    const Routing *const routing = reading.routing;
    Load load = {0};
    if (!POOL_ARRAY(pool, load.demand, routing->nodes))
        return load;
    for (uint32_t node = 0; node < routing->nodes; node++) {
        const bool is_carrier = carries(routing, reading.quantity, node);
        const Range rises = is_carrier ? rises_into(reading, node) : (Range){NO_LAG, NO_LAG};
        const int64_t demand = rises.low > rises.high ? 0 : MIN(rises.low, LARGEST_LAG);
        load.demand[node] = demand < -LARGEST_LAG ? NO_DEMAND : demand;
    }
    Range limits = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t node = 0; node < routing->nodes; node++) {
        const Range own = limits_at(reading, load.demand, node);
        limits = (Range){MIN(limits.low, own.low), MAX(limits.high, own.high)};
    }
    load.capacity = limits.high - limits.low <= LARGEST_LAG ? MAX(limits.high - limits.low, 0) : 0;
    return load;
}

/* The number of routes that the stops fill. */
static double fullness(const Routing *routing, Load load) {
    double total = 0;
    for (uint32_t node = 0; load.capacity > 0 && node < routing->nodes; node++)
        total += (double)MAX(load.demand[node], 0) / (double)load.capacity;
    return total;
}

/* Whether a stop has the same label as any that may come before it. */
static bool inherits_label(const Routing *routing, const Quantity *label, uint32_t stop) {
    for (uint32_t from = 0; from < routing->nodes; from++) {
        const size_t arc = arc_between(routing, from, stop);
        if (routing_has_arc(routing, from, stop) && carries(routing, label, from) &&
            (label->passage[arc].lag < 0 || label->passage[arc].back < 0))
            return false;
    }
    return carries(routing, label, stop);
}

/* The bin of that rank among those of a label, or NULL. */
static const RouteBin *bin_of(const Routing *routing, int64_t label, uint32_t rank) {
    for (const RouteBin *bin = routing->bins; bin < routing->bins + routing->bin_count; bin++)
        if (bin->label == label && rank-- == 0)
            return bin;
    return NULL;
}

/* A stop weighs its least over the labels that it can have, if each has a bin of that rank. */
static int64_t demand_in_bins(const Routing *routing, uint32_t stop, uint32_t rank, Load *load) {
    const uint32_t x = routing->label[stop].variable;
    int64_t demand = LARGEST_LAG;
    if (network_is_bounded(routing->network, x))
        return NO_DEMAND;
    FOR_EACH_LIVE (a, routing->network, x) {
        const RouteBin *const bin =
            bin_of(routing, domain_value(routing->network->domain[x], a), rank);
        if (!bin || bin->capacity > LARGEST_LAG)
            return NO_DEMAND;
        demand = MIN(demand, bin->weight[stop]);
        load->capacity = MAX(load->capacity, bin->capacity);
    }
    return demand;
}

typedef struct Loader {
    RouteFinder *finder;
    const Quantity *label; /* or NULL */
    bool *is_labelled;     /* Each stop inherits its label. */
    VEC(Load) loads;
    VEC(RouteBin) shifts;
} Loader;

static void add_loads_of_bins(Loader *loader) {
    const Routing *const routing = loader->finder->routing;
    for (uint32_t rank = 0; rank < routing->bin_count; rank++) {
        Load load = {0};
        if (!POOL_ARRAY(loader->finder->pool, load.demand, routing->nodes))
            return;
        for (uint32_t node = 0; node < routing->nodes; node++)
            load.demand[node] =
                loader->is_labelled[node] ? demand_in_bins(routing, node, rank, &load) : NO_DEMAND;
        if (load.capacity == 0)
            return;
        loader->finder->pool->failed |= !VEC_PUSH(loader->loads, load);
    }
}

static bool may_have(int64_t settled, int64_t label) {
    return settled == NO_LABEL || settled == label;
}

/* What all the routes with a label have room for, each between its own anchors. */
static int64_t room_of_label(Reading reading, const Range *limits, int64_t label) {
    const Routing *const routing = reading.routing;
    const int64_t *const opened =
        reading.is_mirrored ? routing->label_before : routing->label_after;
    const int64_t *const closed =
        reading.is_mirrored ? routing->label_after : routing->label_before;
    int64_t top = -MAX_MAGNITUDE;
    int64_t room = 0;
    for (uint32_t node = 0; node < routing->nodes; node++)
        if (routing->is_anchor[node] && may_have(closed[node], label))
            top = MAX(top, limits[node].high);
    for (uint32_t node = 0; node < routing->nodes; node++)
        if (routing->is_anchor[node] && may_have(opened[node], label))
            room += MAX(top - limits[node].low, 0);
    return room;
}

/* Vehicles whose anchors limit a quantity in different ways are bins of different sizes. */
static void add_shifts(Loader *loader, Reading reading, Load load) {
    const Routing *const routing = reading.routing;
    Pool *const pool = loader->finder->pool;
    Range *const limits =
        pool_alloc(&loader->finder->supposition->pool, routing->nodes, sizeof *limits);
    int64_t *const weight = pool_alloc(pool, routing->nodes, sizeof *weight);
    if (!limits || !weight)
        return;
    for (uint32_t node = 0; node < routing->nodes; node++) {
        if (routing->is_anchor[node])
            limits[node] = limits_at(reading, load.demand, node);
        else if (!loader->is_labelled[node] || load.demand[node] < 0)
            return;
        else if (must_visit(routing, node))
            weight[node] = load.demand[node];
    }
    for (uint32_t node = 0; node < routing->nodes; node++) {
        const int64_t label = routing->label_after[node];
        if (label != NO_LABEL)
            pool->failed |= !VEC_PUSH(
                loader->shifts, (RouteBin){label, room_of_label(reading, limits, label), weight});
    }
}

static void add_load_of_quantity(Loader *loader, const Quantity *quantity) {
    Routing *const routing = loader->finder->routing;
    const Reading readings[] = {{routing, quantity, false}, {routing, quantity, true}};
    const Load loads[] = {read_load(readings[0], loader->finder->pool),
                          read_load(readings[1], loader->finder->pool)};
    const bool is_mirrored = fullness(routing, loads[1]) > fullness(routing, loads[0]);
    if (fullness(routing, loads[is_mirrored]) == 0)
        return;
    loader->finder->pool->failed |= !VEC_PUSH(loader->loads, loads[is_mirrored]);
    if (loader->label)
        add_shifts(loader, readings[is_mirrored], loads[is_mirrored]);
}

void find_loads(RouteFinder *finder) {
    Routing *const routing = finder->routing;
    Loader loader = {.finder = finder};
    if (!POOL_ARRAY(&finder->supposition->pool, loader.is_labelled, routing->nodes))
        return;
    for (uint32_t q = 0; q < routing->quantity_count; q++)
        if (routing->quantities[q].at == routing->label)
            loader.label = &routing->quantities[q];
    for (uint32_t node = 0; loader.label && node < routing->nodes; node++)
        loader.is_labelled[node] = inherits_label(routing, loader.label, node);
    add_loads_of_bins(&loader);
    for (uint32_t q = 0; q < routing->quantity_count; q++)
        if (!routing->quantities[q].is_label)
            add_load_of_quantity(&loader, &routing->quantities[q]);
    routing->loads = pool_copy(finder->pool, loader.loads.items, loader.loads.count, sizeof(Load));
    routing->load_count = (uint32_t)loader.loads.count;
    routing->shifts =
        pool_copy(finder->pool, loader.shifts.items, loader.shifts.count, sizeof(RouteBin));
    routing->shift_count = (uint32_t)loader.shifts.count;
    VEC_FREE(loader.loads);
    VEC_FREE(loader.shifts);
}
