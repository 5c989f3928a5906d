#include "engines/sequencing/route_values.h"

#include "recover/one_of.h"

static void mark_view(bool *is_decided, View view) {
    if (!view_is_constant(view))
        is_decided[view.variable] = true;
}

bool route_values_init(RouteValues *values, Pool *pool, const Routing *routing, bool *is_decided) {
    const uint32_t nodes = routing->nodes;
    for (uint32_t node = 0; node < nodes; node++) {
        if (routing->views)
            mark_view(is_decided, routing->views[node]);
        if (node < routing->positions)
            is_decided[routing->position[node]] = true;
        for (uint32_t q = 0; q < routing->quantity_count; q++)
            mark_view(is_decided, routing->quantities[q].at[node]);
    }
    for (size_t arc = 0; routing->fact && arc < (size_t)nodes * nodes; arc++)
        if (routing->fact[arc].variable != NONE)
            is_decided[routing->fact[arc].variable] = true;
    if (!POOL_ARRAY(pool, values->told, nodes) || !POOL_ARRAY(pool, values->level, nodes))
        return false;
    fill_none(values->told, nodes);
    return true;
}

static void decide_view(Referee *referee, View view, int64_t value) {
    int64_t own = 0;
    if (!view_is_constant(view) && view_invert(view, value, &own))
        referee_decide(referee, view.variable, own);
}

static void decide_arc(Referee *referee, const Routing *routing, uint32_t tail, uint32_t head,
                       bool is_taken) {
    const Fact fact = routing->fact[arc_between(routing, tail, head)];
    if (fact.variable != NONE)
        referee_decide(referee, fact.variable, value_for(routing->network, fact, is_taken));
}

/* The anchors share their Booleans, so all the old arcs go before any new one comes. */
static void publish_arcs(RouteValues *values, const Fleet *fleet, Referee *referee) {
    const Routing *const routing = fleet->routing;
    for (uint32_t tail = 0; tail < fleet->nodes; tail++) {
        for (uint32_t head = 0; values->told[tail] == NONE && head < fleet->nodes; head++)
            decide_arc(referee, routing, tail, head, false);
        if (values->told[tail] != NONE && values->told[tail] != fleet->next[tail])
            decide_arc(referee, routing, tail, values->told[tail], false);
    }
    for (uint32_t tail = 0; tail < fleet->nodes; tail++) {
        if (values->told[tail] != fleet->next[tail])
            decide_arc(referee, routing, tail, fleet->next[tail], true);
        values->told[tail] = fleet->next[tail];
    }
}

static void publish_positions(const Fleet *fleet, Referee *referee) {
    const Routing *const routing = fleet->routing;
    uint32_t node =
        routing->nodes > routing->positions ? fleet->next[routing->positions] : fleet->anchors[0];
    for (uint32_t p = 0; p < routing->positions; p++, node = fleet->next[node])
        referee_decide(referee, routing->position[p], routing->value[node]);
}

/* One pass along the cycle raises each value to what comes before it, and one against it to what
 * comes after. A stop that is left out has only its loop. */
static void find_levels(int64_t *level, const Fleet *fleet, const Quantity *quantity) {
    const Routing *const routing = fleet->routing;
    const uint32_t first = fleet->anchors[0];
    for (uint32_t node = 0; node < fleet->nodes; node++)
        level[node] =
            MAX(quantity->passage[arc_between(routing, fleet->previous[node], node)].least,
                quantity->passage[arc_between(routing, node, fleet->next[node])].tail.low);
    uint32_t node = first;
    do {
        const uint32_t next = fleet->next[node];
        level[next] =
            MAX(level[next], level[node] + quantity->passage[arc_between(routing, node, next)].lag);
        node = next;
    } while (node != first);
    do {
        const uint32_t previous = fleet->previous[node];
        level[previous] =
            MAX(level[previous],
                level[node] + quantity->passage[arc_between(routing, previous, node)].back);
        node = previous;
    } while (node != first);
}

uint64_t route_values_publish(RouteValues *values, const Fleet *fleet, Referee *referee) {
    const Routing *const routing = fleet->routing;
    const uint32_t *const neighbour =
        routing->spelling == ROUTES_BY_PREDECESSORS ? fleet->previous : fleet->next;
    if (routing->spelling == ROUTES_BY_ARCS)
        publish_arcs(values, fleet, referee);
    else if (routing->spelling == ROUTES_BY_POSITIONS)
        publish_positions(fleet, referee);
    else
        for (uint32_t node = 0; node < fleet->nodes; node++)
            decide_view(referee, routing->views[node], neighbour[node]);
    for (const Quantity *quantity = routing->quantities;
         quantity < routing->quantities + routing->quantity_count; quantity++) {
        find_levels(values->level, fleet, quantity);
        for (uint32_t node = 0; node < fleet->nodes; node++)
            decide_view(referee, quantity->at[node], values->level[node]);
    }
    return (uint64_t)fleet->nodes * (3 + 12 * routing->quantity_count);
}
