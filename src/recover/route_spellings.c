/* The three ways to spell a cycle: what each looks like, and what an arc means in it. */
#include "recover/route_parts.h"

#include "graph/sets.h"
#include "recover/one_of.h"
#include "tuning/parameters.h"

enum { FEWEST_NODES = 4 };

static bool is_fit_size(uint64_t nodes) {
    return nodes >= FEWEST_NODES && nodes <= parameters.recover_nodes;
}

static const Primitive *longest_of(const Network *network, PrimitiveKind kind) {
    const Primitive *longest = NULL;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (primitive->kind == kind && (!longest || primitive->view_count > longest->view_count))
            longest = primitive;
    }
    return longest && is_fit_size(longest->view_count) ? longest : NULL;
}

void find_circuit(RouteFinder *finder) {
    const Primitive *const circuit = longest_of(finder->routing->network, PRIMITIVE_CIRCUIT);
    if (!circuit)
        return;
    finder->routing->nodes = circuit->view_count;
    finder->routing->spelling = ROUTES_BY_SUCCESSORS;
    finder->routing->views = circuit->views;
    for (uint32_t i = 0; i < circuit->view_count; i++)
        if (!view_is_constant(circuit->views[i]))
            finder->supposition->is_decision[circuit->views[i].variable] = true;
}

/* Booleans for arcs: each stop has a choice of the arc that leaves it, and one of the arc that
 * enters. What joins the two is a quantity that all the first add to, and all the second raise. */
typedef struct ArcChoices {
    OneOfs choices;
    uint32_t *sets;    /* of the choices, and then the variables */
    uint8_t *side;     /* of each choice: a bit for leaving, and one for entering */
    uint32_t *stop;    /* of each set's root */
    uint32_t *ends[2]; /* the tail and the head of each Boolean; NONE is the depot */
    int64_t *taken_at; /* the value of each Boolean at which its arc is taken */
    uint32_t stops;
} ArcChoices;

static void join_by_quantities(ArcChoices *arcs, Supposition *supposition) {
    const uint32_t variables = supposition->network->variables;
    uint64_t *const seen = pool_alloc(&supposition->pool, 2 * (size_t)variables, sizeof *seen);
    for (uint32_t c = 0; seen && c < arcs->choices.count; c++)
        for (uint32_t option = 0; option < arcs->choices.items[c].count; option++) {
            const bool is_possible =
                suppose_only(supposition, arcs->choices.items[c].options[option]);
            for (size_t i = 0; is_possible && i < 2 * supposition->lags.count; i++) {
                const Lag lag = supposition->lags.items[i / 2];
                const uint32_t x = i % 2 ? lag.to : lag.from;
                if (lag.from == NONE || lag.to == NONE || lag.amount <= 0)
                    continue;
                uint64_t *const last = &seen[2 * (size_t)x + i % 2];
                if (key_high(*last) == c + 1 && key_low(*last) != option) {
                    (void)sets_join(arcs->sets, c, arcs->choices.count + x);
                    arcs->side[c] |= (uint8_t)(1U << i % 2);
                }
                *last = make_key(c + 1, option);
            }
        }
}

/* Makes a stop one end of the arcs of a choice. Returns false if one has that end already, or is
 * taken at its other value. */
static bool attach_choice(ArcChoices *arcs, const Network *network, uint32_t c, uint32_t stop) {
    const uint32_t end = arcs->side[c] - 1U;
    for (uint32_t option = 0; option < arcs->choices.items[c].count; option++) {
        const Fact fact = arcs->choices.items[c].options[option];
        const int64_t value = value_for(network, fact, true);
        if (arcs->ends[end][fact.variable] != NONE || arcs->ends[!end][fact.variable] == stop ||
            (arcs->ends[!end][fact.variable] != NONE && arcs->taken_at[fact.variable] != value))
            return false;
        arcs->ends[end][fact.variable] = stop;
        arcs->taken_at[fact.variable] = value;
    }
    return true;
}

/* A stop is a set with one choice of each side. */
static bool number_stops(ArcChoices *arcs, const Network *network) {
    for (uint32_t c = 0; c < arcs->choices.count; c++) {
        const uint32_t root = sets_find(arcs->sets, c);
        if (root == c || arcs->stop[root] != NONE || arcs->side[root] * arcs->side[c] != 2)
            continue;
        arcs->stop[root] = arcs->stops++;
        if (!attach_choice(arcs, network, root, arcs->stop[root]) ||
            !attach_choice(arcs, network, c, arcs->stop[root]))
            return false;
    }
    return true;
}

/* How many routes a row over the arcs that leave the depot allows. */
static Range count_routes(const ArcChoices *arcs, const Network *network) {
    uint32_t departures = 0;
    for (uint32_t x = 0; x < network->variables; x++)
        departures += arcs->ends[0][x] == NONE && arcs->ends[1][x] != NONE;
    Range routes = {1, departures};
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const row = &network->primitives.items[p];
        bool counts = row->kind == PRIMITIVE_LINEAR && fact_is_true(row->guard) &&
                      row->view_count == 0 && row->fact_count == departures;
        for (uint32_t i = 0; counts && i < departures; i++) {
            const uint32_t x = row->facts[i].variable;
            counts = row->weights[i] == 1 && arcs->ends[0][x] == NONE && arcs->ends[1][x] != NONE &&
                     value_for(network, row->facts[i], true) == arcs->taken_at[x];
        }
        if (counts)
            routes = (Range){MAX(routes.low, row->range.low), MIN(routes.high, row->range.high)};
    }
    return routes;
}

/* The nodes of an end of a Boolean: one stop, or all the anchors. */
static Range nodes_at(const ArcChoices *arcs, uint32_t nodes, uint32_t end) {
    return end == NONE ? (Range){arcs->stops, nodes - 1} : (Range){end, end};
}

/* Returns false if two Booleans stand for one arc. */
static bool place_facts(const ArcChoices *arcs, Fact *fact, uint32_t nodes) {
    for (uint32_t c = 0; c < arcs->choices.count; c++)
        for (uint32_t option = 0; option < arcs->choices.items[c].count; option++) {
            const uint32_t x = arcs->choices.items[c].options[option].variable;
            const Fact own = {x, TEST_EQUAL, arcs->taken_at[x]};
            const uint32_t ends[] = {arcs->ends[0][own.variable], arcs->ends[1][own.variable]};
            const Range tails = nodes_at(arcs, nodes, ends[0]);
            const Range heads = nodes_at(arcs, nodes, ends[1]);
            for (int64_t i = tails.low; (ends[0] != NONE || ends[1] != NONE) && i <= tails.high;
                 i++)
                for (int64_t j = heads.low; j <= heads.high; j++) {
                    Fact *const place = &fact[i * nodes + j];
                    if (place->variable != NONE && place->variable != own.variable)
                        return false;
                    *place = own;
                }
        }
    return true;
}

void find_arcs(RouteFinder *finder) {
    Supposition *const supposition = finder->supposition;
    const Network *const network = supposition->network;
    Pool *const scratch = &supposition->pool;
    ArcChoices arcs = {0};
    if (!find_boolean_choices(&arcs.choices, scratch, network) ||
        arcs.choices.count < 2 * (FEWEST_NODES - 1) ||
        !POOL_ARRAY(scratch, arcs.sets, (size_t)arcs.choices.count + network->variables) ||
        !POOL_ARRAY(scratch, arcs.side, arcs.choices.count) ||
        !POOL_ARRAY(scratch, arcs.stop, arcs.choices.count) ||
        !POOL_ARRAY(scratch, arcs.taken_at, network->variables) ||
        !POOL_ARRAY(scratch, arcs.ends[0], network->variables) ||
        !POOL_ARRAY(scratch, arcs.ends[1], network->variables))
        return;
    fill_none(arcs.stop, arcs.choices.count);
    fill_none(arcs.ends[0], network->variables);
    fill_none(arcs.ends[1], network->variables);
    join_by_quantities(&arcs, supposition);
    if (!number_stops(&arcs, network))
        return;
    const Range routes = count_routes(&arcs, network);
    if (routes.high < 1 || !is_fit_size(arcs.stops + (uint64_t)routes.high))
        return;
    const uint32_t nodes = arcs.stops + (uint32_t)routes.high;
    Fact *const fact = pool_alloc(finder->pool, (size_t)nodes * nodes, sizeof *fact);
    for (size_t arc = 0; fact && arc < (size_t)nodes * nodes; arc++)
        fact[arc] = fact_constant(arc / nodes >= arcs.stops && arc % nodes >= arcs.stops &&
                                  arc / nodes != arc % nodes && routes.low < routes.high);
    if (!fact || !place_facts(&arcs, fact, nodes) ||
        !POOL_ARRAY(finder->pool, finder->routing->is_anchor, nodes))
        return;
    for (uint32_t node = arcs.stops; node < nodes; node++)
        finder->routing->is_anchor[node] = true;
    finder->routing->nodes = nodes;
    finder->routing->spelling = ROUTES_BY_ARCS;
    finder->routing->fact = fact;
    for (uint32_t x = 0; x < network->variables; x++)
        supposition->is_decision[x] = arcs.ends[0][x] != NONE || arcs.ends[1][x] != NONE;
}

/* Positions: a permutation in which each member is tied to two others at most. */
typedef struct Chain {
    uint32_t *place; /* of each variable in the permutation, or NONE */
    uint32_t *after, *before;
} Chain;

/* A primitive with a third variable ties two members, in the order in which it has them. Returns
 * false if the ties branch. */
static bool link_members(const Chain *chain, const Network *network) {
    for (size_t p = 0; p < network->primitives.count; p++) {
        uint32_t members[2];
        uint32_t count = 0;
        bool has_other = false;
        FOR_EACH_VARIABLE (x, &network->primitives.items[p]) {
            has_other |= chain->place[x] == NONE;
            if (chain->place[x] != NONE && count++ < 2)
                members[count - 1] = chain->place[x];
        }
        if (count != 2 || !has_other || members[0] == members[1] ||
            chain->after[members[0]] == members[1] || chain->after[members[1]] == members[0])
            continue;
        const bool is_turned =
            chain->after[members[0]] != NONE || chain->before[members[1]] != NONE;
        if (chain->after[members[is_turned]] != NONE || chain->before[members[!is_turned]] != NONE)
            return false;
        chain->after[members[is_turned]] = members[!is_turned];
        chain->before[members[!is_turned]] = members[is_turned];
    }
    return true;
}

/* NULL unless the variables have as many values between them as they are. */
static const int64_t *values_of_permutation(const Network *network, const Primitive *permutation,
                                            Pool *pool) {
    Integers values = {0};
    for (uint32_t i = 0; i < permutation->view_count && values.count <= permutation->view_count;
         i++) {
        const uint32_t x = permutation->views[i].variable;
        FOR_EACH_LIVE (a, network, x)
            pool->failed |= !VEC_PUSH(values, domain_value(network->domain[x], a));
        sort_distinct(&values);
    }
    const int64_t *const kept = values.count == permutation->view_count
                                    ? pool_copy(pool, values.items, values.count, sizeof *kept)
                                    : NULL;
    VEC_FREE(values);
    return kept;
}

void find_positions(RouteFinder *finder) {
    Routing *const routing = finder->routing;
    const Network *const network = routing->network;
    const Primitive *const permutation = longest_of(network, PRIMITIVE_ALL_DIFFERENT);
    const uint32_t count = permutation ? permutation->view_count : 0;
    Pool *const scratch = &finder->supposition->pool;
    Chain chain;
    uint32_t *position = NULL;
    if (!permutation || permutation->except ||
        !POOL_ARRAY(scratch, chain.place, network->variables) ||
        !POOL_ARRAY(scratch, chain.after, count) || !POOL_ARRAY(scratch, chain.before, count) ||
        !POOL_ARRAY(finder->pool, position, count))
        return;
    fill_none(chain.place, network->variables);
    fill_none(chain.after, count);
    fill_none(chain.before, count);
    for (uint32_t i = 0; i < count; i++) {
        const View view = permutation->views[i];
        if (view.scale != 1 || view.offset != permutation->views[0].offset ||
            network_is_bounded(network, view.variable))
            return;
        chain.place[view.variable] = i;
    }
    if (!link_members(&chain, network))
        return;
    uint32_t first = 0;
    for (uint32_t i = 0; i < count; i++)
        first = chain.before[i] == NONE ? i : first;
    uint32_t length = 0;
    for (uint32_t i = first; i != NONE && (length == 0 || i != first); i = chain.after[i])
        position[length++] = permutation->views[i].variable;
    routing->value =
        length == count ? values_of_permutation(network, permutation, finder->pool) : NULL;
    if (!routing->value)
        return;
    routing->nodes = count + (chain.before[first] == NONE);
    routing->spelling = ROUTES_BY_POSITIONS;
    routing->position = position;
    routing->positions = count;
    for (uint32_t p = 0; p < count; p++)
        finder->supposition->is_decision[position[p]] = true;
}

static void suppose_at(const RouteFinder *finder, uint32_t position, uint32_t node) {
    const Routing *const routing = finder->routing;
    suppose(finder->supposition,
            (Fact){routing->position[position], TEST_EQUAL, routing->value[node]});
}

static void suppose_neighbours(const RouteFinder *finder, uint32_t tail, uint32_t head) {
    const Routing *const routing = finder->routing;
    const uint32_t home = routing->positions;
    if (tail == head) {
        suppose(finder->supposition, FACT_FALSE);
    } else if (tail == home) {
        suppose_at(finder, 0, head);
    } else if (head == home) {
        suppose_at(finder, home - 1, tail);
    } else {
        suppose_at(finder, middle_position(routing), tail);
        suppose_at(finder, middle_position(routing) + 1, head);
    }
}

bool suppose_arc(const RouteFinder *finder, uint32_t tail, uint32_t head) {
    const Routing *const routing = finder->routing;
    supposition_open(finder->supposition);
    if (routing->spelling == ROUTES_BY_POSITIONS)
        suppose_neighbours(finder, tail, head);
    else
        suppose(finder->supposition, routing_arc_fact(routing, tail, head));
    return supposition_close(finder->supposition);
}
