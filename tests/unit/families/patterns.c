/* Patterns that one technique waits for. */
#include "../families.h"

static void declare(Sample *sample, uint32_t variables, uint32_t values) {
    text_format(&sample->variables, "<array id='x' size='[%u]'>0..%u</array>", variables,
                values - 1);
}

/* The target may be directed, have loops, and come in a second, smaller version. */
void write_embedding(Sample *sample, Random *random) {
    enum { PATTERN = 5, TARGET = 8 };
    const bool directed = random_chance(random, 0.3);
    const double density = 0.3 + 0.4 * random_fraction(random);
    Text pairs[2] = {0};
    declare(sample, PATTERN, TARGET);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t a = 0; a < TARGET; a++)
        for (uint32_t b = directed ? 0 : a; b < TARGET; b++)
            for (uint32_t version = 0;
                 version < 2 && random_chance(random, version ? 0.9 : density); version++)
                text_format(&pairs[version], directed ? "(%u,%u)" : "(%u,%u)(%u,%u)", a, b, b, a);
    for (uint32_t u = 0; u < PATTERN; u++)
        for (uint32_t v = 0; v < u; v++)
            if (random_chance(random, 0.7))
                text_format(
                    &sample->constraints,
                    "<extension><list>x[%u] x[%u]</list><supports>%s</supports></extension>", u, v,
                    text_string(&pairs[random_chance(random, 0.15)]));
    text_free(&pairs[0]);
    text_free(&pairs[1]);
}

/* As in Langford's problem, with a second bijection now and then that closes a cycle of them. */
void write_bijections(Sample *sample, Random *random) {
    enum { VARIABLES = 6 };
    const uint32_t values = VARIABLES + random_below(random, 2);
    declare(sample, VARIABLES, values);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t count = 2 + random_below(random, 3); count > 0; count--) {
        const uint32_t x = random_below(random, VARIABLES);
        const uint32_t y = (x + 1 + random_below(random, VARIABLES - 1)) % VARIABLES;
        text_format(&sample->constraints,
                    random_chance(random, 0.5)
                        ? "<intension>eq(x[%u],add(x[%u],%u))</intension>"
                        : "<intension>eq(x[%u],mod(add(x[%u],%u),%u))</intension>",
                    x, y, 1 + random_below(random, 3), values);
    }
}

static void add_costs(Sample *sample, Random *random, uint32_t variables) {
    text_add_string(&sample->objective, "<maximize type='sum'><list>x[]</list><coeffs>");
    for (uint32_t x = 0; x < variables; x++)
        text_format(&sample->objective, " %d", (int32_t)random_below(random, 40) - 8);
    text_add_string(&sample->objective, "</coeffs></maximize>");
}

void write_priced_embedding(Sample *sample, Random *random) {
    write_embedding(sample, random);
    add_costs(sample, random, 5);
}

/* Variables that differ, with a bijection and many tables among them. A pair of tables on the
 * same variables is an intersection, which an edge that moves can then meet. */
void write_crowded_bijections(Sample *sample, Random *random) {
    enum { VARIABLES = 5, VALUES = 7 };
    declare(sample, VARIABLES, VALUES);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    text_format(&sample->constraints, "<intension>eq(x[1],mod(add(x[0],%u),%d))</intension>",
                1 + random_below(random, VALUES - 1), VALUES);
    for (uint32_t count = 0; count < 12; count++) {
        const uint32_t x = random_below(random, VARIABLES);
        const uint32_t y = (x + 1 + random_below(random, VARIABLES - 1)) % VARIABLES;
        text_format(&sample->constraints, "<extension><list>x[%u] x[%u]</list><conflicts>", x, y);
        for (uint32_t pair = 0; pair < 4; pair++)
            text_format(&sample->constraints, "(%u,%u)", random_below(random, VALUES),
                        random_below(random, VALUES));
        text_add_string(&sample->constraints, "</conflicts></extension>");
    }
}

void write_priced_bijections(Sample *sample, Random *random) {
    write_crowded_bijections(sample, random);
    add_costs(sample, random, 5);
}

static void write_graph(Sample *sample, Random *random) {
    enum { VERTICES = 8, COLOURS = 4 };
    declare(sample, VERTICES, COLOURS);
    for (uint32_t u = 0; u < VERTICES; u++)
        for (uint32_t v = 0; v < u; v++)
            if (random_chance(random, 0.65))
                text_format(&sample->constraints, "<intension>ne(x[%u],x[%u])</intension>", u, v);
}

/* The narrowed domains are mostly nested, but not always. */
void write_colouring(Sample *sample, Random *random) {
    write_graph(sample, random);
    for (uint32_t u = 1; u < 3; u++)
        text_format(&sample->constraints, "<intension>%s(x[%u],%u)</intension>",
                    random_chance(random, 0.8) ? "le" : "ne", u, u);
}

/* Mostly the fewest colours, but some vertices may count for less, or against them. */
void write_fewest_colours(Sample *sample, Random *random) {
    write_graph(sample, random);
    if (random_chance(random, 0.3))
        text_add_string(&sample->objective, "<minimize type='nValues'>x[]</minimize>");
    else
        text_format(&sample->objective,
                    "<minimize type='maximum'><list>x[]</list><coeffs>2x7 %d</coeffs></minimize>",
                    random_chance(random, 0.7) ? 2 : (int32_t)random_below(random, 5) - 1);
}

static void add_terms(Sample *sample, Random *random, uint32_t variables, uint32_t count) {
    for (uint32_t i = 0, x = random_below(random, variables); i < count;
         i++, x = (x + 1 + random_below(random, variables / count)) % variables)
        text_format(&sample->constraints, " x[%u]", x);
}

/* Sums of Booleans that must be odd or even, as tables and through a variable. */
void write_parities(Sample *sample, Random *random) {
    enum { VARIABLES = 11 };
    declare(sample, VARIABLES, 2);
    text_add_string(&sample->variables, "<var id='even'>0 2 4</var><var id='odd'>1 3 5</var>");
    for (uint32_t count = 0; count < 2; count++) {
        text_add_string(&sample->constraints, "<sum><list>");
        add_terms(sample, random, VARIABLES, 5);
        text_format(&sample->constraints, "</list><condition>(eq,%s)</condition></sum>",
                    count ? "odd" : "even");
    }
    for (uint32_t count = 6 + random_below(random, 5); count > 0; count--) {
        text_add_string(&sample->constraints, "<extension><list>");
        add_terms(sample, random, VARIABLES, 3);
        text_format(&sample->constraints, "</list><supports>%s</supports></extension>",
                    random_chance(random, 0.5) ? "(0,0,0)(0,1,1)(1,0,1)(1,1,0)"
                                               : "(0,0,1)(0,1,0)(1,0,0)(1,1,1)");
    }
    if (random_chance(random, 0.5))
        add_costs(sample, random, VARIABLES);
}

/* A permutation whose halves have given sums, which may not add up. */
void write_halves(Sample *sample, Random *random) {
    declare(sample, 6, 6);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t half = 0; half < 2; half++)
        text_format(&sample->constraints,
                    "<sum><list>x[%u..%u]</list><condition>(eq,%u)</condition></sum>", 3 * half,
                    3 * half + 2, 7 + random_below(random, 2));
}

/* The variables are the edges of a complete graph of four nodes, and each value has a hidden
 * weight. At each node, the weights that enter less those that leave have a remainder. A few tuples
 * break that rule, and so spoil the argument. */
static void write_flows(Sample *sample, Random *random, uint32_t modulus) {
    enum { NODES = 4, EDGES = 6, VALUES = 4 };
    static const uint32_t edge[NODES][3] = {{0, 1, 2}, {0, 3, 4}, {1, 3, 5}, {2, 4, 5}};
    uint32_t weight[EDGES][VALUES];
    declare(sample, EDGES, VALUES);
    for (uint32_t i = 0; i < EDGES * VALUES; i++)
        weight[i / VALUES][i % VALUES] =
            i % VALUES + 1 < VALUES ? (i + i / VALUES) % modulus : random_below(random, modulus);
    for (uint32_t node = 0; node < NODES; node++) {
        const uint32_t remainder = random_below(random, modulus);
        text_format(&sample->constraints, "<extension><list>x[%u] x[%u] x[%u]</list><supports>",
                    edge[node][0], edge[node][1], edge[node][2]);
        for (uint32_t t = 0; t < VALUES * VALUES * VALUES; t++) {
            const uint32_t value[] = {t % VALUES, t / VALUES % VALUES, t / VALUES / VALUES};
            uint32_t sum = 0;
            for (uint32_t c = 0; c < 3; c++)
                sum += (c < node ? modulus - 1 : 1) * weight[edge[node][c]][value[c]];
            if (random_chance(random, sum % modulus == remainder ? 0.9 : 0.003))
                text_format(&sample->constraints, "(%u,%u,%u)", value[0], value[1], value[2]);
        }
        text_add_string(&sample->constraints, "</supports></extension>");
    }
}

void write_flows_modulo_2(Sample *sample, Random *random) {
    write_flows(sample, random, 2);
}

void write_flows_modulo_3(Sample *sample, Random *random) {
    write_flows(sample, random, 3);
}

/* A permutation with pairs at fixed distances, and sums that weigh values and tests of them. */
void write_spacings(Sample *sample, Random *random) {
    declare(sample, 6, 6);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t pair = random_below(random, 3); pair < 3; pair++)
        text_format(&sample->constraints, "<intension>eq(dist(x[%u],x[%u]),%u)</intension>",
                    2 * pair, 2 * pair + 1, 1 + random_below(random, 3));
    if (random_chance(random, 0.6))
        text_format(&sample->constraints,
                    "<sum><list>x[] le(x[0],2) eq(x[3],1)</list><coeffs>1 4 -2 1 7 %u %u "
                    "3</coeffs><condition>(eq,%u)</condition></sum>",
                    1 + 3 * random_below(random, 2), random_below(random, 4),
                    25 + random_below(random, 12));
}

/* Pigeons in holes that may be enough, by sums or pair by pair. */
void write_pigeons(Sample *sample, Random *random) {
    const uint32_t holes = 3;
    const uint32_t pigeons = 3 + random_below(random, 2);
    text_format(&sample->variables, "<array id='x' size='[%u][%u]'>0 1</array>", pigeons, holes);
    for (uint32_t p = 0; p < pigeons; p++)
        text_format(&sample->constraints,
                    "<sum><list>x[%u][]</list><condition>(ge,1)</condition></sum>", p);
    for (uint32_t h = 0; h < holes; h++) {
        const bool by_sum = random_chance(random, 0.5);
        if (by_sum)
            text_format(&sample->constraints,
                        "<sum><list>x[][%u]</list><condition>(le,%u)</condition></sum>", h,
                        1 + random_chance(random, 0.2));
        for (uint32_t pair = 0; !by_sum && pair < pigeons * pigeons; pair++)
            if (pair / pigeons < pair % pigeons)
                text_format(&sample->constraints, "<clause>not(x[%u][%u]) not(x[%u][%u])</clause>",
                            pair / pigeons, h, pair % pigeons, h);
    }
}

void write_knapsacks(Sample *sample, Random *random) {
    const uint32_t values = 2 + random_below(random, 2);
    const uint32_t variables = values == 2 ? 13 : 8;
    declare(sample, variables, values);
    for (uint32_t count = 1 + random_below(random, 3); count > 0; count--) {
        text_add_string(&sample->constraints, "<sum><list>x[]</list><coeffs>");
        for (uint32_t x = 0; x < variables; x++)
            text_format(&sample->constraints, " %u", 1 + random_below(random, 20));
        text_format(&sample->constraints, "</coeffs><condition>(le,%u)</condition></sum>",
                    30 + random_below(random, 40));
    }
    add_costs(sample, random, variables);
}

/* The cost is a variable that an equation defines, in steps of 3 from 1. */
void write_defined_cost(Sample *sample, Random *random) {
    declare(sample, 6, 3);
    text_add_string(&sample->variables, "<var id='z'>0..60</var>");
    text_format(
        &sample->constraints,
        "<sum><list>x[] z</list><coeffs>3 6 3 9 3 6 -1</coeffs><condition>(eq,-1)</condition></sum>"
        "<sum><list>x[]</list><coeffs>%u 3 %u 5 1 %u</coeffs><condition>(ge,%u)</condition></sum>",
        random_below(random, 5), random_below(random, 5), random_below(random, 5),
        5 + random_below(random, 15));
    text_add_string(&sample->objective, "<minimize>z</minimize>");
}

/* Indices into one list, some of which must find different values there. */
void write_pointers(Sample *sample, Random *random) {
    declare(sample, 4, 4);
    text_add_string(&sample->variables, "<array id='list' size='[4]'>0..2</array>");
    for (uint32_t x = 0; x < 4; x++)
        text_format(&sample->constraints,
                    "<element><list>list[]</list><index>x[%u]</index><value>%u</value></element>",
                    x, random_below(random, 3));
    if (random_chance(random, 0.7))
        text_format(&sample->constraints, "<intension>eq(x[0],add(x[1],%u))</intension>",
                    random_below(random, 3));
}

/* The items and the result start at one value, and end in different words. */
void write_wide_element(Sample *sample, Random *random) {
    const uint32_t wide = random_below(random, 3);
    for (uint32_t x = 0; x < 3; x++)
        text_format(&sample->variables, "<var id='x%u'>1..%u</var>", x,
                    x == wide ? 1 + random_below(random, 6) : 62 + random_below(random, 8));
    text_format(&sample->variables, "<var id='i'>0 1</var>");
    text_format(&sample->constraints,
                "<element><list>x0 x1</list><index>i</index><value>x2</value></element>"
                "<sum><list>x0 x1 x2</list><condition>(in,%u..%u)</condition></sum>",
                60 + random_below(random, 75), 135 + random_below(random, 5));
}

/* A priced circuit that may leave nodes out, and now and then has a fixed arc or starts from 1. */
void write_tour(Sample *sample, Random *random) {
    enum { NODES = 6 };
    const uint32_t first = random_below(random, 2);
    text_format(&sample->variables, "<array id='x' size='[%u]'>%u..%u</array>", NODES, first,
                first + NODES - 1);
    text_format(&sample->constraints, "<circuit><list startIndex='%u'>x[]</list></circuit>", first);
    for (uint32_t x = 0; x < 2; x++)
        text_format(&sample->constraints, "<intension>%s(x[%u],%u)</intension>",
                    random_chance(random, 0.2) ? "eq" : "ne", x,
                    first + random_below(random, NODES));
    text_add_string(&sample->objective, "<minimize type='sum'>");
    for (uint32_t x = 0; x < NODES; x++)
        text_format(&sample->objective, " mod(mul(add(x[%u],1),%u),17)", x,
                    1 + random_below(random, 16));
    text_add_string(&sample->objective, "</minimize>");
}

/* A circuit through all the nodes of a random graph, which may have none. */
void write_hamiltonian(Sample *sample, Random *random) {
    enum { NODES = 6 };
    text_format(&sample->variables, "<array id='x' size='[%d]'>", NODES);
    for (uint32_t x = 0; x < NODES; x++) {
        text_format(&sample->variables, "<domain for='x[%u]'>", x);
        for (uint32_t y = 0; y < NODES; y++)
            if (y == (x + 2) % NODES || (y != x && random_chance(random, 0.6)))
                text_format(&sample->variables, " %u", y);
        text_add_string(&sample->variables, "</domain>");
    }
    text_add_string(&sample->variables, "</array>");
    text_add_string(&sample->constraints, "<circuit>x[]</circuit>");
    if (random_chance(random, 0.3))
        text_add_string(&sample->constraints, "<intension>lt(x[0],x[1])</intension>");
}

/* Scenarios that each follow two shared variables, at a cost of their own. */
void write_scenarios(Sample *sample, Random *random) {
    enum { SCENARIOS = 4 };
    declare(sample, SCENARIOS, 4);
    text_add_string(&sample->variables, "<array id='hub' size='[2]'>0..3</array>");
    for (uint32_t x = 0; x < SCENARIOS; x++)
        text_format(&sample->constraints,
                    "<sum><list>hub[] x[%u]</list><coeffs>%d %d "
                    "2</coeffs><condition>(ge,%u)</condition></sum>",
                    x, (int32_t)random_below(random, 4) - 1,
                    2 - (int32_t)random_below(random, 4) * 2 + 1, random_below(random, 6));
    text_add_string(&sample->objective, "<minimize type='sum'>x[]</minimize>");
}

/* Cars in a row, each of a class that has some options, with a limit on each option. Two classes
 * may have one name, and then the class is no key. */
void write_classes(Sample *sample, Random *random) {
    enum { CARS = 3, CLASSES = 4, OPTIONS = 2 };
    declare(sample, CARS, CLASSES);
    text_format(&sample->variables, "<array id='o' size='[%u][%u]'>0..1</array>", CARS, OPTIONS);
    text_add_string(
        &sample->constraints,
        "<allDifferent>x[]</allDifferent><group><extension><list>%...</list><supports>");
    for (uint32_t c = 0; c < CLASSES; c++)
        text_format(&sample->constraints, "(%u,%u,%u)", random_below(random, 2),
                    random_chance(random, 0.1) ? 0 : c, random_below(random, 2));
    text_add_string(&sample->constraints, "</supports></extension>");
    for (uint32_t car = 0; car < CARS; car++)
        text_format(&sample->constraints, "<args>o[%u][0] x[%u] o[%u][1]</args>", car, car, car);
    text_add_string(&sample->constraints, "</group>");
    for (uint32_t option = 0; option < OPTIONS; option++)
        text_format(&sample->constraints,
                    "<sum><list>o[][%u]</list><condition>(le,%u)</condition></sum>", option,
                    1 + random_below(random, 2));
}

/* Tasks on one machine, some also under a capacity or in a given order, with or without a cost. */
void write_schedule(Sample *sample, Random *random) {
    static const char *const objectives[] = {
        "", "<minimize type='maximum'>x[]</minimize>",
        "<minimize type='sum'><list>x[]</list><coeffs>3 1 -1 2</coeffs></minimize>"};
    declare(sample, 4, 8);
    text_format(&sample->constraints,
                "<noOverlap><origins>x[0..2]</origins><lengths>%u 2 %u</lengths></noOverlap>"
                "<cumulative><origins>x[1..3]</origins><lengths>3 2 %u</lengths>"
                "<heights>1 2 %u</heights><condition>(le,3)</condition></cumulative>"
                "<intension>le(add(x[%u],2),x[3])</intension>",
                1 + random_below(random, 4), 1 + random_below(random, 4),
                1 + random_below(random, 4), 1 + random_below(random, 3), random_below(random, 3));
    text_add_string(&sample->objective, objectives[random_below(random, COUNT_OF(objectives))]);
}

/* Distinct choices among many, each with its price. */
void write_assignment(Sample *sample, Random *random) {
    declare(sample, 3, 14);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    text_add_string(&sample->objective, "<minimize type='sum'>");
    for (uint32_t x = 0; x < 3; x++)
        text_format(&sample->objective, " mod(mul(add(x[%u],1),%u),17)", x,
                    1 + random_below(random, 3));
    text_add_string(&sample->objective, "</minimize>");
}

/* Bounds that push each other a step at a time, in ways that no cycle of sums shows. */
void write_chase(Sample *sample, Random *random) {
    static const char *const links[] = {"eq(x[1],mul(k,x[0]))", "eq(x[1],max(k,x[0]))",
                                        "le(mul(20,x[1]),add(mul(19,x[0]),mul(9,k)))",
                                        "eq(x[1],if(eq(k,2),add(x[0],k),x[0]))"};
    declare(sample, 2, 30);
    text_add_string(&sample->variables, "<var id='k'>1..3</var>");
    text_format(&sample->constraints,
                "<intension>%s</intension><intension>lt(add(x[0],%u),x[1])</intension>",
                links[random_below(random, COUNT_OF(links))], random_below(random, 3));
    if (random_chance(random, 0.5))
        add_costs(sample, random, 2);
}

/* As in Hidato, each cell has a neighbour with the next number, unless it has the last. */
void write_path(Sample *sample, Random *random) {
    enum { CELLS = 6 };
    declare(sample, CELLS, CELLS);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t x = 0; x < CELLS; x++) {
        const uint32_t one = (x + 1 + random_below(random, 2)) % CELLS;
        const uint32_t other = (x + 3 + random_below(random, 3)) % CELLS;
        text_format(&sample->constraints,
                    "<extension><list>x[%u] x[%u] x[%u]</list><supports>(%d,*,*)", x, one, other,
                    CELLS - 1);
        for (uint32_t number = 0; number + 1 < CELLS; number++)
            text_format(&sample->constraints, "(%u,%u,*)(%u,*,%u)", number, number + 1, number,
                        number + 1);
        text_add_string(&sample->constraints, "</supports></extension>");
    }
}
