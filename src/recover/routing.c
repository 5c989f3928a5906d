#include "recover/routing.h"

uint32_t routing_node_at(const Routing *routing, const int64_t *values, uint32_t position) {
    uint32_t node = 0;
    while (position < routing->positions &&
           routing->value[node] != values[routing->position[position]])
        node++;
    return position < routing->positions ? node : routing->positions;
}

/* Each stop that follows the depot gets the next anchor, and the anchors that are left have none.
 */
static void read_arcs(const Routing *routing, const int64_t *values, uint32_t *next) {
    const uint32_t nodes = routing->nodes;
    uint32_t stops = 0;
    while (!routing->is_anchor[stops])
        stops++;
    for (uint32_t i = 0; i < nodes; i++) {
        next[i] = i < stops ? 0 : stops + (i + 1 - stops) % (nodes - stops);
        while (i < stops && next[i] < stops &&
               !fact_holds(routing->fact[arc_between(routing, i, next[i])], values))
            next[i]++;
    }
    for (uint32_t first = 0, anchor = stops; first < stops && anchor < nodes; first++) {
        if (!fact_holds(routing->fact[arc_between(routing, stops, first)], values))
            continue;
        uint32_t last = first;
        for (uint32_t steps = 0; next[last] < stops && steps < stops; steps++)
            last = next[last];
        next[last] = next[anchor];
        next[anchor++] = first;
    }
}

void routing_read(const Routing *routing, const int64_t *values, uint32_t *next) {
    if (routing->spelling == ROUTES_BY_ARCS) {
        read_arcs(routing, values, next);
        return;
    }
    for (uint32_t i = 0; i < routing->nodes; i++)
        if (routing->spelling == ROUTES_BY_POSITIONS)
            next[routing_node_at(routing, values, i)] =
                routing_node_at(routing, values, (i + 1) % routing->nodes);
        else if (routing->spelling == ROUTES_BY_SUCCESSORS)
            next[i] = (uint32_t)view_value(routing->views[i], values);
        else
            next[view_value(routing->views[i], values)] = i;
}

Fact routing_arc_fact(const Routing *routing, uint32_t tail, uint32_t head) {
    if (routing->spelling == ROUTES_BY_ARCS)
        return routing->fact[arc_between(routing, tail, head)];
    return routing->spelling == ROUTES_BY_SUCCESSORS ? view_equals(routing->views[tail], head)
                                                     : view_equals(routing->views[head], tail);
}

Range route_end_limits(const Routing *routing, const Quantity *quantity, uint32_t stop) {
    Range limits = {MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t anchor = 0; anchor < routing->nodes; anchor++) {
        const size_t in = arc_between(routing, anchor, stop);
        const size_t out = arc_between(routing, stop, anchor);
        if (routing->is_anchor[anchor] && routing->cost[in] != NO_ARC)
            limits.low = MIN(limits.low, quantity->passage[in].least);
        if (routing->is_anchor[anchor] && routing->cost[out] != NO_ARC)
            limits.high = MAX(limits.high, quantity->passage[out].tail.high);
    }
    return limits;
}
