/* The removal of dominated values, against brute force. */
#include "cases.h"
#include "support.h"

static const char *draw_order(Random *random) {
    static const char *const orders[] = {"le", "ge", "le", "ge", "lt", "gt", "eq", "ne"};
    return orders[random_below(random, COUNT_OF(orders))];
}

static void add_lookup(Sample *sample, Random *random, uint32_t index, uint32_t result) {
    text_add_string(&sample->constraints, "<element><list>");
    for (uint32_t item = 0; item < 5; item++)
        text_format(&sample->constraints, " %u", random_below(random, 5));
    text_format(&sample->constraints, "</list><index>x[%u]</index><value>y[%u]</value></element>",
                index, result);
}

static void add_term(Text *text, Random *random) {
    const uint32_t which = random_below(random, 8);
    char name[] = {which < 6 ? 'y' : 'x', '[', (char)('0' + (which < 6 ? which % 4 : which % 2)),
                   ']', 0};
    if (random_chance(random, 0.7))
        text_format(text, " %s", name);
    else
        text_format(text, " %s(%s,%u)", draw_order(random), name, random_below(random, 4));
}

static void add_terms(Text *text, Random *random, uint32_t count) {
    text_add_string(text, "<list>");
    for (uint32_t i = 0; i < count; i++)
        add_term(text, random);
    text_add_string(text, "</list><coeffs>");
    for (uint32_t i = 0; i < count; i++)
        text_format(text, " %d", (int32_t)random_below(random, 7) - 2);
    text_add_string(text, "</coeffs>");
}

/* Two choices from catalogues, whose properties are in sums, implications and the objective. */
static void write_catalogues(Sample *sample, Random *random) {
    text_add_string(&sample->variables,
                    "<array id='x' size='[2]'>0..4</array><array id='y' size='[4]'>0..3</array>");
    for (uint32_t y = 0; y < 4; y++)
        if (random_chance(random, 0.7))
            add_lookup(sample, random, y % 2, y);
    if (random_chance(random, 0.15))
        add_lookup(sample, random, 0, 1);
    for (uint32_t rows = 1 + random_below(random, 2); rows > 0; rows--) {
        text_add_string(&sample->constraints, "<sum>");
        add_terms(&sample->constraints, random, 3);
        text_format(&sample->constraints, "<condition>(%s,%u)</condition></sum>",
                    draw_order(random), random_below(random, 8));
    }
    if (random_chance(random, 0.5))
        text_format(&sample->constraints,
                    "<intension>or(%s(y[0],%u),%s(add(y[1],y[2],y[3]),4))</intension>",
                    draw_order(random), random_below(random, 4), draw_order(random));
    const char *const sense = random_chance(random, 0.5) ? "minimize" : "maximize";
    text_format(&sample->objective, "<%s type='%s'>", sense,
                random_chance(random, 0.8) ? "sum" : "maximum");
    add_terms(&sample->objective, random, 3);
    text_format(&sample->objective, "</%s>", sense);
}

static uint64_t narrowed_listed, narrowed_bounded;

static void note_removals(const Network *whole, const Network *sifted) {
    for (uint32_t arc = 0; arc < whole->source.count; arc++)
        narrowed_listed += network_live_count(sifted, arc_source(whole, arc)) <
                           network_live_count(whole, arc_source(whole, arc));
    for (uint32_t x = 0; x < whole->variables; x++)
        narrowed_bounded += network_is_bounded(whole, x) &&
                            range_size(sifted->bounds[x]) < range_size(whole->bounds[x]);
}

static void check_optimum(const Case *test) {
    const uint32_t threshold = thresholds[test->seed % COUNT_OF(thresholds)];
    Solving whole;
    Solving sifted;
    REQUIRE(open_case(&whole, test, threshold, (Setup){0}) &&
            solving_open(&sifted, test->path, (LoadOptions){.needed = KEEPS_ONE_OPTIMUM},
                         (Setup){.threshold = threshold}));
    note_removals(whole.network, sifted.network);
    const bool is_solved = solving_decide(&sifted) == OUTCOME_SATISFIABLE;
    expect(test, is_solved == (test->truth.solutions > 0) && sifted.invalid == 0, "a wrong answer",
           threshold);
    expect(test, !is_solved || solving_objective(&sifted) == test->truth.optimum, "a wrong optimum",
           threshold);
    solving_close(&whole);
    solving_close(&sifted);
}

TEST(dropping_dominated_values_keeps_the_optimum) {
    check_written(write_catalogues, seed_count(800), check_optimum);
    assert_in_range(narrowed_listed, portion(200), UINT64_MAX);
    assert_in_range(narrowed_bounded, portion(40), UINT64_MAX);
}

RUN_TESTS(CASE(dropping_dominated_values_keeps_the_optimum))
