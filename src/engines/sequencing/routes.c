/* The search on routes. It removes strings of stops that lie near each other, and puts each stop
 * back where it costs least (Christiaens and Vanden Berghe, 2020). In between it reverses a stretch
 * of a route, or exchanges the ends of two. */
#include "engines/sequencing/sequencers.h"

#include "engines/sequencing/fleet.h"
#include "engines/sequencing/route_values.h"
#include "tuning/parameters.h"

typedef struct Routes {
    Annealer *annealer;
    Fleet fleet;
    RouteValues values;
    uint32_t *stops, stop_count;
    uint32_t *near, near_count; /* for each node, the nearest stops */
    int64_t fault_cost;         /* It is above what any detour costs. */
    double *absence;            /* what leaving out each stop that must be served counts as */
    int64_t *bulk;              /* how much each stop adds to the first quantity or bin */
    uint32_t *absent,
        absent_count;  /* the stops that must be served and are not, after the last move */
    uint64_t *waiting; /* the stops to put back, under keys that order them */
    uint32_t waiting_count;
    bool *is_waiting;
} Routes;

static bool is_optional(const Routes *routes, uint32_t stop) {
    return fleet_cost(&routes->fleet, stop, stop) != NO_ARC;
}

static int64_t arc_cost(const Routes *routes, uint32_t tail, uint32_t head) {
    return MIN(fleet_cost(&routes->fleet, tail, head), routes->fault_cost);
}

static const uint32_t *near_to(const Routes *routes, uint32_t node) {
    return routes->near + (size_t)node * routes->near_count;
}

static uint32_t draw(const Routes *routes, uint32_t bound) {
    return random_index(&routes->annealer->random, bound);
}

static void add_waiting(Routes *routes, uint32_t stop) {
    if (!routes->is_waiting[stop])
        routes->waiting[routes->waiting_count++] = stop;
    routes->is_waiting[stop] = true;
}

static void take_out(Routes *routes, uint32_t stop) {
    if (fleet_has(&routes->fleet, stop))
        fleet_remove(&routes->fleet, stop);
    add_waiting(routes, stop);
}

/* Removes up to `length` stops around one. Now and then it spares a few in their middle. */
static void remove_string(Routes *routes, uint32_t stop, uint32_t length) {
    const Fleet *const fleet = &routes->fleet;
    const bool *const is_anchor = fleet->routing->is_anchor;
    uint32_t spared = length > 1 && draw(routes, 2) ? 1 + draw(routes, length) : 0;
    const uint32_t gap = spared > 0 ? 1 + draw(routes, length - 1) : 0;
    for (uint32_t back = draw(routes, length + spared);
         back > 0 && !is_anchor[fleet->previous[stop]]; back--)
        stop = fleet->previous[stop];
    for (uint32_t removed = 0; removed < length && !is_anchor[stop];) {
        const uint32_t next = fleet->next[stop];
        if (removed == gap && spared > 0) {
            spared--;
        } else {
            take_out(routes, stop);
            removed++;
        }
        stop = next;
    }
}

/* A stop cannot change its route without those that must be with it. */
static void remove_companions(Routes *routes) {
    const Routing *const routing = routes->fleet.routing;
    for (uint32_t i = 0; routes->fleet.has_ties && i < routes->waiting_count; i++) {
        const uint32_t stop = (uint32_t)routes->waiting[i];
        for (uint32_t k = 0; k < bucket_size(&routing->partners_of, stop); k++) {
            const Partner partner = routing->partners[bucket_items(&routing->partners_of, stop)[k]];
            if (partner.tie == TIE_TOGETHER)
                take_out(routes, partner.other);
        }
    }
}

/* Each string comes from another route, as long as there are enough of those. */
static void ruin(Routes *routes) {
    const Fleet *const fleet = &routes->fleet;
    const uint32_t seed = routes->absent_count > 0 && draw(routes, 2)
                              ? routes->absent[draw(routes, routes->absent_count)]
                              : routes->stops[draw(routes, routes->stop_count)];
    const uint32_t longest =
        MIN(parameters.routes_string, MAX(routes->stop_count / fleet->anchor_count, 3));
    uint32_t strings = 1 + draw(routes, MAX(4 * parameters.routes_removed / (1 + longest), 2) - 1);
    const bool may_repeat = fleet->anchor_count < strings || draw(routes, 8) == 0;
    for (uint32_t k = 0; k <= routes->near_count && strings > 0; k++) {
        const uint32_t stop = k == 0 ? seed : near_to(routes, seed)[k - 1];
        if (!fleet_has(fleet, stop)) {
            add_waiting(routes, stop);
        } else if (may_repeat || !fleet->route[fleet->route_of[stop]].is_touched) {
            remove_string(routes, stop, 1 + draw(routes, longest));
            strings--;
        }
    }
    for (uint32_t i = 0; i < routes->absent_count; i++)
        add_waiting(routes, routes->absent[i]);
    remove_companions(routes);
}

typedef struct Insertion {
    uint32_t after;
    int64_t rise;
} Insertion;

/* Now and then the best place is passed over, so that the same ruin is not always rebuilt alike. */
static inline void try_place(Routes *routes, uint32_t stop, uint32_t after, Insertion *best) {
    Fleet *const fleet = &routes->fleet;
    const uint32_t before = fleet->next[after];
    const int64_t in = fleet_cost(fleet, after, stop);
    const int64_t out = fleet_cost(fleet, stop, before);
    if (in == NO_ARC || out == NO_ARC)
        return;
    const int64_t rise = in + out - arc_cost(routes, after, before);
    if (rise >= best->rise)
        return;
    fleet->work += 6 + 4 * fleet->quantities;
    if (fleet_admits(fleet, stop, after) &&
        !random_chance(&routes->annealer->random, parameters.routes_blink))
        *best = (Insertion){after, rise};
}

/* It looks beside the nearest stops and the anchors, and elsewhere only if those have no room. */
static Insertion best_place(Routes *routes, uint32_t stop) {
    Fleet *const fleet = &routes->fleet;
    const uint32_t count = MIN(routes->near_count, parameters.routes_places);
    Insertion best = {NONE, INT64_MAX};
    for (const uint32_t *near = near_to(routes, stop); near < near_to(routes, stop) + count; near++)
        if (fleet_has(fleet, *near)) {
            try_place(routes, stop, *near, &best);
            try_place(routes, stop, fleet->previous[*near], &best);
        }
    for (const uint32_t *anchor = fleet->anchors; anchor < fleet->anchors + fleet->anchor_count;
         anchor++) {
        try_place(routes, stop, *anchor, &best);
        try_place(routes, stop, fleet->previous[*anchor], &best);
    }
    fleet->work += 6 * (uint64_t)(count + fleet->anchor_count);
    if (best.after != NONE)
        return best;
    for (uint32_t i = 0; i < routes->stop_count; i++)
        if (fleet_has(fleet, routes->stops[i]))
            try_place(routes, stop, routes->stops[i], &best);
    fleet->work += 3 * (uint64_t)routes->stop_count;
    return best;
}

/* At random, or the bulkiest first, or the furthest from the depot, or the nearest. */
static void order_waiting(Routes *routes) {
    enum { AT_RANDOM = 4, BY_BULK = 8, FAR_FIRST = 10, WAYS };
    const uint32_t way = draw(routes, WAYS);
    for (uint32_t i = 0; i < routes->waiting_count; i++) {
        const uint32_t stop = (uint32_t)routes->waiting[i];
        const int64_t distance = arc_cost(routes, routes->fleet.anchors[0], stop);
        int64_t key = way < FAR_FIRST ? -distance : distance;
        if (way < BY_BULK)
            key = way < AT_RANDOM ? draw(routes, INT32_MAX) : -routes->bulk[stop];
        routes->waiting[i] =
            make_key((uint32_t)(MIN(MAX(key, INT32_MIN), INT32_MAX) - INT32_MIN), stop);
    }
    sort_keys(routes->waiting, routes->waiting_count);
}

/* Optional stops may pay only together, so half of the time all of them are put in. It gives up,
 * and returns false, if a stop has no place where all had one. */
static bool recreate(Routes *routes) {
    Fleet *const fleet = &routes->fleet;
    const bool is_generous = draw(routes, 2);
    const bool was_whole = routes->annealer->now.faults == 0;
    order_waiting(routes);
    for (uint32_t i = 0; i < routes->waiting_count; i++) {
        const uint32_t stop = key_low(routes->waiting[i]);
        const Insertion place = best_place(routes, stop);
        if (place.after == NONE && was_whole && !is_optional(routes, stop))
            return false;
        if (place.after == NONE || (!is_generous && place.rise > fleet_cost(fleet, stop, stop)))
            continue;
        fleet_insert(fleet, stop, place.after);
        fleet_refresh(fleet, fleet->route_of[stop]);
    }
    return true;
}

static bool is_missing(const Routes *routes, uint32_t stop) {
    return !fleet_has(&routes->fleet, stop) && !is_optional(routes, stop);
}

static Score score_with(const Routes *routes, double absences) {
    return (Score){.cost = (double)routes->fleet.distance,
                   .faults = absences + (double)routes->fault_cost * routes->fleet.faults};
}

/* A stop weighs more for each move that leaves it out, until an easier one is left out instead. */
static void weigh_absences(Routes *routes) {
    const double step = (double)routes->fault_cost * parameters.routes_absence;
    for (uint32_t i = 0; i < routes->absent_count; i++)
        routes->absence[routes->absent[i]] += step;
    routes->annealer->now.faults += step * routes->absent_count;
}

static void ruin_and_recreate(Routes *routes) {
    Fleet *const fleet = &routes->fleet;
    (void)annealer_open_move(routes->annealer);
    ruin(routes);
    fleet_refresh_touched(fleet);
    const bool is_rebuilt = recreate(routes);
    double absences = 0;
    for (uint32_t i = 0; i < routes->waiting_count; i++) {
        const uint32_t stop = key_low(routes->waiting[i]);
        absences += is_missing(routes, stop) ? routes->absence[stop] : 0;
        routes->is_waiting[stop] = false;
    }
    if (is_rebuilt && annealer_accepts(routes->annealer, score_with(routes, absences))) {
        routes->absent_count = 0;
        for (uint32_t i = 0; i < routes->waiting_count; i++)
            if (is_missing(routes, key_low(routes->waiting[i])))
                routes->absent[routes->absent_count++] = key_low(routes->waiting[i]);
        fleet_keep(fleet);
    } else {
        fleet_undo(fleet);
    }
    fleet->work += 200 + 40 * (uint64_t)routes->waiting_count;
    routes->waiting_count = 0;
    weigh_absences(routes);
}

static bool comes_later(Fleet *fleet, uint32_t node, uint32_t stop) {
    do {
        node = fleet->next[node];
        fleet->work += 2;
    } while (node != stop && !fleet->routing->is_anchor[node]);
    return node == stop;
}

/* The first test takes a stretch to cost the same both ways, and all routes to end at one place. */
static void reconnect(Routes *routes) {
    Fleet *const fleet = &routes->fleet;
    uint32_t tail = routes->stops[draw(routes, routes->stop_count)];
    uint32_t head = near_to(
        routes,
        tail)[draw(routes, 1 + draw(routes, MIN(routes->near_count, parameters.routes_places)))];
    const bool is_within = fleet->route_of[tail] == fleet->route_of[head];
    fleet->work += 25;
    if (!fleet_has(fleet, tail) || !fleet_has(fleet, head))
        return;
    if (is_within && draw(routes, 2)) {
        tail = fleet->previous[tail];
        head = fleet->previous[head];
    }
    const uint32_t old = fleet->next[tail];
    const int64_t rise = is_within ? arc_cost(routes, old, fleet->next[head]) -
                                         arc_cost(routes, head, fleet->next[head])
                                   : arc_cost(routes, fleet->previous[head], old) -
                                         arc_cost(routes, fleet->previous[head], head);
    const double cost = (double)(fleet->distance + rise + arc_cost(routes, tail, head) -
                                 arc_cost(routes, tail, old));
    if (old == head || fleet->next[head] == tail || cost > annealer_open_move(routes->annealer))
        return;
    const bool is_turned = is_within && !comes_later(fleet, tail, head);
    fleet_reconnect(fleet, is_turned ? head : tail, is_turned ? tail : head);
    fleet_refresh_touched(fleet);
    if (annealer_accepts(routes->annealer, score_with(routes, 0)))
        fleet_keep(fleet);
    else
        fleet_undo(fleet);
}

static void step(void *search) {
    Routes *const routes = search;
    Annealer *const annealer = routes->annealer;
    const uint64_t before = routes->fleet.work;
    ruin_and_recreate(routes);
    const double budget = (double)(routes->fleet.work - before) * parameters.routes_reconnecting;
    for (const uint64_t end = routes->fleet.work + (uint64_t)budget;
         routes->fleet.work < end && routes->absent_count == 0 && routes->near_count > 0;)
        reconnect(routes);
    annealer->work += routes->fleet.work;
    routes->fleet.work = 0;
}

static Score load(void *search) {
    Routes *const routes = search;
    double absences = 0;
    fleet_load(&routes->fleet);
    routes->absent_count = 0;
    for (uint32_t i = 0; i < routes->stop_count; i++)
        if (is_missing(routes, routes->stops[i])) {
            routes->absent[routes->absent_count++] = routes->stops[i];
            absences += routes->absence[routes->stops[i]];
        }
    return score_with(routes, absences);
}

/* An anchor that the solution leaves out is put back, behind another. */
static void read_solution(void *search, const int64_t *values) {
    const Fleet *const fleet = &((Routes *)search)->fleet;
    routing_read(fleet->routing, values, fleet->next);
    uint32_t served = 0;
    for (uint32_t node = 0; node < fleet->nodes; node++)
        served = fleet->next[node] != node &&
                         (fleet->next[served] == served || fleet->routing->is_anchor[node])
                     ? node
                     : served;
    for (const uint32_t *anchor = fleet->anchors; anchor < fleet->anchors + fleet->anchor_count;
         anchor++)
        if (fleet->next[*anchor] == *anchor) {
            fleet->next[*anchor] = fleet->next[served];
            fleet->next[served] = *anchor;
        }
}

static void publish(void *search) {
    Routes *const routes = search;
    routes->annealer->work +=
        route_values_publish(&routes->values, &routes->fleet, &routes->annealer->referee);
}

static bool has_prices(const Routing *routing) {
    for (size_t arc = 0; arc < (size_t)routing->nodes * routing->nodes; arc++)
        if (routing->cost[arc] != NO_ARC && routing->cost[arc] != 0)
            return true;
    return false;
}

/* Where the arcs have no prices, what they add to the quantities guides the search. */
static const int64_t *guiding_costs(const Routing *routing, Pool *pool) {
    const size_t arcs = (size_t)routing->nodes * routing->nodes;
    int64_t *const cost = pool_copy(pool, routing->cost, arcs, sizeof *cost);
    for (uint32_t q = 0; cost && q < routing->quantity_count; q++)
        for (size_t arc = 0; arc < arcs; arc++)
            if (cost[arc] != NO_ARC)
                cost[arc] += MAX(routing->quantities[q].passage[arc].lag, 0);
    return cost;
}

static bool has_unpriced_terms(const Routing *routing, const Objective *costs) {
    for (uint32_t term = 0; term < objective_terms(costs); term++)
        if (!routing->is_priced[term_variable(costs, term)] &&
            (routing->spelling != ROUTES_BY_POSITIONS || costs->kind != OBJECTIVE_SUM ||
             !has_prices(routing)))
            return true;
    return false;
}

static void find_near(Routes *routes, uint32_t stop) {
    const Fleet *const fleet = &routes->fleet;
    uint32_t count = 0;
    for (uint32_t i = 0; i < routes->stop_count; i++) {
        const uint32_t other = routes->stops[i];
        const int64_t nearer = MIN(arc_cost(routes, stop, other), arc_cost(routes, other, stop));
        const double part =
            (double)(nearer + routes->fault_cost) / (double)(2 * routes->fault_cost + 1);
        if (other != stop)
            routes->waiting[count++] = make_key((uint32_t)(part * UINT32_MAX), other);
    }
    sort_keys(routes->waiting, count);
    for (uint32_t k = 0; k < routes->near_count; k++)
        routes->near[(size_t)stop * routes->near_count + k] = key_low(routes->waiting[k]);
    const uint32_t neighbour = count > 0 ? key_low(routes->waiting[0]) : stop;
    if (fleet->routing->bin_count > 0)
        routes->bulk[stop] = fleet->routing->bins[0].weight[stop];
    else if (fleet->quantities > 0)
        routes->bulk[stop] =
            MAX(fleet->passages[0][arc_between(fleet->routing, stop, neighbour)].lag, 0) +
            MAX(fleet->passages[0][arc_between(fleet->routing, neighbour, stop)].lag, 0);
    routes->annealer->work += 30 * (uint64_t)count;
}

static bool init(void *search, Annealer *annealer) {
    Routes *const routes = search;
    const Routing *const routing = &annealer->recovered->routing;
    const uint32_t nodes = routing->nodes;
    Pool *const pool = &annealer->pool;
    const int64_t *const cost = has_prices(routing) ? routing->cost : guiding_costs(routing, pool);
    routes->annealer = annealer;
    if (!cost || !fleet_init(&routes->fleet, pool, routing, cost) ||
        !route_values_init(&routes->values, pool, routing, annealer->is_decided) ||
        !POOL_ARRAY(pool, routes->stops, nodes) || !POOL_ARRAY(pool, routes->absence, nodes) ||
        !POOL_ARRAY(pool, routes->bulk, nodes) || !POOL_ARRAY(pool, routes->absent, nodes) ||
        !POOL_ARRAY(pool, routes->waiting, nodes) || !POOL_ARRAY(pool, routes->is_waiting, nodes))
        return false;
    for (size_t arc = 0; arc < (size_t)nodes * nodes; arc++)
        routes->fault_cost =
            MAX(routes->fault_cost, cost[arc] == NO_ARC ? 1 : 4 * magnitude_of(cost[arc]) + 1);
    for (uint32_t node = 0; node < nodes; node++) {
        routes->absence[node] = (double)routes->fault_cost;
        if (!routing->is_anchor[node])
            routes->stops[routes->stop_count++] = node;
    }
    routes->near_count = MIN(routes->stop_count - 1, 4 * parameters.routes_places);
    if (!POOL_ARRAY(pool, routes->near, (size_t)nodes * routes->near_count))
        return false;
    for (uint32_t i = 0; i < routes->stop_count; i++)
        find_near(routes, routes->stops[i]);
    annealer->state = routes->fleet.next;
    annealer->state_size = nodes;
    annealer->heat = parameters.routes_heat;
    annealer->has_other_costs = has_unpriced_terms(routing, &annealer->task->costs);
    return true;
}

const Sequencer route_sequencer = {.size = sizeof(Routes),
                                   .init = init,
                                   .read = read_solution,
                                   .load = load,
                                   .publish = publish,
                                   .step = step};
