#include "structures.h"

#include "families.h"
#include "gen/spelled.h"
#include "solve/component.h"
#include "support.h"

#include <stdio.h>

void expect_of(const Specimen *specimen, bool holds, const char *what) {
    if (!holds) {
        (void)fputs(specimen->text, stderr);
        fail_msg("%s, seed %u", what, (uint32_t)specimen->seed);
    }
}

static uint32_t count_names(const char *const *names) {
    uint32_t count = 1;
    while (names[count])
        count++;
    return count;
}

static void write_spelled(Text *text, bool is_shop, uint64_t seed, Random *random) {
    Spelled plan = {.size = is_shop ? 1 + random_below(random, 2) : 6 + random_below(random, 3),
                    .width = 2 + is_shop + random_below(random, 2),
                    .spelling = (uint32_t)(seed / 2) %
                                count_names(is_shop ? shop_spellings : route_spellings),
                    .pairs = 1,
                    .seed = seed};
    for (Side side = 0; side < SIDE_COUNT; side++)
        plan.has[side] = random_chance(random, 0.2) &&
                         (is_shop ? side != SIDE_OPTIONAL : plan.spelling != POSITIONAL_SPELLING);
    REQUIRE((is_shop ? shop_write : routes_write)(&plan, text, NULL));
}

enum { CLIENTS = 7, DEPOTS = 4 };

static void write_numbers(Text *text, Random *random, uint32_t count, uint32_t most) {
    for (uint32_t i = 0; i < count; i++)
        text_format(text, " %u", 1 + random_below(random, most));
}

static void write_depots_by_booleans(Text *text, Random *random) {
    text_format(text, "<array id='x' size='[%d][%d]'>0 1</array></variables><constraints>\n",
                CLIENTS, DEPOTS);
    for (uint32_t i = 0; i < CLIENTS; i++)
        text_format(text, "<sum><list>x[%u][]</list><condition>(eq,1)</condition></sum>\n", i);
    for (uint32_t j = 0; j < DEPOTS; j++) {
        text_format(text, "<sum><list>x[][%u] y[%u]</list><coeffs>", j, j);
        write_numbers(text, random, CLIENTS, 5);
        text_add_string(text, " -11</coeffs><condition>(le,0)</condition></sum>\n");
    }
    text_add_string(
        text, "</constraints><objectives><minimize type='sum'><list>x[][] y[]</list><coeffs>");
    write_numbers(text, random, (CLIENTS + 1) * DEPOTS, 20);
}

static void write_depots_by_integers(Text *text, Random *random) {
    text_format(
        text,
        "<array id='x' size='[%d]'>0..%d</array><array id='c' "
        "size='[%d]'>0..20</array></variables><constraints>\n<binPacking><list>x[]</list><sizes>",
        CLIENTS, DEPOTS - 1, CLIENTS);
    write_numbers(text, random, CLIENTS, 5);
    text_add_string(text, "</sizes><condition>(le,11)</condition></binPacking>\n");
    if (random_chance(random, 0.5))
        text_add_string(text, "<sum><list>y[]</list><condition>(le,3)</condition></sum>\n");
    for (uint32_t i = 0; i < CLIENTS; i++) {
        text_format(text,
                    "<element><list>y[]</list><index>x[%u]</index><value>1</value></"
                    "element>\n<element><list>",
                    i);
        write_numbers(text, random, DEPOTS, 20);
        text_format(
            text, "</list><index>x[%u]</index><condition>(eq,c[%u])</condition></element>\n", i, i);
    }
    text_format(text,
                "<intension>ne(x[0],x[%u])</intension>\n</constraints><objectives><minimize "
                "type='sum'><list>c[] y[] dist(x[1],x[2])</list><coeffs>1x%d",
                1 + random_below(random, CLIENTS - 1), CLIENTS);
    write_numbers(text, random, DEPOTS + 1, 20);
}

static void write_cover(Text *text, Random *random) {
    text_format(text, "<array id='x' size='[%d]'>0 1</array></variables><constraints>\n",
                2 * CLIENTS);
    for (uint32_t i = 0; i < 2 * CLIENTS; i++)
        text_format(
            text, "<sum><list>x[%u] x[%u] x[%u]</list><condition>(ge,1)</condition></sum>\n", i,
            (i + 1) % (2 * CLIENTS), (i + 2 + random_below(random, CLIENTS)) % (2 * CLIENTS));
    for (uint32_t i = 0; i < CLIENTS; i += 1 + random_below(random, 4))
        text_format(
            text, "<extension><list>x[%u] x[%u]</list><conflicts>(%u,0)</conflicts></extension>\n",
            i, i + CLIENTS, random_below(random, 2));
    text_add_string(text,
                    "</constraints><objectives><minimize type='sum'><list>x[]</list><coeffs>");
    write_numbers(text, random, 2 * CLIENTS, 5);
}

static void write_depots(Text *text, uint64_t seed, Random *random) {
    static void (*const writers[])(Text *, Random *) = {write_depots_by_booleans,
                                                        write_depots_by_integers, write_cover};
    text_format(
        text,
        "<instance format='XCSP3' type='COP'><variables><array id='y' size='[%d]'>0 1</array>",
        DEPOTS);
    writers[seed / 2 % COUNT_OF(writers)](text, random);
    text_add_string(text, "</coeffs></minimize></objectives></instance>\n");
}

static void write_family(Text *text, uint64_t seed, Random *random) {
    static Writer *const families[] = {
        write_tour,          write_priced_tour,   write_hamiltonian,   write_schedule,
        write_tasks,         write_crowded_tasks, write_rows_of_boxes, write_ties,
        write_assignment,    write_packing,       write_knapsacks,     write_pair_costs,
        write_charges,       write_medians,       write_routes,        write_setups,
        write_optional_tasks};
    const uint64_t kind = seed / 2 % (COUNT_OF(families) + 4);
    Sample sample = {0};
    if (kind < COUNT_OF(families)) {
        families[kind](&sample, random);
    } else {
        sample_of_mix(&sample, seed);
        sample_add_objective(&sample, seed);
    }
    const bool has_objective = sample.objective.bytes.count > 0;
    text_format(
        text,
        "<instance format='XCSP3' "
        "type='%s'><variables>%s</variables><constraints>%s</constraints>%s%s%s</instance>\n",
        has_objective ? "COP" : "CSP", text_string(&sample.variables),
        text_string(&sample.constraints), has_objective ? "<objectives>" : "",
        text_string(&sample.objective), has_objective ? "</objectives>" : "");
    sample_free(&sample);
}

/* Changes one word among the constraints to another of its length, if a few tries find one. */
static void alter(Text *text, Random *random) {
    static const char *const changes[][2] = {
        {"eq(", "le("}, {"eq(", "ge("},   {"le(", "ge("},   {"ge(", "le("},   {"le(", "ne("},
        {"ne(", "eq("}, {"(eq,", "(le,"}, {"(eq,", "(ge,"}, {"(ge,", "(le,"}, {"(le,1", "(le,2"},
        {"lt(", "gt("}, {"imp(", "iff("}, {"[1]", "[0]"},   {"[2]", "[1]"},   {"[0]", "[1]"}};
    char *const first = strstr(text->bytes.items, "<constraints>");
    const char *const end = strstr(text->bytes.items, "</constraints>");
    REQUIRE(first && end);
    for (uint32_t tries = 0; tries < 20; tries++) {
        const char *const *const change = changes[random_below(random, COUNT_OF(changes))];
        char *const place =
            strstr(first + random_below(random, (uint32_t)(end - first)), change[0]);
        if (place && place < end) {
            memcpy(place, change[1], strlen(change[1]));
            return;
        }
    }
}

static void check_components(Specimen *specimen, Solving *solving,
                             void (*check)(const Specimen *specimen)) {
    Components components;
    const bool is_open =
        components_find(&components, solving->network, &solving->structure) == OUTCOME_UNKNOWN;
    for (uint32_t c = 0; is_open && c < components.count; c++) {
        Component component;
        Task task;
        REQUIRE(component_extract(&component, &components, c, true));
        if (component.structure.cutset_size > 0) {
            REQUIRE(task_init(&task, &component.network, &component.structure, &component.arcs,
                              &solving->settings));
            specimen->task = &task;
            check(specimen);
            specimen->task = NULL;
            task_free(&task);
        }
        component_free(&component);
    }
    components_free(&components);
}

static bool is_near_miss(Source source, uint64_t seed) {
    return seed % 2 == 1 && source != SOURCE_FAMILIES;
}

void write_specimen(Text *text, Source source, uint64_t seed) {
    Random random = random_seeded(seed);
    text_clear(text);
    if (source == SOURCE_DEPOTS)
        write_depots(text, seed, &random);
    else if (source == SOURCE_FAMILIES)
        write_family(text, seed, &random);
    else
        write_spelled(text, source == SOURCE_SHOP, seed, &random);
    for (uint32_t left = is_near_miss(source, seed) ? 1 + random_below(&random, 3) : 0; left > 0;
         left--)
        alter(text, &random);
}

void for_each_task(Specimen specimen, void (*check)(const Specimen *specimen)) {
    Solving solving;
    if (solving_open(&solving, temporary_file(specimen.text), (LoadOptions){0},
                     (Setup){.threshold = specimen.source == SOURCE_FAMILIES ? NO_JOINS : 0}))
        check_components(&specimen, &solving, check);
    solving_close(&solving);
}

void for_each_specimen(Source source, uint64_t seeds, void (*check)(const Specimen *specimen)) {
    Text text = {0};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        write_specimen(&text, source, seed);
        for_each_task((Specimen){.source = source,
                                 .seed = seed,
                                 .is_altered = is_near_miss(source, seed),
                                 .text = text_string(&text)},
                      check);
    }
    text_free(&text);
}
