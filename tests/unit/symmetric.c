/* Symmetry against brute force. It removes solutions on purpose, so it is held to answers and
 * optima; and the values of one orbit must be in as many solutions of each cost. */
#include "cases.h"
#include "engines/symmetry/group.h"
#include "solve/component.h"
#include "solve/enumerate.h"
#include "support.h"

typedef struct Census {
    ColouredGraph coloured;
    uint64_t *hash; /* Each value has one, of the costs of its solutions. */
} Census;

static bool take_solution(void *context, const Index *assignment) {
    const Census *const census = context;
    const Network *const network = census->coloured.network;
    const int64_t cost =
        network->objective.kind == OBJECTIVE_NONE ? 0 : network_cost(network, assignment);
    for (uint32_t x = 0; x < network->variables; x++)
        if (!network_is_bounded(network, x))
            census->hash[value_vertex(&census->coloured, x, (uint32_t)assignment[x])] +=
                scramble((uint64_t)cost) | 1;
    return true;
}

static uint64_t moved_values;

static bool orbits_are_alike(const Network *network, const Settings *setup) {
    Census census = {0};
    Group group = {0};
    Pool pool = {0};
    Structure structure;
    Components components;
    bool alike = true;
    REQUIRE(coloured_graph_build(&census.coloured, network) &&
            group_find(&group, &census.coloured, UINT32_MAX) &&
            POOL_ARRAY(&pool, census.hash, census.coloured.values) &&
            structure_find(&structure, &pool, network, true));
    if (components_find(&components, network, &structure) == OUTCOME_UNKNOWN &&
        group.generators > 0) {
        REQUIRE(enumerate_others(&components, setup, NULL, NULL,
                                 &(SolutionListener){take_solution, &census}) ==
                OUTCOME_SATISFIABLE);
        const int32_t *const orbits = group_orbits(&group, &(int32_t){0}, 0);
        for (uint32_t value = 0; value < census.coloured.values; value++) {
            alike &= census.hash[value] == census.hash[orbits[value]];
            moved_values += orbits[value] != (int32_t)value && census.hash[value] != 0;
        }
    }
    components_free(&components);
    group_free(&group);
    coloured_graph_free(&census.coloured);
    pool_release(&pool);
    return alike;
}

static void check_orbits(const Case *test) {
    const uint32_t threshold = thresholds[test->seed % COUNT_OF(thresholds)];
    Solving solving;
    Components components;
    if (!open_case(&solving, test, threshold, (Setup){0}))
        return;
    const bool is_open =
        components_find(&components, solving.network, &solving.structure) == OUTCOME_UNKNOWN;
    for (uint32_t c = 0; is_open && c < components.count; c++) {
        Component component;
        REQUIRE(component_extract(&component, &components, c, true));
        expect(test,
               component.structure.cutset_size == 0 ||
                   orbits_are_alike(&component.network, &solving.settings),
               "a false symmetry", threshold);
        component_free(&component);
    }
    components_free(&components);
    solving_close(&solving);
}

static void write_form(Sample *sample, Random *random) {
    const uint64_t seed = random_below(random, 100000);
    sample_of_form(sample, random_below(random, form_count), seed);
    if (random_chance(random, 0.3))
        sample_add_objective(sample, seed);
}

TEST(the_values_of_an_orbit_are_in_as_many_solutions_under_every_form) {
    check_written(write_form, seed_count(3000), check_orbits);
    assert_in_range(moved_values, seed_count(3000) / 10, UINT64_MAX);
}

/* Most numbers are the same, so that just a few symmetries are spoilt. */
static void add_numbers(Text *text, Random *random, uint32_t count, uint32_t usual) {
    for (uint32_t i = 0; i < count; i++)
        text_format(text, " %u", usual + random_chance(random, 0.2));
}

static void write_bins(Sample *sample, Random *random) {
    text_add_string(&sample->variables, "<array id='x' size='[6]'>0..3</array>");
    text_add_string(&sample->constraints, "<binPacking><list>x[]</list><sizes>");
    add_numbers(&sample->constraints, random, 6, 2);
    text_add_string(&sample->constraints, "</sizes><limits>");
    add_numbers(&sample->constraints, random, 4, 3 + random_below(random, 3));
    text_add_string(&sample->constraints, "</limits></binPacking>");
    if (random_chance(random, 0.5))
        text_add_string(&sample->objective, "<minimize type='nValues'>x[]</minimize>");
}

static void write_matrix(Sample *sample, Random *random) {
    text_add_string(&sample->variables, "<array id='x' size='[3][4]'>0 1</array>");
    for (uint32_t row = 0; row < 3; row++)
        text_format(
            &sample->constraints,
            "<sum><list>x[%u][]</list><condition>(eq,%u)</condition></sum>"
            "<sum><list>x[%u][]</list><coeffs>x[%u][]</coeffs><condition>(le,%u)</condition></sum>",
            row, 2 + random_chance(random, 0.2), row, (row + 1) % 3,
            1U - random_chance(random, 0.15));
    if (random_chance(random, 0.5)) {
        text_add_string(&sample->objective, "<maximize type='sum'><list>x[][]</list><coeffs>");
        add_numbers(&sample->objective, random, 12, 1);
        text_add_string(&sample->objective, "</coeffs></maximize>");
    }
}

/* The nogoods come first, and then one complete search has to take them up. */
static void check_broken(const Case *test) {
    const uint32_t threshold = thresholds[test->seed % COUNT_OF(thresholds)];
    check_orbits(test);
    check_answer(
        test, threshold,
        (Setup){.disabled = ONLY(TECHNIQUE_SYMMETRY), .is_unaided = true, .impatient = true});
    check_answer(test, threshold,
                 (Setup){.disabled = ONLY(TECHNIQUE_SYMMETRY) & ~(1U << TECHNIQUE_LEARNING),
                         .is_unaided = true,
                         .impatient = true});
    check_answer(test, threshold, (Setup){.threads = 2, .impatient = true});
    check_count(
        test, threshold,
        (Setup){.disabled = ONLY(TECHNIQUE_SYMMETRY), .is_unaided = true, .impatient = true});
}

TEST(nogoods_keep_answers_optima_and_counts_also_with_threads) {
    check_written(write_bins, seed_count(150), check_broken);
    check_written(write_matrix, seed_count(150), check_broken);
    assert_in_range(counted(PASS_SYMMETRY_BREAKING), 4 * seed_count(150), UINT64_MAX);
}

/* Queens, some of them barred from the diagonal, which leaves fewer symmetries. */
static void write_queens(Sample *sample, Random *random) {
    const uint32_t n = 5 + random_below(random, 2);
    const bool on_diagonals = random_chance(random, 0.5);
    text_format(&sample->variables, "<array id='x' size='[%u]'>0..%u</array>", n, n - 1);
    text_add_string(&sample->constraints, "<allDifferent>x[]</allDifferent>");
    for (uint32_t j = 0; j < n; j++) {
        if (!on_diagonals)
            text_format(&sample->constraints, "<intension>ne(x[%u],%u)</intension>", j, j);
        for (uint32_t i = 0; i < j; i++)
            text_format(&sample->constraints, "<intension>ne(dist(x[%u],x[%u]),%u)</intension>", i,
                        j, j - i);
    }
}

/* Many of these have solutions, but no symmetric one. */
static void check_invariant(const Case *test) {
    check_answer(test, thresholds[test->seed % COUNT_OF(thresholds)],
                 (Setup){.seed = (uint32_t)test->seed,
                         .disabled = ONLY(TECHNIQUE_SYMMETRY),
                         .is_unaided = true,
                         .impatient = true});
}

TEST(symmetric_solutions_are_solutions_and_their_lack_refutes_nothing) {
    const uint64_t searches = counted(PASS_SYMMETRIC_SOLUTIONS);
    const uint64_t found = reached(STAT_FINISHED_BY + TECHNIQUE_SYMMETRY);
    check_written(write_queens, seed_count(60), check_invariant);
    check_written(write_matrix, seed_count(60), check_invariant);
    check_written(write_bins, seed_count(60), check_invariant);
    const uint64_t finds = reached(STAT_FINISHED_BY + TECHNIQUE_SYMMETRY) - found;
    assert_in_range(finds, seed_count(60) / 6, UINT64_MAX);
    assert_in_range(counted(PASS_SYMMETRIC_SOLUTIONS) - searches, 2 * finds, UINT64_MAX);
}

RUN_TESTS(CASE(symmetric_solutions_are_solutions_and_their_lack_refutes_nothing),
          CASE(the_values_of_an_orbit_are_in_as_many_solutions_under_every_form),
          CASE(nogoods_keep_answers_optima_and_counts_also_with_threads))
