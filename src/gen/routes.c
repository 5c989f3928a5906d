/* Vehicles of one capacity leave a depot, and serve stops in the plane. The distance is minimised.
 */
#include "gen/spelled.h"

#include "base/bits.h"
#include "base/random.h"

#include <assert.h>
#include <math.h>

typedef enum Spelling {
    PREDECESSORS,                   /* circuit; loads by `element` and = */
    SUCCESSORS,                     /* circuit; loads by `element` and >= */
    IMPLICATIONS,                   /* circuit; an implication for each arc */
    VEHICLES,                       /* circuit; a vehicle for each stop, under binPacking */
    ARCS,                           /* a Boolean for each arc, and one depot; loads with a big M */
    POSITIONS = POSITIONAL_SPELLING /* one long tour under allDifferent */
} Spelling;

const char *const route_spellings[] = {
    "predecessors", "successors", "implications", "vehicles", "arcs", "positions", NULL};

enum { FIELD = 1000, LARGEST_DEMAND = 30, STOPS_PER_OPTIONAL = 4, DEAREST_SKIP = 200 };

typedef struct Stop {
    uint32_t x, y, demand, skip;
} Stop;

/* The stops are the first nodes, and the copies of the depot follow. */
typedef struct Writer {
    const Spelled *plan;
    Outlet out;
    Stop *node;
    uint32_t stops, nodes, capacity;
} Writer;

static bool is_optional(const Writer *writer, uint32_t i) {
    return writer->plan->has[SIDE_OPTIONAL] && i < writer->stops &&
           i % STOPS_PER_OPTIONAL == STOPS_PER_OPTIONAL - 1 &&
           i % (writer->stops / 2) >= (SIDE_BEFORE + 1) * writer->plan->pairs;
}

static uint32_t distance(const Writer *writer, uint32_t i, uint32_t j) {
    const double dx = (double)writer->node[i].x - writer->node[j].x;
    const double dy = (double)writer->node[i].y - writer->node[j].y;
    return i == j ? writer->node[i].skip : (uint32_t)(sqrt(dx * dx + dy * dy) + 0.5);
}

static bool has_vehicles(const Spelled *plan) {
    return plan->spelling == VEHICLES || plan->has[SIDE_TOGETHER] || plan->has[SIDE_APART] ||
           plan->has[SIDE_BEFORE];
}

static void declare(Writer *writer, const char *name, uint32_t count, uint32_t most) {
    PUT(writer, "    <array id=\"%s\" size=\"[%u]\"> 0..%u </array>\n", name, count, most);
}

static void declare_variables(Writer *writer) {
    const Spelling spelling = writer->plan->spelling;
    const uint32_t nodes = writer->nodes;
    if (spelling == ARCS)
        PUT(writer, "    <array id=\"x\" size=\"[%u][%u]\"> 0 1 </array>\n", nodes, nodes);
    else
        declare(writer, "x", nodes, nodes - 1);
    if (spelling != VEHICLES || writer->plan->has[SIDE_BEFORE])
        declare(writer, "load", nodes, writer->capacity);
    if (has_vehicles(writer->plan))
        declare(writer, "vehicle", nodes, spelling == ARCS ? writer->stops : writer->plan->width);
    if (spelling != ARCS && spelling != IMPLICATIONS)
        declare(writer, "other", nodes, writer->capacity);
    if (spelling != ARCS)
        declare(writer, "leg", nodes, 2 * FIELD);
    PUT(writer, "  </variables>\n  <constraints>\n");
}

static void write_row(Writer *writer, uint32_t i, const char *separator) {
    for (uint32_t j = 0; j < writer->nodes; j++)
        PUT(writer, "%s%u", j > 0 ? separator : "", distance(writer, i, j));
}

static void write_circuit(Writer *writer) {
    PUT(writer, "    <circuit> x[] </circuit>\n");
    for (uint32_t i = 0; i < writer->nodes && goes_on(&writer->out); i++) {
        if (!is_optional(writer, i))
            PUT(writer, "    <intension> ne(x[%u],%u) </intension>\n", i, i);
        PUT(writer, "    <element> <list> ");
        write_row(writer, i, " ");
        PUT(writer, " </list> <index> x[%u] </index> <value> leg[%u] </value> </element>\n", i, i);
    }
}

/* The caller writes the condition's operand, and closes it. */
static void open_element(Writer *writer, const char *list, uint32_t i, const char *op) {
    PUT(writer, "    <element> <list> %s[] </list> <index> x[%u] </index> <condition> (%s,", list,
        i, op);
}

static void close_element(Writer *writer, const char *list, uint32_t i) {
    PUT(writer, "%s[%u]) </condition> </element>\n", list, i);
}

/* With predecessors a load includes its stop's demand, and with successors it does not. */
static void write_loads_by_element(Writer *writer) {
    const bool looks_back = writer->plan->spelling == PREDECESSORS;
    for (uint32_t i = 0; i < writer->stops && goes_on(&writer->out); i++) {
        open_element(writer, "load", i, looks_back ? "eq" : "ge");
        close_element(writer, "other", i);
        PUT(writer, "    <intension> eq(%s[%u],add(%s[%u],", looks_back ? "load" : "other", i,
            looks_back ? "other" : "load", i);
        if (is_optional(writer, i))
            PUT(writer, "mul(%u,ne(x[%u],%u)))) </intension>\n", writer->node[i].demand, i, i);
        else
            PUT(writer, "%u)) </intension>\n", writer->node[i].demand);
    }
    for (uint32_t i = writer->stops; looks_back && i < writer->nodes; i++)
        PUT(writer, "    <intension> eq(load[%u],0) </intension>\n", i);
}

static void write_vehicles(Writer *writer) {
    for (uint32_t i = 0; i < writer->stops; i++) {
        open_element(writer, "vehicle", i, "eq");
        close_element(writer, "vehicle", i);
    }
    for (uint32_t i = writer->stops; i < writer->nodes; i++)
        PUT(writer, "    <intension> eq(vehicle[%u],%u) </intension>\n", i, i - writer->stops);
}

/* A stop that is skipped may go into one more bin, which has room for all. */
static void write_bins(Writer *writer) {
    PUT(writer, "    <binPacking> <list> vehicle[0..%u] </list> <sizes>", writer->stops - 1);
    for (uint32_t i = 0; i < writer->stops; i++)
        PUT(writer, " %u", writer->node[i].demand);
    PUT(writer, " </sizes> <limits> %ux%u %u </limits> </binPacking>\n", writer->capacity,
        writer->plan->width, LARGEST_DEMAND * writer->stops);
    for (uint32_t i = 0; i < writer->stops; i++)
        if (is_optional(writer, i))
            PUT(writer, "    <intension> iff(eq(x[%u],%u),eq(vehicle[%u],%u)) </intension>\n", i, i,
                i, writer->plan->width);
}

/* One row for each arc between two stops: its ends, and the demand at its head. */
static void write_for_arcs(Writer *writer, bool with_demand, const char *formula) {
    PUT(writer, "    <group> <intension> %s </intension>\n", formula);
    for (uint32_t i = 0; i < writer->stops && goes_on(&writer->out); i++)
        for (uint32_t j = 0; j < writer->stops; j++) {
            const char *const list = with_demand ? "load" : "vehicle";
            if (i == j)
                continue;
            PUT(writer,
                writer->plan->spelling == ARCS ? "      <args> x[%u][%u]" : "      <args> x[%u] %u",
                i, j);
            PUT(writer, " %s[%u] %s[%u]", list, i, list, j);
            if (with_demand)
                PUT(writer, " %u", writer->node[j].demand);
            PUT(writer, " </args>\n");
        }
    PUT(writer, "    </group>\n");
    for (uint32_t i = 0; with_demand && i < writer->stops; i++)
        PUT(writer, "    <intension> ge(load[%u],%u) </intension>\n", i, writer->node[i].demand);
}

/* A route is named after its first stop. */
static void write_arcs(Writer *writer) {
    const uint32_t depot = writer->stops;
    for (uint32_t i = 0; i < writer->nodes; i++) {
        if (!is_optional(writer, i))
            PUT(writer, "    <intension> eq(x[%u][%u],0) </intension>\n", i, i);
        PUT(writer, "    <sum> <list> x[%u][] </list> <condition> (%s,%u) </condition> </sum>\n", i,
            i == depot ? "le" : "eq", i == depot ? writer->plan->width : 1);
        if (i != depot)
            PUT(writer, "    <sum> <list> x[][%u] </list> <condition> (eq,1) </condition> </sum>\n",
                i);
        if (i != depot && has_vehicles(writer->plan))
            PUT(writer, "    <intension> imp(x[%u][%u],eq(vehicle[%u],%u)) </intension>\n", depot,
                i, i, i);
    }
    Text formula = {0};
    text_format(&formula, "ge(add(%%2,mul(%u,sub(1,%%0))),add(%%1,%%3))", writer->capacity);
    writer->out.text->failed |= formula.failed;
    write_for_arcs(writer, true, text_string(&formula));
    text_free(&formula);
    if (has_vehicles(writer->plan))
        write_for_arcs(writer, false, "imp(%0,eq(%1,%2))");
}

/* x[p] is the node at position p, and other[p] is its demand. */
static void write_positions(Writer *writer) {
    PUT(writer, "    <allDifferent> x[] </allDifferent>\n");
    PUT(writer,
        "    <instantiation> <list> x[0] load[0] </list> <values> %u 0 </values> "
        "</instantiation>\n",
        writer->stops);
    PUT(writer, "    <group> <element> <matrix> ");
    for (uint32_t i = 0; i < writer->nodes && goes_on(&writer->out); i++) {
        PUT(writer, "(");
        write_row(writer, i, ",");
        PUT(writer, ")");
    }
    PUT(writer, " </matrix> <index> %%0 %%1 </index> <value> %%2 </value> </element>\n");
    for (uint32_t p = 0; p < writer->nodes; p++)
        PUT(writer, "      <args> x[%u] x[%u] leg[%u] </args>\n", p, (p + 1) % writer->nodes, p);
    PUT(writer, "    </group>\n    <group> <element> <list>");
    for (uint32_t i = 0; i < writer->nodes; i++)
        PUT(writer, " %u", writer->node[i].demand);
    PUT(writer, " </list> <index> %%0 </index> <value> %%1 </value> </element>\n");
    for (uint32_t p = 0; p < writer->nodes; p++)
        PUT(writer, "      <args> x[%u] other[%u] </args>\n", p, p);
    PUT(writer, "    </group>\n");
    for (uint32_t p = 1; p < writer->nodes; p++)
        PUT(writer,
            "    <intension> eq(load[%u],if(ge(x[%u],%u),0,add(load[%u],other[%u]))) "
            "</intension>\n",
            p, p, writer->stops, p - 1, p);
}

/* Each stop of a pair has a demand, so the loads tell their order. */
static void write_pairs(Writer *writer, Side side) {
    for (uint32_t pair = 0; writer->plan->has[side] && pair < writer->plan->pairs; pair++) {
        const uint32_t one = pair_first(writer->plan, side, pair);
        const uint32_t other = one + writer->stops / 2;
        PUT(writer, "    <intension> %s(vehicle[%u],vehicle[%u]) </intension>\n",
            side == SIDE_APART ? "ne" : "eq", one, other);
        if (side == SIDE_BEFORE)
            PUT(writer, "    <intension> lt(load[%u],load[%u]) </intension>\n", one, other);
    }
}

/* The legs from the first so many nodes. */
static void write_legs(Writer *writer, uint32_t count) {
    if (writer->plan->spelling != ARCS) {
        PUT(writer, " <list> leg[0..%u] </list>", count - 1);
        return;
    }
    PUT(writer, " <list> x[0..%u][] </list> <coeffs>", count - 1);
    for (uint32_t i = 0; i < count && goes_on(&writer->out); i++) {
        PUT(writer, " ");
        write_row(writer, i, " ");
    }
    PUT(writer, " </coeffs>");
}

/* A leg is seldom twice as long as the side of a stop's share of the field. */
static void write_limit(Writer *writer) {
    const uint32_t count = writer->stops / 2;
    PUT(writer, "    <sum>");
    write_legs(writer, count);
    PUT(writer, " <condition> (le,%u) </condition> </sum>\n",
        (uint32_t)(count * 2.0 * FIELD / sqrt(writer->stops)));
}

static void write_routes(Writer *writer) {
    const Spelled *const plan = writer->plan;
    if (plan->spelling == ARCS) {
        write_arcs(writer);
        return;
    }
    if (plan->spelling == POSITIONS) {
        write_positions(writer);
        return;
    }
    write_circuit(writer);
    if (plan->spelling == IMPLICATIONS)
        write_for_arcs(writer, true, "imp(eq(%0,%1),ge(%3,add(%2,%4)))");
    else if (plan->spelling != VEHICLES || plan->has[SIDE_BEFORE])
        write_loads_by_element(writer);
    if (has_vehicles(plan))
        write_vehicles(writer);
    if (plan->spelling == VEHICLES)
        write_bins(writer);
}

/* The fleet has a tenth more room than the stops need, and each vehicle has room for any two. */
static void draw_stops(Writer *writer) {
    Random random = random_seeded(writer->plan->seed);
    uint64_t total = 0;
    for (uint32_t i = 0; i < writer->stops; i++) {
        Stop *const stop = &writer->node[i];
        stop->x = random_below(&random, FIELD);
        stop->y = random_below(&random, FIELD);
        stop->demand = 1 + random_below(&random, LARGEST_DEMAND);
        stop->skip = random_below(&random, DEAREST_SKIP);
        total += stop->demand;
    }
    for (uint32_t i = writer->stops; i < writer->nodes; i++)
        writer->node[i] = (Stop){.x = FIELD / 2, .y = FIELD / 2};
    writer->capacity =
        (uint32_t)MAX((total + total / 10) / writer->plan->width + 1, 2 * LARGEST_DEMAND);
}

bool routes_write(const Spelled *plan, Text *text, bool (*emit)(Text *text)) {
    assert(plan->width > 0);
    const uint32_t nodes = plan->size + (plan->spelling == ARCS ? 1 : plan->width);
    Writer writer = {plan,
                     {text, emit},
                     .node = calloc(nodes, sizeof(Stop)),
                     .stops = plan->size,
                     .nodes = nodes};
    text->failed |= !writer.node;
    if (!writer.node)
        return false;
    draw_stops(&writer);
    PUT(&writer, "<instance format=\"XCSP3\" type=\"COP\">\n  <variables>\n");
    declare_variables(&writer);
    write_routes(&writer);
    for (Side side = SIDE_TOGETHER; side <= SIDE_BEFORE; side++)
        write_pairs(&writer, side);
    if (plan->has[SIDE_LIMIT])
        write_limit(&writer);
    PUT(&writer, "  </constraints>\n  <objectives>\n    <minimize type=\"sum\">");
    write_legs(&writer, nodes);
    PUT(&writer, " </minimize>\n  </objectives>\n</instance>\n");
    free(writer.node);
    return goes_on(&writer.out);
}
