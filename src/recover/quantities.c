/* The quantities of a set of routes. The variable of one at a node is a *port*: the arcs of several
 * neighbours bear on it. Any other variable between two ports is only a step of the sum. */
#include "recover/route_parts.h"

#include "graph/sets.h"
#include "tuning/parameters.h"

/* A path between two ports has so many lags at most, and passes no variable that has many more. */
enum { LONGEST_PATH = 6, LARGEST_FAN = 16, MOST_PORTS = 8 };

/* The longest paths from one variable, along the lags or against them. */
typedef struct Reach {
    const RouteFinder *finder;
    bool is_forward;
    uint32_t goal;
    int64_t length; /* to the goal */
    int64_t bound;  /* on the variable: from above if it is forward, and else from below */
} Reach;

static void explore(Reach *reach, uint32_t x, uint32_t parent, int64_t length, uint32_t depth);

// NOLINTBEGIN(misc-no-recursion): the depth is at most LONGEST_PATH
static void follow(Reach *reach, Lag lag, uint32_t x, uint32_t parent, int64_t length,
                   uint32_t depth) {
    const uint32_t y = reach->is_forward ? lag.to : lag.from;
    if ((reach->is_forward ? lag.from : lag.to) != x || y == NONE || y == parent ||
        magnitude_of(length + lag.amount) > MAX_MAGNITUDE)
        return;
    if (y == reach->goal)
        reach->length = MAX(reach->length, length + lag.amount);
    else if (reach->finder->port_of[y] == NONE && depth < LONGEST_PATH)
        explore(reach, y, x, length + lag.amount, depth + 1);
}

static void explore(Reach *reach, uint32_t x, uint32_t parent, int64_t length, uint32_t depth) {
    Supposition *const supposition = reach->finder->supposition;
    const Range range = supposed_range(supposition, x);
    const Buckets *const base = reach->is_forward ? &supposition->base_from : &supposition->base_to;
    reach->bound = reach->is_forward ? MIN(reach->bound, range.high - length)
                                     : MAX(reach->bound, range.low + length);
    supposition->work += 15 + 3 * supposition->lags.count;
    for (size_t i = 0; i < supposition->lags.count; i++)
        follow(reach, supposition->lags.items[i], x, parent, length, depth);
    for (uint32_t i = 0; i < MIN(bucket_size(base, x), LARGEST_FAN); i++)
        follow(reach, supposition->base.items[bucket_items(base, x)[i]], x, parent, length, depth);
}
// NOLINTEND(misc-no-recursion)

static Reach reach_from(const RouteFinder *finder, uint32_t x, uint32_t goal, bool is_forward) {
    Reach reach = {finder, is_forward, goal, x == goal && x != NONE ? 0 : NO_LAG,
                   is_forward ? MAX_MAGNITUDE : -MAX_MAGNITUDE};
    if (x != NONE)
        explore(&reach, x, NONE, 0, 1);
    return reach;
}

static Passage passage_between(const RouteFinder *finder, uint32_t p, uint32_t q, int64_t sign) {
    const bool is_up = sign > 0;
    const Reach ahead = reach_from(finder, p, q, is_up);
    const Reach behind = reach_from(finder, p, q, !is_up);
    const int64_t least = sign * reach_from(finder, q, p, !is_up).bound;
    const int64_t most = sign * reach_from(finder, q, p, is_up).bound;
    Passage passage = {
        ahead.length, behind.length, least, {sign * behind.bound, sign * ahead.bound}};
    if (passage.lag != NO_LAG) {
        passage.least = MAX(least, passage.tail.low + passage.lag);
        passage.tail.high = MIN(passage.tail.high, most - passage.lag);
    }
    if (passage.least > most)
        passage.tail.high = passage.tail.low - 1;
    return passage;
}

static uint32_t variable_of(View view) {
    return view_is_constant(view) ? NONE : view.variable;
}

Passage find_passage(const RouteFinder *finder, uint32_t quantity, uint32_t tail, uint32_t head) {
    const Routing *const routing = finder->routing;
    const struct PositionalPorts ports = finder->positional[quantity];
    const View *const at = routing->quantities[quantity].at;
    if (ports.head == NONE)
        return passage_between(finder, variable_of(at[tail]), variable_of(at[head]),
                               at[tail].scale < 0 || at[head].scale < 0 ? -1 : 1);
    if (tail == routing->positions || head == routing->positions)
        return passage_between(finder, NONE, head == routing->positions ? NONE : ports.first, 1);
    return passage_between(finder, ports.tail, ports.head, 1);
}

typedef struct Ports {
    RouteFinder *finder;
    Indices *of_node;
    uint64_t
        *vote; /* for each variable: the node, plus one, and the neighbour that last named it */
    uint32_t *named; /* by how many nodes */
    uint32_t *sets;  /* the variables, by quantity */
    int64_t *growth; /* at each variable: how often it grew along an arc, less how often it fell */
    bool *changes;   /* It is not equal to its neighbour on some arc. */
} Ports;

/* Visits a few possible neighbours of a node, spread over all. */
typedef void ArcVisitor(Ports *ports, uint32_t tail, uint32_t head);

static void sample_arcs(Ports *ports, ArcVisitor *visit) {
    const uint32_t nodes = ports->finder->routing->nodes;
    uint32_t stride = 1 + nodes * 5 / 13;
    while (common_divisor(stride, nodes) != 1)
        stride++;
    for (uint32_t head = 0; head < nodes; head++)
        for (uint32_t k = 1, seen = 0; k < nodes && seen < parameters.recover_samples; k++) {
            const uint32_t tail = (uint32_t)((head + (uint64_t)k * stride) % nodes);
            if (suppose_arc(ports->finder, tail, head)) {
                visit(ports, tail, head);
                seen++;
            }
        }
}

static void vote_for(Ports *ports, uint32_t x, uint32_t tail, uint32_t head) {
    if (x == NONE || ports->finder->supposition->is_decision[x])
        return;
    const uint64_t last = ports->vote[x];
    if (key_high(last) != head + 1) {
        ports->vote[x] = make_key(head + 1, tail);
    } else if (key_low(last) != tail && key_low(last) != NONE) {
        ports->vote[x] = make_key(head + 1, NONE);
        ports->named[x]++;
        ports->finder->pool->failed |= !VEC_PUSH(ports->of_node[head], x);
    }
}

static void gather_votes(Ports *ports, uint32_t tail, uint32_t head) {
    const Supposition *const supposition = ports->finder->supposition;
    for (size_t i = 0; i < supposition->lags.count; i++) {
        vote_for(ports, supposition->lags.items[i].from, tail, head);
        vote_for(ports, supposition->lags.items[i].to, tail, head);
    }
    for (size_t i = 0; i < supposition->known.count; i++)
        vote_for(ports, supposition->known.items[i], tail, head);
}

/* A variable that a third of the nodes name, such as a makespan, belongs to none of them. By
 * positions, one that any few name belongs to the position at which they were tried. */
static void keep_own_ports(Ports *ports) {
    RouteFinder *const finder = ports->finder;
    const bool is_by_positions = finder->routing->spelling == ROUTES_BY_POSITIONS;
    const uint32_t most = MAX(is_by_positions ? 0 : finder->routing->nodes / 3, 2);
    for (uint32_t node = 0; node < finder->routing->nodes; node++) {
        Indices *const own = &ports->of_node[node];
        size_t kept = 0;
        for (size_t i = 0; i < own->count && kept < MOST_PORTS; i++)
            if (ports->named[own->items[i]] <= most) {
                finder->port_of[own->items[i]] = node;
                own->items[kept++] = own->items[i];
            }
        own->count = kept;
    }
}

static void join_ports(Ports *ports, uint32_t tail, uint32_t head) {
    const Supposition *const supposition = ports->finder->supposition;
    for (size_t i = 0; i < ports->of_node[tail].count * ports->of_node[head].count; i++) {
        const uint32_t p = ports->of_node[tail].items[i / ports->of_node[head].count];
        const uint32_t q = ports->of_node[head].items[i % ports->of_node[head].count];
        const Passage passage = passage_between(ports->finder, p, q, 1);
        if (p == q || is_known(supposition, p) || is_known(supposition, q) ||
            (passage.lag == NO_LAG && passage.back == NO_LAG))
            continue;
        (void)sets_join(ports->sets, p, q);
        ports->growth[q] += COMPARE(passage.lag, passage.back);
        ports->changes[q] |= passage.lag != 0 || passage.back != 0;
    }
}

static Quantity *add_quantity(RouteFinder *finder, struct PositionalPorts positional) {
    Routing *const routing = finder->routing;
    if (routing->quantity_count == MOST_PORTS ||
        !POOL_ARRAY(finder->pool, routing->quantities[routing->quantity_count].at, routing->nodes))
        return NULL;
    finder->positional[routing->quantity_count] = positional;
    return &routing->quantities[routing->quantity_count++];
}

/* The totals of each set are left at its root. Returns how the quantities grow, on the whole. */
static int64_t total_by_set(Ports *ports, uint32_t *members) {
    int64_t growth = 0;
    for (uint32_t x = 0; x < ports->finder->routing->network->variables; x++) {
        const uint32_t root = sets_find(ports->sets, x);
        growth += ports->growth[x];
        members[root]++;
        if (root != x) {
            ports->growth[root] += ports->growth[x];
            ports->changes[root] |= ports->changes[x];
        }
    }
    return growth;
}

/* A quantity that falls along the routes is negated. */
static void gather_quantities(Ports *ports) {
    RouteFinder *const finder = ports->finder;
    Routing *const routing = finder->routing;
    uint32_t *const members = ports->named;
    memset(members, 0, routing->network->variables * sizeof *members);
    const bool is_turned =
        total_by_set(ports, members) < 0 && routing->spelling == ROUTES_BY_SUCCESSORS;
    if (is_turned)
        routing->spelling = ROUTES_BY_PREDECESSORS;
    for (uint32_t root = 0; root < routing->network->variables; root++) {
        Quantity *const quantity =
            members[root] > 1 ? add_quantity(finder, (struct PositionalPorts){.head = NONE}) : NULL;
        if (!quantity)
            continue;
        const int64_t sign =
            ports->changes[root] && (ports->growth[root] < 0) != is_turned ? -1 : 1;
        quantity->is_label = !ports->changes[root];
        for (uint32_t node = 0; node < routing->nodes; node++)
            for (size_t i = ports->of_node[node].count; i-- > 0;)
                if (sets_find(ports->sets, ports->of_node[node].items[i]) == root)
                    quantity->at[node] = (View){sign, 0, ports->of_node[node].items[i]};
    }
}

/* For each variable, the nodes at a position under which a lag mentions it, less those under which
 * none does. NULL when memory runs out. */
static const int64_t *count_mentions(const RouteFinder *finder, uint32_t position) {
    const Routing *const routing = finder->routing;
    Supposition *const supposition = finder->supposition;
    const uint32_t variables = routing->network->variables;
    int64_t *const balance = pool_alloc(&supposition->pool, variables, sizeof *balance);
    uint32_t *const seen = pool_alloc(&supposition->pool, variables, sizeof *seen);
    uint32_t nodes = 0;
    if (!balance || !seen)
        return NULL;
    for (uint32_t node = 0; node < routing->positions; node++) {
        if (!suppose_only(supposition,
                          (Fact){routing->position[position], TEST_EQUAL, routing->value[node]}))
            continue;
        nodes++;
        for (size_t end = 0; end < 2 * supposition->lags.count; end++) {
            const Lag lag = supposition->lags.items[end / 2];
            const uint32_t x = end % 2 ? lag.to : lag.from;
            if (x != NONE && seen[x] != nodes) {
                seen[x] = nodes;
                balance[x] += 2;
            }
        }
    }
    for (uint32_t x = 0; x < variables; x++)
        balance[x] -= nodes;
    return balance;
}

/* The ports of a position are what both it and the next one bear on, if no node has them. That
 * must be so for most nodes: a depot fixes a load, and so reaches the steps of the next sum. */
static void ports_of_position(const RouteFinder *finder, uint32_t position, Indices *found) {
    if (position + 1 >= finder->routing->positions)
        return;
    const int64_t *const own = count_mentions(finder, position);
    const int64_t *const next = count_mentions(finder, position + 1);
    for (uint32_t x = 0; own && next && x < finder->routing->network->variables; x++)
        if (own[x] > 0 && next[x] > 0 && finder->port_of[x] == NONE)
            finder->pool->failed |= !VEC_PUSH(*found, x);
}

/* The variables of several quantities are taken to come in the same order at each position. */
static void gather_positional_quantities(RouteFinder *finder) {
    const uint32_t middle = middle_position(finder->routing);
    const uint32_t positions[] = {0, middle, middle + 1};
    Indices found[COUNT_OF(positions)] = {0};
    for (uint32_t k = 0; k < COUNT_OF(positions); k++)
        ports_of_position(finder, positions[k], &found[k]);
    for (size_t i = 0; i < found[1].count && found[1].count == found[2].count; i++) {
        const struct PositionalPorts ports = {found[0].count == found[1].count ? found[0].items[i]
                                                                               : NONE,
                                              found[1].items[i], found[2].items[i]};
        finder->port_of[ports.tail] = finder->port_of[ports.head] = 0;
        (void)add_quantity(finder, ports);
    }
    for (uint32_t k = 0; k < COUNT_OF(positions); k++)
        VEC_FREE(found[k]);
}

void find_quantities(RouteFinder *finder) {
    Routing *const routing = finder->routing;
    const uint32_t variables = routing->network->variables;
    Pool *const scratch = &finder->supposition->pool;
    Ports ports = {.finder = finder};
    if (!POOL_ARRAY(finder->pool, routing->quantities, MOST_PORTS) ||
        !POOL_ARRAY(scratch, finder->positional, MOST_PORTS) ||
        !POOL_ARRAY(scratch, finder->port_of, variables) ||
        !POOL_ARRAY(scratch, ports.of_node, routing->nodes) ||
        !POOL_ARRAY(scratch, ports.vote, variables) ||
        !POOL_ARRAY(scratch, ports.named, variables) ||
        !POOL_ARRAY(scratch, ports.sets, variables) ||
        !POOL_ARRAY(scratch, ports.growth, variables) ||
        !POOL_ARRAY(scratch, ports.changes, variables))
        return;
    fill_none(finder->port_of, variables);
    sample_arcs(&ports, gather_votes);
    keep_own_ports(&ports);
    sample_arcs(&ports, join_ports);
    gather_quantities(&ports);
    if (routing->spelling == ROUTES_BY_POSITIONS)
        gather_positional_quantities(finder);
    for (uint32_t node = 0; node < routing->nodes; node++)
        VEC_FREE(ports.of_node[node]);
}
