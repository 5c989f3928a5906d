/* Routes, machines and permutations whose recovered structure gives bounds. Each comes in a size
 * for brute force, and in a larger one that reaches the deeper cuts and trees. */
#include "../families.h"

enum { MOST_NODES = 12 };

static int64_t draw_scale(Random *random) {
    static const int64_t scales[] = {1, 1, 1, 1, 1000003, 40000000007, 90000000000001};
    return scales[random_below(random, COUNT_OF(scales))];
}

static void add_coefficient(Text *text, int64_t value) {
    text_add_string(text, " ");
    text_add_integer(text, value);
}

/* The stops come first, and then the depots. */
typedef struct Map {
    uint32_t stops, nodes;
    uint32_t x[MOST_NODES], y[MOST_NODES];
    bool is_optional[MOST_NODES];
} Map;

static uint32_t distance(const Map *map, uint32_t i, uint32_t j) {
    return (uint32_t)(abs((int32_t)map->x[i] - (int32_t)map->x[j]) +
                      abs((int32_t)map->y[i] - (int32_t)map->y[j]));
}

static Map add_map(Sample *sample, Random *random, uint32_t stops, uint32_t depots) {
    const bool has_optional = random_chance(random, 0.25);
    const bool has_one_depot = random_chance(random, 0.8);
    Map map = {.stops = stops, .nodes = stops + depots};
    text_format(&sample->variables, "<array id='x' size='[%u]'>0..%u</array>", map.nodes,
                map.nodes - 1);
    text_add_string(&sample->constraints, "<circuit>x[]</circuit>");
    for (uint32_t i = 0; i < map.nodes; i++) {
        const bool is_copy = i > stops && has_one_depot;
        map.x[i] = is_copy ? map.x[stops] : random_below(random, 12);
        map.y[i] = is_copy ? map.y[stops] : random_below(random, 12);
        map.is_optional[i] = has_optional && i != stops && random_chance(random, 0.4);
        if (!map.is_optional[i])
            text_format(&sample->constraints, "<intension>ne(x[%u],%u)</intension>", i, i);
    }
    return map;
}

static void add_arc_costs(Sample *sample, Random *random, const Map *map) {
    const int64_t scale = draw_scale(random);
    const uint32_t noise = random_chance(random, 0.3) ? 4 : 1;
    text_add_string(&sample->objective, "<minimize type='sum'><list>");
    for (uint32_t arc = 0; arc < map->nodes * map->nodes; arc++)
        text_format(&sample->objective, " eq(x[%u],%u)", arc / map->nodes, arc % map->nodes);
    text_add_string(&sample->objective, "</list><coeffs>");
    for (uint32_t i = 0; i < map->nodes; i++)
        for (uint32_t j = 0; j < map->nodes; j++)
            add_coefficient(&sample->objective,
                            i == j ? scale * random_below(random, 12)
                                   : scale * distance(map, i, j) + random_below(random, noise));
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

/* A load, or with `is_time` a time that has windows and orders. */
static void add_quantity(Sample *sample, Random *random, const Map *map, bool is_time,
                         uint32_t most) {
    const char *const growth = !is_time && random_chance(random, 0.3) ? "eq" : "ge";
    text_format(&sample->variables, "<array id='q' size='[%u]'>0..%u</array>", map->stops, most);
    for (uint32_t j = 0; j < map->stops; j++) {
        const uint32_t demand = 1 + random_below(random, 1 + most / 4);
        for (uint32_t i = 0; i < map->nodes; i++) {
            const uint32_t rise =
                is_time ? 1 + distance(map, i, j) * most / (12 * map->stops) : demand;
            if (i >= map->stops)
                text_format(&sample->constraints,
                            "<intension>imp(eq(x[%u],%u),%s(q[%u],%u))</intension>", i, j, growth,
                            j, rise);
            else if (i != j)
                text_format(&sample->constraints,
                            "<intension>imp(eq(x[%u],%u),%s(q[%u],add(q[%u],%u)))</intension>", i,
                            j, growth, j, i, rise);
        }
        const uint32_t opening = random_below(random, most / 2);
        if (is_time && random_chance(random, 0.6))
            text_format(&sample->constraints,
                        "<intension>and(ge(q[%u],%u),le(q[%u],%u))</intension>", j, opening, j,
                        opening + most / 2);
        if (is_time && j > 0 && random_chance(random, 0.2))
            text_format(&sample->constraints, "<intension>lt(q[%u],q[%u])</intension>",
                        random_below(random, j), j);
    }
}

/* Each depot has a vehicle, with a bin of its own or else a limit of its own on the quantity. */
static void add_vehicles(Sample *sample, Random *random, const Map *map, uint32_t most) {
    const uint32_t depots = map->nodes - map->stops;
    text_format(&sample->variables, "<array id='v' size='[%u]'>0..%u</array>", map->stops,
                depots - 1);
    for (uint32_t i = 0; i < map->nodes; i++)
        for (uint32_t j = 0; j < map->stops; j++)
            if (i >= map->stops)
                text_format(&sample->constraints,
                            "<intension>imp(eq(x[%u],%u),eq(v[%u],%u))</intension>", i, j, j,
                            i - map->stops);
            else if (i != j)
                text_format(&sample->constraints,
                            "<intension>imp(eq(x[%u],%u),eq(v[%u],v[%u]))</intension>", i, j, j, i);
    for (uint32_t k = 0; most > 0 && k < depots; k++) {
        const uint32_t limit = most - random_below(random, most / 2);
        for (uint32_t i = 0; i < map->stops; i++)
            text_format(&sample->constraints,
                        "<intension>imp(eq(x[%u],%u),and(eq(v[%u],%u),le(q[%u],%u)))</intension>",
                        i, map->stops + (k + 1) % depots, i, k, i, limit);
    }
    if (most > 0)
        return;
    text_add_string(&sample->constraints, "<binPacking><list>v[]</list><sizes>");
    for (uint32_t i = 0; i < map->stops; i++)
        add_coefficient(&sample->constraints, 1 + random_below(random, 9));
    text_format(&sample->constraints, "</sizes><condition>(le,%u)</condition></binPacking>",
                4 + 5 * map->stops / MAX(depots, 1));
}

void write_small_routes(Sample *sample, Random *random) {
    const Map map = add_map(sample, random, 3, 1);
    add_quantity(sample, random, &map, random_chance(random, 0.7), 5);
    add_arc_costs(sample, random, &map);
}

void write_routes(Sample *sample, Random *random) {
    enum { MOST = 24 };
    const uint32_t depots = 1 + random_below(random, 3);
    const Map map = add_map(sample, random, 5 + (depots < 3) * random_below(random, 2), depots);
    const bool has_quantity = depots == 1 || random_chance(random, 0.7);
    if (has_quantity)
        add_quantity(sample, random, &map, depots == 1 || random_chance(random, 0.3), MOST);
    if (depots == 3 && (!has_quantity || random_chance(random, 0.5)))
        add_vehicles(sample, random, &map, has_quantity ? MOST : 0);
    if (random_chance(random, 0.2))
        text_add_string(&sample->constraints, "<intension>ne(x[0],add(x[1],1))</intension>");
    if (random_chance(random, 0.9))
        add_arc_costs(sample, random, &map);
}

/* Two triangles that are dear to go round, and joined by three cheap legs. */
void write_prism(Sample *sample, Random *random) {
    enum { NODES = 6 };
    const int64_t scale = draw_scale(random);
    const uint64_t salt = random_next(random);
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..%d</array>", NODES, NODES - 1);
    text_format(&sample->constraints, "<circuit><list>x[]</list><size>%d</size></circuit>", NODES);
    text_add_string(&sample->objective, "<minimize type='sum'><list>");
    for (uint32_t arc = 0; arc < NODES * NODES; arc++)
        text_format(&sample->objective, " eq(x[%u],%u)", arc / NODES, arc % NODES);
    text_add_string(&sample->objective, "</list><coeffs>");
    for (uint32_t i = 0; i < NODES; i++)
        for (uint32_t j = 0; j < NODES; j++) {
            const int64_t base = i % 3 == j % 3 ? 1 : 20 + 20 * (i / 3 != j / 3);
            add_coefficient(&sample->objective,
                            scale * (base + (int64_t)(hash_step(salt, (1U << i) + (1U << j)) % 6)));
        }
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

static void add_setups(Sample *sample, Random *random, uint32_t jobs, uint32_t machines,
                       uint32_t spread) {
    uint32_t length[MOST_NODES];
    text_format(&sample->variables,
                "<array id='s' size='[%u]'>0..%u</array><array id='m' size='[%u]'>0..%u</array>",
                jobs, 1 + 3 * spread * jobs / 2 / machines, jobs, machines - 1);
    text_add_string(&sample->objective, "<minimize type='maximum'><list>");
    for (uint32_t j = 0; j < jobs; j++) {
        length[j] = 1 + random_below(random, spread);
        text_format(&sample->objective, " add(s[%u],%u)", j, length[j] + random_below(random, 2));
        for (uint32_t i = 0; i < j; i++)
            text_format(&sample->constraints,
                        "<intension>or(ne(m[%u],m[%u]),le(add(s[%u],%u),s[%u]),le(add(s[%u],%u),s[%"
                        "u]))</intension>",
                        i, j, i, length[i] + random_below(random, spread), j, j,
                        length[j] + random_below(random, spread), i);
        if (j > 0 && random_chance(random, 0.2))
            text_format(&sample->constraints, "<intension>le(add(s[%u],%u),s[%u])</intension>",
                        j - 1, length[j - 1], j);
    }
    text_add_string(&sample->objective, "</list></minimize>");
}

void write_small_setups(Sample *sample, Random *random) {
    add_setups(sample, random, 3, 1, 18);
}

void write_setups(Sample *sample, Random *random) {
    add_setups(sample, random, 5 + random_below(random, 2), 1 + random_below(random, 2), 200);
}

/* Tasks that are worth something if they run, and have no length or no height if they do not. */
static void add_optional_tasks(Sample *sample, Random *random, uint32_t tasks, uint32_t horizon) {
    const int64_t scale = draw_scale(random);
    const bool by_height = random_chance(random, 0.5);
    Text lengths = {0};
    Text heights = {0};
    text_format(&sample->variables,
                "<array id='s' size='[%u]'>0..%u</array><array id='x' size='[%u]'>0 1</array>",
                tasks, horizon, tasks);
    text_add_string(&sample->objective, "<maximize type='sum'><list>x[]</list><coeffs>");
    for (uint32_t i = 0; i < tasks; i++) {
        const uint32_t length = 2 + random_below(random, 1 + horizon / 3);
        text_format(&lengths, by_height ? " add(mul(x[%u],0),%u)" : " mul(x[%u],%u)", i, length);
        text_format(&heights, " mul(x[%u],%u)", i, 1 + random_below(random, 2));
        text_format(&sample->constraints, "<intension>and(ge(s[%u],%u),le(s[%u],%u))</intension>",
                    i, random_below(random, 1 + horizon / 3), i,
                    horizon - random_below(random, 1 + horizon / 3));
        add_coefficient(&sample->objective, scale * (length + random_below(random, 3)));
    }
    text_add_string(&sample->objective, "</coeffs></maximize>");
    if (by_height)
        text_format(&sample->constraints,
                    "<cumulative><origins>s[]</origins><lengths>%s</lengths><heights>%s</"
                    "heights><condition>(le,2)</condition></cumulative>",
                    text_string(&lengths), text_string(&heights));
    else
        text_format(&sample->constraints,
                    "<noOverlap><origins>s[]</origins><lengths>%s</lengths></noOverlap>",
                    text_string(&lengths));
    text_free(&lengths);
    text_free(&heights);
}

void write_small_optional_tasks(Sample *sample, Random *random) {
    add_optional_tasks(sample, random, 4, 3);
}

void write_optional_tasks(Sample *sample, Random *random) {
    add_optional_tasks(sample, random, 8, 14);
}

/* Clients go to depots, which cost something to open. */
void write_gated_bins(Sample *sample, Random *random) {
    enum { CLIENTS = 5, DEPOTS = 3 };
    const int64_t scale = draw_scale(random);
    const bool is_open_at_0 = random_chance(random, 0.3);
    text_format(&sample->variables,
                "<array id='x' size='[%d]'>0..%d</array><array id='y' size='[%d]'>0 1</array>",
                CLIENTS, DEPOTS - 1, DEPOTS);
    text_add_string(&sample->constraints, "<binPacking><list>x[]</list><sizes>");
    for (uint32_t i = 0; i < CLIENTS; i++)
        add_coefficient(&sample->constraints, scale * (2 + random_below(random, 4)));
    text_add_string(&sample->constraints, "</sizes><condition>(le,");
    text_add_integer(&sample->constraints, 11 * scale);
    text_add_string(&sample->constraints, ")</condition></binPacking>");
    text_add_string(&sample->objective, "<minimize type='sum'><list>y[]");
    for (uint32_t i = 0; i < CLIENTS; i++) {
        if (random_chance(random, 0.95))
            text_format(&sample->constraints,
                        "<element><list>y[]</list><index>x[%u]</index><value>%d</value></element>",
                        i, !is_open_at_0);
        text_format(&sample->objective, " eq(x[%u],%u)", i, random_below(random, DEPOTS));
    }
    text_add_string(&sample->objective, "</list><coeffs>");
    for (uint32_t i = 0; i < DEPOTS + CLIENTS; i++)
        add_coefficient(&sample->objective,
                        (i < DEPOTS && is_open_at_0 ? -1 : 1) *
                            (int64_t)(1 + random_below(random, i < DEPOTS ? 30 : 9)));
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

/* Items on a line, perhaps with places to spare, whose distances cost or pay. */
static void add_layout(Sample *sample, Random *random, uint32_t items) {
    const int64_t scale = draw_scale(random) * (1 + random_below(random, 3));
    const int64_t least = random_chance(random, 0.3) ? -3 : 0;
    text_format(&sample->variables, "<array id='x' size='[%u]'>1..%u</array>", items,
                items + random_chance(random, 0.3));
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    if (random_chance(random, 0.3))
        text_add_string(
            &sample->constraints,
            "<intension>gt(dist(x[0],x[1]),1)</intension><intension>ne(x[2],2)</intension>");
    text_add_string(&sample->objective, "<minimize type='sum'><list>x[0]");
    for (uint32_t j = 0; j < items; j++)
        for (uint32_t i = 0; i < j; i++)
            text_format(&sample->objective, " dist(x[%u],x[%u])", i, j);
    text_add_string(&sample->objective, "</list><coeffs>");
    for (uint32_t k = 0; k <= items * (items - 1) / 2; k++)
        add_coefficient(&sample->objective,
                        scale * (least + random_below(random, 9)) + random_chance(random, 0.05));
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

void write_small_layout(Sample *sample, Random *random) {
    add_layout(sample, random, 5);
}

void write_layout(Sample *sample, Random *random) {
    add_layout(sample, random, 7);
}

/* A global constraint that may fail, under a condition that it pays to meet. */
void write_conditions(Sample *sample, Random *random) {
    static const char *const links[] = {"hreifiedFrom", "reifiedBy", "hreifiedTo"};
    static const char *const globals[][2] = {
        {"allDifferent", "x[]"},
        {"circuit", "x[]"},
        {"noOverlap", "<origins>x[]</origins><lengths>1 y 1 2</lengths>"},
        {"cumulative", "<origins>x[]</origins><lengths>2 3 y 2</lengths><heights>1 y 2 "
                       "1</heights><condition>(lt,z)</condition>"}};
    const char *const *const global = globals[random_below(random, COUNT_OF(globals))];
    text_format(&sample->variables,
                "<array id='x' size='[4]'>%d..%u</array><var id='y'>0 2</var><var "
                "id='z'>0..3</var><var id='b'>0 1</var>",
                -random_chance(random, 0.2), 2 + random_below(random, 3));
    text_format(&sample->constraints, "<%s %s='b'>%s</%s>", global[0],
                links[random_below(random, COUNT_OF(links))], global[1], global[0]);
    text_format(
        &sample->objective,
        "<maximize type='sum'><list>b y z x[0] x[3]</list><coeffs>%d 3 -1 1 -1</coeffs></maximize>",
        random_chance(random, 0.7) ? 9 : -9);
}

/* The cheapest tour is late at its third stop, though each of its arcs is in time. */
void write_late_path(Sample *sample, Random *random) {
    enum { STOPS = 4 };
    text_format(&sample->variables,
                "<array id='x' size='[%d]'>0..%d</array><array id='q' size='[%d]'>0..2</array>",
                STOPS + 1, STOPS, STOPS);
    text_format(&sample->constraints, "<circuit><list>x[]</list><size>%d</size></circuit>",
                STOPS + 1);
    text_add_string(&sample->objective, "<minimize type='sum'><list>");
    for (uint32_t i = 0; i < STOPS; i++)
        for (uint32_t j = 0; j < STOPS; j++)
            if (i != j)
                text_format(&sample->constraints,
                            "<intension>imp(eq(x[%u],%u),ge(q[%u],add(q[%u],%d)))</intension>", i,
                            j, j, i, j == i + 1 || random_chance(random, 0.2));
    for (uint32_t i = 0; i < STOPS; i++)
        text_format(&sample->objective, " ne(x[%u],%u)", i, i + 1);
    text_add_string(&sample->objective, "</list></minimize>");
}
