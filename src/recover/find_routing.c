#include "recover/find_routing.h"

#include "recover/route_parts.h"

/* The terms of the objective, by their variables. */
typedef struct Prices {
    const Objective *costs;
    Buckets terms;
} Prices;

static int64_t price_at(const Prices *prices, uint32_t x, int64_t value) {
    int64_t price = 0;
    for (uint32_t i = 0; i < bucket_size(&prices->terms, x); i++)
        price += term_cost(prices->costs, bucket_items(&prices->terms, x)[i], value);
    return price;
}

/* A variable that an arc settles, and what that costs. */
typedef struct Charge {
    uint32_t other, variable; /* the arc's far end */
    int64_t price, otherwise; /* The second is its cost if the arc is not taken. */
} Charge;

typedef struct Pricer {
    Prices prices;
    VEC(Charge) charges;
    uint32_t *owner;   /* for each variable that is priced: the node whose arcs it is charged to */
    uint32_t *settled; /* by how many arcs of the present node */
} Pricer;

/* The Boolean of an arc counts for what it adds by being true. */
static void note_charges(const RouteFinder *finder, Pricer *pricer, uint32_t other) {
    const Supposition *const supposition = finder->supposition;
    for (size_t i = 0; i < supposition->known.count; i++) {
        const uint32_t x = supposition->known.items[i];
        const Range range = supposition->range[x];
        if (bucket_size(&pricer->prices.terms, x) == 0)
            continue;
        Charge charge = {other, x, price_at(&pricer->prices, x, supposition->value[x])};
        if (finder->routing->spelling == ROUTES_BY_ARCS && supposition->is_decision[x])
            charge.otherwise =
                price_at(&pricer->prices, x, range.low + range.high - supposition->value[x]);
        pricer->settled[x]++;
        finder->pool->failed |= !VEC_PUSH(pricer->charges, charge);
    }
}

/* The arcs among which a node's own variable chooses. */
static size_t arc_of(const Routing *routing, uint32_t node, uint32_t other) {
    return routing->spelling == ROUTES_BY_PREDECESSORS ? arc_between(routing, other, node)
                                                       : arc_between(routing, node, other);
}

/* A term is charged to the arcs of a node if all of them settle it, since else it would be missed.
 */
static void settle_charges(const RouteFinder *finder, Pricer *pricer, uint32_t node,
                           uint32_t arcs) {
    Routing *const routing = finder->routing;
    const bool is_by_arcs = routing->spelling == ROUTES_BY_ARCS;
    for (size_t i = 0; i < pricer->charges.count; i++) {
        const Charge charge = pricer->charges.items[i];
        const uint32_t x = charge.variable;
        const bool is_whole = is_by_arcs ? finder->supposition->is_decision[x]
                                         : pricer->settled[x] == arcs &&
                                               (!routing->is_priced[x] || pricer->owner[x] == node);
        if (is_whole || routing->spelling == ROUTES_BY_POSITIONS)
            routing->cost[arc_of(routing, node, charge.other)] += charge.price - charge.otherwise;
        if (!is_whole || routing->is_priced[x] || routing->spelling == ROUTES_BY_POSITIONS)
            continue;
        routing->is_priced[x] = true;
        routing->fixed_cost += charge.otherwise;
        pricer->owner[x] = node;
    }
    for (size_t i = 0; i < pricer->charges.count; i++)
        pricer->settled[pricer->charges.items[i].variable] = 0;
    pricer->charges.count = 0;
}

static void fill_arcs_of(const RouteFinder *finder, Pricer *pricer, uint32_t node) {
    Routing *const routing = finder->routing;
    uint32_t arcs = 0;
    for (uint32_t other = 0; other < routing->nodes; other++) {
        const size_t arc = arc_of(routing, node, other);
        const uint32_t tail = (uint32_t)(arc / routing->nodes);
        const uint32_t head = (uint32_t)(arc % routing->nodes);
        bool is_possible = suppose_arc(finder, tail, head);
        for (uint32_t q = 0; q < routing->quantity_count; q++) {
            Passage *const passage = &routing->quantities[q].passage[arc];
            *passage = is_possible ? find_passage(finder, q, tail, head) : OPEN_PASSAGE;
            is_possible &= passage->tail.low <= passage->tail.high;
        }
        routing->cost[arc] = is_possible ? 0 : NO_ARC;
        arcs += is_possible;
        if (is_possible)
            note_charges(finder, pricer, other);
    }
    settle_charges(finder, pricer, node, arcs);
}

static void fill_arcs(const RouteFinder *finder, const Objective *costs) {
    Routing *const routing = finder->routing;
    const uint32_t variables = routing->network->variables;
    const size_t arcs = (size_t)routing->nodes * routing->nodes;
    const Objective none = {0};
    Pricer pricer = {.prices.costs = costs->kind == OBJECTIVE_SUM ? costs : &none};
    for (uint32_t q = 0; q < routing->quantity_count; q++)
        (void)POOL_ARRAY(finder->pool, routing->quantities[q].passage, arcs);
    if (!POOL_ARRAY(finder->pool, routing->cost, arcs) ||
        !POOL_ARRAY(finder->pool, routing->is_priced, variables) ||
        !POOL_ARRAY(&finder->supposition->pool, pricer.owner, variables) ||
        !POOL_ARRAY(&finder->supposition->pool, pricer.settled, variables) ||
        finder->pool->failed ||
        !objective_by_variable(&pricer.prices.terms, &finder->supposition->pool,
                               pricer.prices.costs, variables))
        return;
    for (uint32_t node = 0; node < routing->nodes; node++)
        fill_arcs_of(finder, &pricer, node);
    VEC_FREE(pricer.charges);
    routing->prices_all = true;
    for (uint32_t term = 0; term < objective_terms(costs); term++)
        routing->prices_all &= routing->is_priced[term_variable(costs, term)];
}

static bool carries_over(const Routing *routing, uint32_t tail, uint32_t head) {
    const size_t arc = arc_between(routing, tail, head);
    for (uint32_t q = 0; q < routing->quantity_count; q++)
        if (routing->quantities[q].passage[arc].lag != NO_LAG ||
            routing->quantities[q].passage[arc].back != NO_LAG)
            return tail != head;
    return false;
}

/* A depot is where the quantities start afresh: none carries over on one of its sides, though it
 * has an ordinary stop there. A stop that can only come first or last has no such neighbour. */
static void mark_depots(const Routing *routing, Pool *scratch) {
    enum { INTO = 1, OUT_OF = 2, THROUGH = INTO | OUT_OF };
    const uint32_t nodes = routing->nodes;
    uint8_t *const carries = pool_alloc(scratch, nodes, sizeof *carries);
    for (size_t arc = 0; carries && arc < (size_t)nodes * nodes; arc++)
        if (routing->cost[arc] != NO_ARC &&
            carries_over(routing, (uint32_t)(arc / nodes), (uint32_t)(arc % nodes))) {
            carries[arc / nodes] |= OUT_OF;
            carries[arc % nodes] |= INTO;
        }
    for (size_t arc = 0; carries && arc < (size_t)nodes * nodes; arc++) {
        const size_t tail = arc / nodes;
        const size_t head = arc % nodes;
        routing->is_anchor[tail] |=
            routing->cost[arc] != NO_ARC && carries[head] == THROUGH && !(carries[tail] & OUT_OF);
        routing->is_anchor[head] |=
            routing->cost[arc] != NO_ARC && carries[tail] == THROUGH && !(carries[head] & INTO);
    }
}

/* The one successor that a node can have, or NONE. */
static uint32_t only_successor(const Routing *routing, uint32_t node) {
    uint32_t found = NONE;
    for (uint32_t head = 0; head < routing->nodes; head++) {
        if (routing->cost[arc_between(routing, node, head)] == NO_ARC)
            continue;
        if (found != NONE)
            return NONE;
        found = head;
    }
    return found;
}

/* With no depot, the cycle is cut at a node that cannot be left out, if there is one. */
static void mark_anchors(const RouteFinder *finder) {
    Routing *const routing = finder->routing;
    const uint32_t nodes = routing->nodes;
    if (routing->spelling != ROUTES_BY_ARCS)
        mark_depots(routing, &finder->supposition->pool);
    for (uint32_t node = 0; node < nodes; node++) {
        const uint32_t successor =
            routing->spelling == ROUTES_BY_ARCS ? NONE : only_successor(routing, node);
        if (successor != NONE && (routing->is_anchor[node] || routing->is_anchor[successor]) &&
            !carries_over(routing, node, successor))
            routing->is_anchor[node] = routing->is_anchor[successor] = true;
    }
    routing->is_anchor[nodes - 1] |=
        routing->spelling == ROUTES_BY_POSITIONS && nodes > routing->positions;
    uint32_t chosen = 0;
    for (uint32_t node = nodes; node-- > 0;) {
        if (routing->is_anchor[node])
            return;
        chosen = must_visit(routing, node) ? node : chosen;
    }
    routing->is_anchor[chosen] = true;
}

static bool always_grows(const Routing *routing, const Quantity *quantity) {
    for (uint32_t tail = 0; tail < routing->nodes; tail++)
        for (uint32_t head = 0; !routing->is_anchor[tail] && head < routing->nodes; head++) {
            const size_t arc = arc_between(routing, tail, head);
            if (!routing->is_anchor[head] && routing->cost[arc] != NO_ARC &&
                least_rise(&quantity->passage[arc]) <= 0)
                return false;
        }
    return true;
}

/* Only a quantity that always grows keeps Booleans from closing a cycle among the stops. */
static bool is_proved(const Routing *routing) {
    bool has_cycle = false;
    for (uint32_t q = 0; routing->spelling == ROUTES_BY_ARCS && q < routing->quantity_count; q++)
        has_cycle = has_cycle || always_grows(routing, &routing->quantities[q]);
    for (uint32_t node = 0; routing->views && node < routing->nodes; node++)
        has_cycle |= routing->is_anchor[node] && must_visit(routing, node);
    return has_cycle;
}

static bool has_memory(const RouteFinder *finder) {
    return !finder->pool->failed && !finder->supposition->pool.failed;
}

bool find_routing(Routing *routing, Pool *pool, Supposition *supposition, const Objective *costs) {
    static void (*const spellings[])(RouteFinder *) = {find_circuit, find_arcs, find_positions};
    RouteFinder finder = {.routing = routing, .pool = pool, .supposition = supposition};
    *routing = (Routing){.network = supposition->network};
    for (size_t i = 0; i < COUNT_OF(spellings) && routing->nodes == 0; i++)
        spellings[i](&finder);
    if (routing->nodes == 0 || !supposition_find_base(supposition))
        return has_memory(&finder);
    find_quantities(&finder);
    if (has_memory(&finder))
        fill_arcs(&finder, costs);
    if (has_memory(&finder) &&
        (routing->is_anchor || POOL_ARRAY(pool, routing->is_anchor, routing->nodes)))
        mark_anchors(&finder);
    if (has_memory(&finder))
        find_labels(&finder);
    routing->is_proved = has_memory(&finder) && is_proved(routing);
    if (routing->is_proved)
        find_loads(&finder);
    return has_memory(&finder);
}
