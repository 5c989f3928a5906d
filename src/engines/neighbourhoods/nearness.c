#include "engines/neighbourhoods/nearness.h"

#include "tuning/passes.h"

static uint32_t distance_of(int64_t amount) {
    return (uint32_t)MIN(magnitude_of(amount), INT32_MAX);
}

static void place_view(Nearness *nearness, View view, uint32_t distance) {
    if (!view_is_constant(view))
        nearness->of_variable[view.variable] = distance;
}

/* Makes the nodes of a route as near as its nearest stop. */
static void level_route(const Nearness *nearness, uint32_t anchor) {
    const bool *const is_anchor = nearness->recovered->routing.is_anchor;
    const uint32_t *const next = nearness->state;
    uint32_t *const distance = nearness->of_part;
    distance[anchor] = INT32_MAX;
    for (uint32_t stop = next[anchor]; !is_anchor[stop]; stop = next[stop])
        distance[anchor] = MIN(distance[anchor], distance[stop]);
    for (uint32_t stop = next[anchor]; !is_anchor[stop]; stop = next[stop])
        distance[stop] = distance[anchor];
}

/* A node is as far from the centre as the arc between them costs. Half of the time, routes are
 * taken whole. */
static void measure_nodes(const Nearness *nearness, Random *random) {
    const Routing *const routing = &nearness->recovered->routing;
    const uint32_t centre = random_index(random, routing->nodes);
    const bool takes_whole_routes = random_chance(random, 0.5);
    for (uint32_t node = 0; node < routing->nodes; node++)
        nearness->of_part[node] =
            distance_of(MIN(routing->cost[arc_between(routing, centre, node)],
                            routing->cost[arc_between(routing, node, centre)]));
    nearness->of_part[centre] = 0;
    for (uint32_t node = 0; takes_whole_routes && node < routing->nodes; node++)
        if (routing->is_anchor[node])
            level_route(nearness, node);
}

static void measure_routes(Nearness *nearness, Random *random) {
    const Routing *const routing = &nearness->recovered->routing;
    const uint32_t *const distance = nearness->of_part;
    routing_read(routing, nearness->values, nearness->state);
    measure_nodes(nearness, random);
    for (uint32_t node = 0; node < routing->nodes; node++) {
        if (routing->views)
            place_view(nearness, routing->views[node], distance[node]);
        if (node < routing->positions)
            nearness->of_variable[routing->position[node]] =
                distance[routing_node_at(routing, nearness->values, node)];
        for (uint32_t head = 0; routing->fact && head < routing->nodes; head++)
            if (routing->fact[arc_between(routing, node, head)].variable != NONE)
                nearness->of_variable[routing->fact[arc_between(routing, node, head)].variable] =
                    MAX(distance[node], distance[head]);
    }
}

/* Each variable that a choice determines is as far as the choice. */
static void place_modes(Nearness *nearness, const Modes *modes, const uint32_t *distance) {
    for (uint32_t x = 0; x < nearness->network->variables; x++)
        if (modes->of_variable[x].choice != NONE)
            nearness->of_variable[x] = distance[modes->of_variable[x].choice];
}

static int64_t time_of(const Nearness *nearness, uint32_t event) {
    const ShopEvent *const own = &nearness->recovered->shop.events[event];
    return own->variable == NONE ? own->range.low : nearness->values[own->variable];
}

static void measure_times(Nearness *nearness, Random *random) {
    const Shop *const shop = &nearness->recovered->shop;
    const int64_t centre = time_of(nearness, random_index(random, shop->event_count));
    fill_none(nearness->of_part, shop->modes.choices.count);
    for (const Usage *usage = shop->usages; usage < shop->usages + shop->usage_count; usage++)
        if (usage->choice != NONE)
            nearness->of_part[usage->choice] =
                distance_of(time_of(nearness, usage->event) - centre);
    place_modes(nearness, &shop->modes, nearness->of_part);
    for (uint32_t e = 0; e < shop->event_count; e++)
        if (shop->events[e].variable != NONE)
            nearness->of_variable[shop->events[e].variable] =
                distance_of(time_of(nearness, e) - centre);
}

static uint32_t nearest_row(const Nearness *nearness, uint32_t option) {
    const Allocation *const allocation = &nearness->recovered->allocation;
    uint32_t least = INT32_MAX;
    FOR_EACH_ROW_ENTRY (entry, allocation, option)
        least = MIN(least, nearness->of_part[entry->row]);
    return least;
}

/* A row is about as far as one item finds it dear, and a choice as far as the nearest row of its
 * pick. */
static void measure_bins(Nearness *nearness, Random *random) {
    const Allocation *const allocation = &nearness->recovered->allocation;
    const uint32_t choices = allocation->modes.choices.count;
    const uint32_t item = random_index(random, choices);
    uint32_t *const of_row = nearness->of_part;
    for (uint32_t row = 0; row < allocation->row_count; row++)
        of_row[row] = allocation->options + random_index(random, allocation->row_count);
    for (uint32_t option = allocation->first_option[item];
         option < allocation->first_option[item + 1]; option++) {
        uint32_t cheaper = 0;
        for (uint32_t other = allocation->first_option[item];
             other < allocation->first_option[item + 1]; other++)
            cheaper += allocation->price[other] < allocation->price[option];
        FOR_EACH_ROW_ENTRY (entry, allocation, option)
            of_row[entry->row] = cheaper + random_index(random, 2 + cheaper);
    }
    modes_read(&allocation->modes, nearness->values, nearness->state);
    for (uint32_t c = 0; c < choices; c++)
        nearness->state[c] =
            allocation->is_gate[c]
                ? NONE
                : nearest_row(nearness, allocation->first_option[c] + nearness->state[c]);
    place_modes(nearness, &allocation->modes, nearness->state);
}

uint64_t nearness_measure(Nearness *nearness, const Index *solution, Random *random) {
    const Network *const network = nearness->network;
    fill_none(nearness->of_variable, network->variables);
    for (uint32_t x = 0; x < network->variables; x++)
        nearness->values[x] = domain_value(network->domain[x], solution[x]);
    if (nearness->recovered->routing.nodes > 0)
        measure_routes(nearness, random);
    else if (nearness->recovered->shop.operations > 0)
        measure_times(nearness, random);
    else
        measure_bins(nearness, random);
    return 20 * (uint64_t)network->variables;
}

bool nearness_init(Nearness *nearness, Pool *pool, Task *task) {
    *nearness = (Nearness){.network = task->network};
    if (!pass_is_on(PASS_NEARBY_PARTS) || !may_have_structure(task->network))
        return true;
    const Recovered *const recovered = task_recovered(task);
    if (!recovered || !recovered_any(recovered))
        return recovered != NULL;
    const uint32_t variables = task->network->variables;
    const size_t parts =
        (size_t)variables + recovered->routing.nodes + recovered->allocation.row_count;
    nearness->recovered = recovered;
    return POOL_ARRAY(pool, nearness->of_variable, variables) &&
           POOL_ARRAY(pool, nearness->values, variables) &&
           POOL_ARRAY(pool, nearness->state, parts) && POOL_ARRAY(pool, nearness->of_part, parts);
}
