/* The recovered routes as a tour, and the rows that their quantities give. */
#include "lp/route_legs.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct LegMaker {
    Tours *tours;
    Atoms *atoms;
    const Routing *routing;
    Tour *tour;
    Indices anchors;
    Integers costs;   /* the distinct ones of the arcs at hand */
    Indices literals; /* of the clause at hand */
} LegMaker;

static int64_t cost_of(const Routing *routing, uint32_t from, uint32_t to) {
    return routing->cost[arc_between(routing, from, to)];
}

static Literal arc_literal(const LegMaker *maker, uint32_t from, uint32_t to) {
    return cost_of(maker->routing, from, to) == NO_ARC
               ? LITERAL_FALSE
               : atoms_literal(maker->atoms, routing_arc_fact(maker->routing, from, to));
}

static Literal either_of(const LegMaker *maker, Literal one, Literal other) {
    return atoms_any_of(maker->atoms, (Literal[]){one, other, LITERAL_FALSE}, 2);
}

static size_t anchor_arc(const LegMaker *maker, uint32_t node, uint32_t k, bool is_leaving) {
    const uint32_t anchor = maker->anchors.items[k];
    return is_leaving ? arc_between(maker->routing, node, anchor)
                      : arc_between(maker->routing, anchor, node);
}

static void note_anchor_costs(LegMaker *maker, uint32_t node, bool is_leaving) {
    for (uint32_t k = 0; k < maker->anchors.count; k++) {
        const int64_t cost = maker->routing->cost[anchor_arc(maker, node, k, is_leaving)];
        maker->tours->pool.failed |= cost != NO_ARC && !VEC_PUSH(maker->costs, cost);
    }
    sort_distinct(&maker->costs);
}

/* That a node is joined to some anchor on one side, at that cost. */
static Literal anchor_literal(LegMaker *maker, uint32_t node, bool is_leaving, int64_t cost) {
    const uint32_t nodes = maker->routing->nodes;
    uint32_t count = 0;
    for (uint32_t k = 0; k < maker->anchors.count; k++) {
        const size_t arc = anchor_arc(maker, node, k, is_leaving);
        if (maker->routing->cost[arc] == cost)
            maker->literals.items[count++] =
                arc_literal(maker, (uint32_t)(arc / nodes), (uint32_t)(arc % nodes));
    }
    return atoms_any_of(maker->atoms, maker->literals.items, count);
}

static void add_directed_depot_legs(LegMaker *maker, uint32_t stop, bool is_leaving) {
    Tour *const tour = maker->tour;
    maker->costs.count = 0;
    note_anchor_costs(maker, tour->node[stop], is_leaving);
    for (size_t i = 0; i < maker->costs.count; i++) {
        const int64_t cost = maker->costs.items[i];
        tour_add_leg(maker->tours, tour,
                     (Leg){is_leaving ? stop : tour->stops, is_leaving ? tour->stops : stop,
                           anchor_literal(maker, tour->node[stop], is_leaving, cost), cost});
    }
}

/* A stop that has a route to itself is joined to the depot twice. */
static void add_undirected_depot_legs(LegMaker *maker, uint32_t stop, bool may_be_alone) {
    Tour *const tour = maker->tour;
    maker->costs.count = 0;
    note_anchor_costs(maker, tour->node[stop], true);
    note_anchor_costs(maker, tour->node[stop], false);
    for (size_t i = 0; i < maker->costs.count; i++) {
        const int64_t cost = maker->costs.items[i];
        const Literal last = anchor_literal(maker, tour->node[stop], true, cost);
        const Literal first = anchor_literal(maker, tour->node[stop], false, cost);
        tour_add_leg(maker->tours, tour,
                     (Leg){stop, tour->stops, either_of(maker, first, last), cost});
        if (may_be_alone)
            tour_add_leg(maker->tours, tour,
                         (Leg){stop, tour->stops,
                               negated(either_of(maker, negated(first), negated(last))), cost});
    }
}

static void add_stop_legs(LegMaker *maker, uint32_t stop) {
    Tour *const tour = maker->tour;
    const uint32_t tail = tour->node[stop];
    for (uint32_t other = tour->is_undirected ? stop + 1 : 0; other < tour->stops; other++) {
        const uint32_t head = tour->node[other];
        Leg leg = {stop, other, arc_literal(maker, tail, head),
                   cost_of(maker->routing, tail, head)};
        if (tour->is_undirected) {
            leg.literal = either_of(maker, leg.literal, arc_literal(maker, head, tail));
            leg.cost = MIN(leg.cost, cost_of(maker->routing, head, tail));
        }
        if (other != stop)
            tour_add_leg(maker->tours, tour, leg);
    }
}

static void add_idle_arc(LegMaker *maker, uint32_t tail, uint32_t head) {
    const int64_t cost = cost_of(maker->routing, tail, head);
    if (cost != 0 && cost != NO_ARC)
        maker->tours->pool.failed |= !VEC_PUSH(
            maker->tour->idle, (Leg){.literal = arc_literal(maker, tail, head), .cost = cost});
}

/* An anchor opens a route unless another anchor, or itself, comes next. */
static void read_anchors(LegMaker *maker) {
    const Routing *const routing = maker->routing;
    maker->tour->routes = (Range){0, 0};
    for (uint32_t k = 0; k < maker->anchors.count; k++) {
        bool may_open = false;
        bool may_rest = false;
        for (uint32_t head = 0; head < routing->nodes; head++) {
            const bool has_arc = cost_of(routing, maker->anchors.items[k], head) != NO_ARC;
            may_open |= has_arc && !routing->is_anchor[head];
            may_rest |= has_arc && routing->is_anchor[head];
            if (routing->is_anchor[head])
                add_idle_arc(maker, maker->anchors.items[k], head);
        }
        maker->tour->routes.low += !may_rest;
        maker->tour->routes.high += may_open;
    }
}

static bool has_orders(const Routing *routing) {
    for (uint32_t i = 0; i < routing->partners_of.first[routing->nodes]; i++)
        if (routing->partners[i].tie == TIE_BEFORE)
            return true;
    return false;
}

/* Whether a route costs just the same backwards between its stops, and mostly can be reversed. */
static bool is_reversible(const Routing *routing) {
    double pairs = 0;
    double one_way = 0;
    for (uint32_t tail = 0; tail < routing->nodes; tail++)
        for (uint32_t head = 0; !routing->is_anchor[tail] && head < tail; head++) {
            const int64_t there = cost_of(routing, tail, head);
            const int64_t back = cost_of(routing, head, tail);
            if (routing->is_anchor[head])
                continue;
            if (there != back && there != NO_ARC && back != NO_ARC)
                return false;
            pairs++;
            one_way += there != back;
        }
    return one_way <= parameters.one_way_legs * pairs && !has_orders(routing);
}

static void add_legs(LegMaker *maker) {
    Tour *const tour = maker->tour;
    uint32_t visits = 0;
    for (uint32_t stop = 0; stop < tour->stops; stop++)
        visits += must_visit(maker->routing, tour->node[stop]);
    for (uint32_t stop = 0; stop < tour->stops; stop++) {
        tour->skipped[stop] = arc_literal(maker, tour->node[stop], tour->node[stop]);
        add_idle_arc(maker, tour->node[stop], tour->node[stop]);
        add_stop_legs(maker, stop);
        if (tour->is_undirected)
            add_undirected_depot_legs(maker, stop, tour->routes.high > 1 || visits < 2);
        else
            add_directed_depot_legs(maker, stop, true);
    }
    for (uint32_t stop = 0; !tour->is_undirected && stop < tour->stops; stop++)
        add_directed_depot_legs(maker, stop, false);
}

void add_routes(Tours *tours, Atoms *atoms) {
    const Routing *const routing = &tours->recovered->routing;
    LegMaker maker = {.tours = tours, .atoms = atoms, .routing = routing};
    for (uint32_t node = 0; node < routing->nodes; node++)
        tours->pool.failed |= routing->is_anchor[node] && !VEC_PUSH(maker.anchors, node);
    tours->pool.failed |= !VEC_RESERVE(maker.literals, maker.anchors.count + 1);
    maker.tour =
        tours->pool.failed ? NULL : tour_new(tours, routing->nodes - (uint32_t)maker.anchors.count);
    if (maker.tour) {
        for (uint32_t node = 0, stop = 0; node < routing->nodes; node++)
            if (!routing->is_anchor[node])
                maker.tour->node[stop++] = node;
        tours->are_all_costs = routing->prices_all;
        maker.tour->routing = routing;
        maker.tour->is_undirected = tours->are_all_costs && is_reversible(routing);
        read_anchors(&maker);
        add_legs(&maker);
        pass_count(PASS_ROUTE_LEGS, maker.tour->legs.count);
    }
    VEC_FREE(maker.anchors);
    VEC_FREE(maker.costs);
    VEC_FREE(maker.literals);
}

int64_t subtract_route_costs(Lp *lp, const Tour *tour) {
    const Legs *const lists[] = {&tour->legs, &tour->idle};
    for (uint32_t k = 0; k < COUNT_OF(lists); k++)
        for (size_t i = 0; i < lists[k]->count; i++)
            lp_add_literal(lp, lists[k]->items[i].literal, -(Exact)lists[k]->items[i].cost);
    return tour->routing->fixed_cost;
}

/* What a leg adds to a quantity that counts from 0 at the depot, and must be back there. */
static int64_t rise_over(const Tour *tour, const Quantity *quantity, const Leg *leg) {
    const Routing *const routing = tour->routing;
    if (leg->tail < tour->stops && leg->head < tour->stops)
        return least_rise(
            &quantity->passage[arc_between(routing, tour->node[leg->tail], tour->node[leg->head])]);
    const Range range = route_end_limits(routing, quantity, tour->node[MIN(leg->tail, leg->head)]);
    return leg->tail == tour->stops ? range.low : -range.high;
}

void add_route_rows(Lp *lp, const Tour *tour) {
    const Routing *const routing = tour->routing;
    Atoms *const atoms = &lp->learner->propagator.atoms;
    for (uint32_t q = 0; !tour->is_undirected && q < routing->quantity_count; q++) {
        if (routing->quantities[q].is_label)
            continue;
        for (const Leg *leg = tour->legs.items; leg < tour->legs.items + tour->legs.count; leg++)
            lp_add_literal(lp, leg->literal, rise_over(tour, &routing->quantities[q], leg));
        (void)lp_end_at_most(lp, 0);
    }
    for (const RouteBin *shift = routing->shifts; shift < routing->shifts + routing->shift_count;
         shift++) {
        for (uint32_t stop = 0; stop < tour->stops; stop++) {
            const Fact is_there = view_equals(routing->label[tour->node[stop]], shift->label);
            if (atoms_count(atoms, is_there.variable) != NONE)
                lp_add_literal(lp, atoms_literal(atoms, is_there), shift->weight[tour->node[stop]]);
        }
        (void)lp_end_at_most(lp, shift->capacity);
    }
}
