/* What a model says about whole routes, through a quantity that is the same all along each: which
 * stops a vehicle can carry, and which go together. */
#include "recover/route_parts.h"

typedef struct Labeller {
    RouteFinder *finder;
    uint32_t *stop_of; /* for each variable: the last stop that has it as its label, or NONE */
    VEC(Partner) partners;
    VEC(RouteBin) bins;
} Labeller;

/* The label that all the arcs between an anchor and the stops, on one side, give the stop. */
static int64_t settled_label(const Labeller *labeller, uint32_t anchor, bool is_after) {
    const RouteFinder *const finder = labeller->finder;
    const Routing *const routing = finder->routing;
    int64_t label = NO_LABEL;
    for (uint32_t stop = 0; stop < routing->nodes; stop++) {
        if (routing->is_anchor[stop] || view_is_constant(routing->label[stop]) ||
            !suppose_arc(finder, is_after ? anchor : stop, is_after ? stop : anchor))
            continue;
        const Range range = supposed_range(finder->supposition, routing->label[stop].variable);
        if (range.low != range.high || (label != NO_LABEL && label != range.low))
            return NO_LABEL;
        label = range.low;
    }
    return label;
}

/* The other terms of the row count at their least. Stops that share a variable share its weight. */
static void add_bin(Labeller *labeller, const Primitive *row, int64_t sign) {
    const Routing *const routing = labeller->finder->routing;
    RouteBin bin = {.label = row->facts[0].value,
                    .capacity = sign > 0 ? row->range.high : -row->range.low};
    if (bin.capacity >= MAX_MAGNITUDE)
        return;
    for (uint32_t i = 0; i < row->fact_count; i++) {
        const Fact fact = row->facts[i];
        if (labeller->stop_of[fact.variable] == NONE)
            bin.capacity -= MIN(sign * row->weights[i], 0);
        else if (fact.test != TEST_EQUAL || fact.value != bin.label || sign * row->weights[i] < 0)
            return;
    }
    for (uint32_t i = 0; i < row->view_count; i++)
        bin.capacity -= network_view_range(routing->network,
                                           sign > 0 ? row->views[i] : view_negated(row->views[i]))
                            .low;
    if (!POOL_ARRAY(labeller->finder->pool, bin.weight, routing->nodes))
        return;
    for (uint32_t i = 0; i < row->fact_count; i++)
        if (labeller->stop_of[row->facts[i].variable] != NONE)
            bin.weight[labeller->stop_of[row->facts[i].variable]] += sign * row->weights[i];
    labeller->finder->pool->failed |= !VEC_PUSH(labeller->bins, bin);
}

static void add_partners(Labeller *labeller, uint32_t one, uint32_t other, Tie tie) {
    if (one == NONE || other == NONE || one == other)
        return;
    labeller->finder->pool->failed |=
        !VEC_PUSH(labeller->partners, (Partner){one, other, tie}) ||
        !VEC_PUSH(labeller->partners, (Partner){other, one, tie == TIE_BEFORE ? TIE_AFTER : tie});
}

/* The stop whose label a view is, up to its sign, or NONE. */
static uint32_t stop_at(const Labeller *labeller, View view) {
    return magnitude_of(view.scale) == 1 && view.offset == 0 ? labeller->stop_of[view.variable]
                                                             : NONE;
}

static void read_primitive_on_labels(Labeller *labeller, const Primitive *primitive) {
    const View *const views = primitive->views;
    if (primitive->kind == PRIMITIVE_LINEAR && fact_is_true(primitive->guard) &&
        primitive->fact_count > 1 && labeller->stop_of[primitive->facts[0].variable] != NONE)
        add_bin(labeller, primitive, primitive->weights[0] > 0 ? 1 : -1);
    else if (primitive->kind == PRIMITIVE_DISEQUAL && primitive->view_count == 2 &&
             primitive->range.low == 0 && views[0].scale == -views[1].scale)
        add_partners(labeller, stop_at(labeller, views[0]), stop_at(labeller, views[1]), TIE_APART);
    else if (primitive->kind == PRIMITIVE_ALL_DIFFERENT && !primitive->except)
        for (uint32_t j = 0; j < primitive->view_count; j++)
            for (uint32_t i = 0; i < j && stop_at(labeller, views[j]) != NONE; i++)
                if (views[i].scale == views[j].scale)
                    add_partners(labeller, stop_at(labeller, views[i]), stop_at(labeller, views[j]),
                                 TIE_APART);
}

static bool forbids_equal_values(const Network *network, uint32_t arc) {
    const uint32_t x = arc_source(network, arc);
    FOR_EACH_LIVE (a, network, x) {
        const uint32_t b = domain_index(network->domain[arc_target(network, arc)],
                                        domain_value(network->domain[x], a));
        if (b != NONE && arc_allows(network, arc, a, b))
            return false;
    }
    return true;
}

static void read_labels(Labeller *labeller) {
    Routing *const routing = labeller->finder->routing;
    const Network *const network = routing->network;
    for (uint32_t node = 0; node < routing->nodes; node++) {
        const View label = routing->label[node];
        routing->label_after[node] =
            routing->is_anchor[node] ? settled_label(labeller, node, true) : NO_LABEL;
        routing->label_before[node] =
            routing->is_anchor[node] ? settled_label(labeller, node, false) : NO_LABEL;
        if (routing->is_anchor[node] || view_is_constant(label))
            continue;
        add_partners(labeller, node, labeller->stop_of[label.variable], TIE_TOGETHER);
        labeller->stop_of[label.variable] = node;
    }
    for (size_t p = 0; p < network->primitives.count; p++)
        read_primitive_on_labels(labeller, &network->primitives.items[p]);
    for (uint32_t arc = 0; arc < network->source.count; arc += 2) {
        const uint32_t one = labeller->stop_of[arc_source(network, arc)];
        const uint32_t other = labeller->stop_of[arc_target(network, arc)];
        if (one != NONE && other != NONE && forbids_equal_values(network, arc))
            add_partners(labeller, one, other, TIE_APART);
    }
}

static bool never_falls(const Routing *routing, const Quantity *quantity) {
    for (uint32_t tail = 0; tail < routing->nodes; tail++)
        for (uint32_t head = 0; !routing->is_anchor[tail] && head < routing->nodes; head++) {
            const size_t arc = arc_between(routing, tail, head);
            const Passage *const passage = &quantity->passage[arc];
            if (head != tail && !routing->is_anchor[head] && routing->cost[arc] != NO_ARC &&
                passage->lag < 0 && passage->least < passage->tail.high)
                return false;
        }
    return true;
}

/* A quantity that never falls puts two stops in order, if it is to be larger at the second. */
static void read_orders(Labeller *labeller, const Quantity *quantity) {
    const RouteFinder *const finder = labeller->finder;
    const Lags *const base = &finder->supposition->base;
    for (size_t i = 0; i < base->count; i++) {
        const Lag lag = base->items[i];
        const uint32_t from = finder->port_of[lag.from];
        const uint32_t to = finder->port_of[lag.to];
        if (from == NONE || to == NONE || lag.amount <= 0 || finder->routing->is_anchor[from] ||
            finder->routing->is_anchor[to])
            continue;
        const int64_t sign = quantity->at[from].scale;
        if (sign != 0 && views_agree(quantity->at[from], (View){sign, 0, lag.from}) &&
            views_agree(quantity->at[to], (View){sign, 0, lag.to}))
            add_partners(labeller, sign > 0 ? from : to, sign > 0 ? to : from, TIE_BEFORE);
    }
}

static void keep_findings(const Labeller *labeller) {
    Routing *const routing = labeller->finder->routing;
    Pool *const pool = labeller->finder->pool;
    const uint32_t count = (uint32_t)labeller->partners.count;
    uint32_t *const stop = pool_alloc(pool, count, sizeof *stop);
    for (uint32_t i = 0; stop && i < count; i++)
        stop[i] = labeller->partners.items[i].stop;
    if (stop)
        (void)buckets_build(&routing->partners_of, pool, stop, count, routing->nodes);
    routing->partners = pool_copy(pool, labeller->partners.items, count, sizeof(Partner));
    routing->bins = pool_copy(pool, labeller->bins.items, labeller->bins.count, sizeof(RouteBin));
    routing->bin_count = (uint32_t)labeller->bins.count;
}

void find_labels(RouteFinder *finder) {
    Routing *const routing = finder->routing;
    Labeller labeller = {.finder = finder};
    if (!POOL_ARRAY(&finder->supposition->pool, labeller.stop_of, routing->network->variables) ||
        !POOL_ARRAY(finder->pool, routing->label_after, routing->nodes) ||
        !POOL_ARRAY(finder->pool, routing->label_before, routing->nodes))
        return;
    fill_none(labeller.stop_of, routing->network->variables);
    for (const Quantity *quantity = routing->quantities;
         quantity < routing->quantities + routing->quantity_count; quantity++)
        if (quantity->is_label && !routing->label)
            routing->label = quantity->at;
        else if (!quantity->is_label && never_falls(routing, quantity))
            read_orders(&labeller, quantity);
    if (routing->label)
        read_labels(&labeller);
    keep_findings(&labeller);
    VEC_FREE(labeller.partners);
    VEC_FREE(labeller.bins);
}
