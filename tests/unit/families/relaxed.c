/* What the linear program and its cuts bound. */
#include "../families.h"

static void add_numbers(Text *text, Random *random, uint32_t count, int64_t scale, int64_t low) {
    for (uint32_t i = 0; i < count; i++) {
        const int64_t factor = random_chance(random, 0.8) ? scale : 1;
        text_add_string(text, " ");
        text_add_integer(text, (low + random_below(random, 20)) * factor + random_below(random, 3));
    }
}

/* Mostly modest, but some are past what the program takes. */
static int64_t draw_scale(Random *random) {
    static const int64_t scales[] = {1, 1, 1, 1000, 1000003, 40000000007, 900000000000001};
    return scales[random_below(random, COUNT_OF(scales))];
}

static void add_costs(Sample *sample, Random *random, uint32_t count, const char *sense,
                      int64_t low) {
    text_format(&sample->objective, "<%s type='sum'><list>x[]</list><coeffs>", sense);
    add_numbers(&sample->objective, random, count, draw_scale(random), low);
    text_format(&sample->objective, "</coeffs></%s>", sense);
}

void write_scaled_knapsacks(Sample *sample, Random *random) {
    const bool are_bits = random_chance(random, 0.6);
    const uint32_t count = are_bits ? 12 : 6;
    text_format(&sample->variables, "<array id='x' size='[%u]'>%s</array>", count,
                are_bits ? "0 1" : "-1..3");
    for (uint32_t rows = 1 + random_below(random, 3); rows > 0; rows--) {
        const int64_t scale = draw_scale(random);
        text_add_string(&sample->constraints, "<sum><list>x[]</list><coeffs>");
        add_numbers(&sample->constraints, random, count, scale,
                    random_chance(random, 0.3) ? -6 : 1);
        text_format(&sample->constraints, "</coeffs><condition>(%s,",
                    random_chance(random, 0.8) ? "le" : "ge");
        text_add_integer(&sample->constraints, scale * (20 + random_below(random, 40)));
        text_add_string(&sample->constraints, ")</condition></sum>");
    }
    add_costs(sample, random, count, "maximize", 1);
}

void write_tasks(Sample *sample, Random *random) {
    static const char *const resources[] = {
        "<allDifferent>x[]</allDifferent>",
        "<noOverlap><origins>x[]</origins><lengths>1 2 1 3</lengths></noOverlap>",
        "<cumulative><origins>x[]</origins><lengths>3 2 4 3</lengths><heights>2 1 2 "
        "1</heights><condition>(le,3)</condition></cumulative>"};
    text_add_string(&sample->variables, "<array id='x' size='[4]'>-2..6</array>");
    text_format(&sample->constraints, "%s<intension>ge(x[1],%u)</intension>",
                resources[random_below(random, COUNT_OF(resources))], random_below(random, 3));
    add_costs(sample, random, 4, random_chance(random, 0.5) ? "minimize" : "maximize", 1);
}

void write_priced_tour(Sample *sample, Random *random) {
    enum { NODES = 5 };
    const bool visits_all = random_chance(random, 0.5);
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..%d</array>", NODES, NODES - 1);
    text_add_string(&sample->constraints, "<circuit>x[]</circuit>");
    text_add_string(&sample->objective, "<minimize type='sum'><list>");
    for (uint32_t arc = 0; arc < NODES * NODES; arc++)
        text_format(&sample->objective, " eq(x[%u],%u)", arc / NODES, arc % NODES);
    text_add_string(&sample->objective, "</list><coeffs>");
    for (uint32_t arc = 0; arc < NODES * NODES; arc++) {
        const bool is_loop = arc / NODES == arc % NODES;
        const bool crosses = (arc / NODES < 2) != (arc % NODES < 2);
        text_format(&sample->objective, " %u",
                    random_below(random, is_loop ? 40 : 10) +
                        (is_loop ? 90 * visits_all : 15 * crosses));
    }
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

/* Fixed charges with a large M, and exclusions, whose rows are weak until probing cuts them. */
void write_charges(Sample *sample, Random *random) {
    enum { SITES = 4 };
    text_format(&sample->variables,
                "<array id='x' size='[%d]'>0 1</array><array id='y' size='[%d]'>0..3</array>",
                SITES, SITES);
    for (uint32_t i = 0; i < SITES; i++) {
        text_format(&sample->constraints,
                    "<sum><list>y[%u] y[%u] x[%u]</list><coeffs>1 1 "
                    "-%u</coeffs><condition>(le,%u)</condition></sum>",
                    i, (i + 1) % SITES, i, 6 + random_below(random, 90), random_below(random, 2));
        if (random_chance(random, 0.3))
            text_format(&sample->constraints, "<intension>or(eq(x[%u],0),le(y[%u],1))</intension>",
                        i, (i + 2) % SITES);
    }
    text_format(&sample->constraints, "<sum><list>y[]</list><condition>(ge,%u)</condition></sum>",
                3 + random_below(random, 6));
    text_format(&sample->objective, "<minimize type='sum'><list>x[] y[]</list><coeffs>");
    add_numbers(&sample->objective, random, SITES, 5, 1);
    add_numbers(&sample->objective, random, SITES, 1, -3);
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

/* Each client goes to the nearest of the sites, which three variables choose. */
void write_medians(Sample *sample, Random *random) {
    enum { SITES = 6, CLIENTS = 5 };
    const bool is_mirrored = random_chance(random, 0.3);
    const char *const sense = is_mirrored ? "maximize" : "minimize";
    text_format(&sample->variables, "<array id='x' size='[3]'>0..%d</array>", SITES - 1);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    text_format(&sample->objective, "<%s type='sum'><list>", sense);
    for (uint32_t client = 0; client < CLIENTS; client++) {
        const uint32_t place = random_below(random, SITES);
        const uint32_t bend = 1 + random_below(random, 4);
        text_format(&sample->objective, " %s(", is_mirrored ? "max" : "min");
        for (uint32_t site = 0; site < 3; site++)
            text_format(&sample->objective, "mod(mul(dist(x[%u],%u),%u),11),", site, place, bend);
        text_format(&sample->objective, "%u)",
                    is_mirrored ? random_below(random, 3) : 6 + random_below(random, 9));
    }
    text_format(&sample->objective, "</list></%s>", sense);
}

/* A stock over three periods, with a charge for each in which something is made. Now and then there
 * is a shortage to carry, a least lot, or a switch that is on at 0. */
void write_lots(Sample *sample, Random *random) {
    enum { PERIODS = 3 };
    const bool is_inverted = random_chance(random, 0.3);
    const uint32_t scale = random_chance(random, 0.3) ? 1 + random_below(random, 1000000) : 1;
    text_format(&sample->variables,
                "<array id='x' size='[%d]'>%d..5</array><array id='s' "
                "size='[%d]'>%d..3</array><array id='y' size='[%d]'>0 1</array>",
                PERIODS, -random_chance(random, 0.1), PERIODS - 1, -random_chance(random, 0.2),
                PERIODS);
    for (uint32_t t = 0; t < PERIODS; t++) {
        const uint32_t large = 5 + random_below(random, 20);
        const int32_t demand = (int32_t)random_below(random, 4) - random_chance(random, 0.1);
        text_format(&sample->constraints,
                    "<sum><list>x[%u] s[]</list><coeffs>%u %d "
                    "%d</coeffs><condition>(%s,%d)</condition></sum>",
                    t, scale, (int32_t)scale * ((t == 1) - (t == 0)),
                    (int32_t)scale * ((t == 2) - (t == 1)),
                    random_chance(random, 0.8) ? "eq" : "ge", (int32_t)scale * demand);
        text_format(&sample->constraints,
                    "<sum><list>x[%u] y[%u]</list><coeffs>1 "
                    "%s%u</coeffs><condition>(le,%u)</condition></sum>",
                    t, t, is_inverted ? "" : "-", large,
                    large * is_inverted + random_chance(random, 0.1));
    }
    text_format(&sample->constraints,
                "<sum><list>x[0] x[2] y[1]</list><condition>(le,%u)</condition></sum>",
                3 + random_below(random, 6));
    text_add_string(&sample->objective, "<minimize type='sum'><list>y[] s[]</list><coeffs>");
    add_numbers(&sample->objective, random, PERIODS, 1, is_inverted ? -9 : 4);
    add_numbers(&sample->objective, random, PERIODS - 1, 1, 1);
    text_add_string(&sample->objective, "</coeffs></minimize>");
}
