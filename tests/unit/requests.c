/* What a modeller can ask for, against brute force: projections, cores and a start. */
#include "cases.h"
#include "diagnose/core.h"
#include "forms/recording.h"
#include "solve/count.h"
#include "solve/enumerate.h"
#include "support.h"

enum { MOST_CELLS = 64 };

static void write_mix(Sample *sample, Random *random) {
    sample_of_mix(sample, random_below(random, 100000));
}

static void write_priced_mix(Sample *sample, Random *random) {
    write_mix(sample, random);
    sample_add_objective(sample, random_below(random, 100000));
}

/* Tables on a tree with a few more edges. The last variable has values that none tells apart. */
static void write_sparse(Sample *sample, Random *random) {
    enum { VERTICES = 6 };
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..2</array><var id='y'>0..9</var>",
                VERTICES);
    for (uint32_t edge = 1, edges = VERTICES + random_below(random, 4); edge < edges; edge++) {
        const uint32_t x = edge < VERTICES ? edge : 1 + random_below(random, VERTICES - 1);
        text_format(&sample->constraints, "<extension><list>x[%u] x[%u]</list><conflicts>", x,
                    random_below(random, x));
        for (uint32_t pair = 0; pair < 9; pair++)
            if (random_chance(random, 0.45))
                text_format(&sample->constraints, "(%u,%u)", pair / 3, pair % 3);
        text_add_string(&sample->constraints, "</conflicts></extension>");
    }
    text_add_string(&sample->constraints,
                    "<extension><list>x[0] y</list><conflicts>(0,1)(2,4)</conflicts></extension>");
}

/* The distinct projections of some solutions. */
typedef struct Shadows {
    bool named[MOST_CELLS];
    Interner seen;
    uint64_t weight, repeats;
    Solving *solving;
    const bool *kept;
} Shadows;

static bool add_shadow(Shadows *shadows, const int64_t *values, size_t cells) {
    int64_t shadow[MOST_CELLS] = {0};
    for (size_t cell = 0; cell < cells; cell++)
        shadow[cell] = shadows->named[cell] ? values[cell] : 0;
    const size_t known = shadows->seen.entries.count;
    return intern(&shadows->seen, shadow, sizeof shadow) == known;
}

static uint64_t project_by_brute_force(const Case *test, Shadows *shadows) {
    Recording recording;
    uint64_t count = 0;
    recording_load(&recording, test->path);
    REQUIRE(recording.variables.domain.count <= MOST_CELLS);
    do
        if (recording_accepts(&recording, recording.values, &(int64_t){0}))
            count += add_shadow(shadows, recording.values, recording.variables.domain.count);
    while (recording_step(&recording));
    recording_free(&recording);
    intern_free(&shadows->seen);
    return count;
}

static bool take_listed(void *context, const Index *assignment) {
    Shadows *const shadows = context;
    Solving *const solving = shadows->solving;
    const Network *const network = solving->network;
    uint64_t weight = 1;
    solving_check(solving, assignment);
    for (uint32_t x = 0; x < network->variables; x++)
        if (shadows->kept[x] && network->domain[x]->others)
            weight *= domain_weight(network->domain[x], (uint32_t)assignment[x]);
    shadows->weight += weight;
    shadows->repeats +=
        !add_shadow(shadows, solving->of_cells, solving->instance.variables.domain.count);
    return true;
}

static void ignore_bound(void *context, const mpz_t bound) {
    (void)context, (void)bound;
}

static void check_projected(const Case *test, Shadows shadows, uint64_t expected,
                            uint32_t threshold, const Pass *without) {
    Solving solving;
    Components components;
    Projection projection;
    REQUIRE(open_case(&solving, test, threshold,
                      (Setup){.threads = test->seed % 8 == 0 ? 3 : 1,
                              .impatient = true,
                              .without = without}) &&
            solving_decide(&solving) == OUTCOME_SATISFIABLE &&
            components_find(&components, solving.network, &solving.structure) == OUTCOME_UNKNOWN &&
            POOL_ARRAY(&solving.pool, projection.kept, solving.network->variables) &&
            POOL_ARRAY(&solving.pool, projection.hidden, solving.network->variables));
    instance_mark_variables(&solving.instance, shadows.named, projection.kept, projection.hidden);
    mpz_t count;
    mpz_init(count);
    REQUIRE(count_components(&components, &projection, &solving.settings,
                             &(BoundListener){ignore_bound, NULL}, count));
    expect(test, mpz_cmp_ui(count, expected) == 0, "a wrong projected count", threshold);
    mpz_clear(count);
    shadows.solving = &solving;
    shadows.kept = projection.kept;
    (void)take_listed(&shadows, solving.assignment);
    REQUIRE(enumerate_others(&components, &solving.settings, projection.kept, solving.assignment,
                             &(SolutionListener){take_listed, &shadows}) == OUTCOME_SATISFIABLE);
    expect(test, shadows.weight == expected && shadows.repeats + solving.invalid == 0,
           "a wrong projected list", threshold);
    intern_free(&shadows.seen);
    components_free(&components);
    solving_close(&solving);
}

static uint64_t merged_cases;

static void check_projection(const Case *test) {
    Random random = random_seeded(~test->seed);
    Shadows shadows = {0};
    const double share = random_fraction(&random);
    for (uint32_t cell = 0; cell < MOST_CELLS; cell++)
        shadows.named[cell] = random_chance(&random, share);
    const uint64_t expected = project_by_brute_force(test, &shadows);
    merged_cases += expected > 1 && expected < test->truth.solutions;
    for (size_t i = 0; expected > 0 && i < COUNT_OF(thresholds); i++)
        check_projected(test, shadows, expected, thresholds[i], NULL);
    if (expected > 0)
        check_projected(test, shadows, expected, 0, &(Pass){PASS_PROJECTED_COUNTS});
}

TEST(projected_counts_and_lists_agree_also_with_threads) {
    check_written(write_mix, seed_count(600), check_projection);
    check_written(write_sparse, seed_count(300), check_projection);
    forget_counts();
    check_written(write_budgets, seed_count(300), check_projection);
    assert_in_range(counted(PASS_PROJECTED_COUNTS), seed_count(300) / 4, UINT64_MAX);
    assert_in_range(merged_cases, seed_count(300) / 2, UINT64_MAX);
}

typedef struct Cores {
    const Catalogue *catalogue;
    Indices last;
    bool is_minimal;
    uint64_t satisfiable;
} Cores;

/* This goes by the text of the units, so it also tests what would be written. */
static bool can_hold(const Catalogue *catalogue, const Indices *units) {
    char *text = NULL;
    size_t length = 0;
    FILE *const stream = open_memstream(&text, &length);
    REQUIRE(stream);
    transcript_write(&catalogue->transcript, units, stream);
    REQUIRE(fclose(stream) == 0);
    const Truth truth = brute_force(temporary_file(text));
    free(text);
    return truth.solutions > 0;
}

static void take_core(void *context, const Indices *units, bool is_minimal) {
    Cores *const cores = context;
    cores->satisfiable += can_hold(cores->catalogue, units);
    cores->last.count = 0;
    REQUIRE(VEC_APPEND(cores->last, units->items, units->count));
    cores->is_minimal = is_minimal;
}

static uint64_t larger_cores;

static void check_core(const Case *test) {
    if (test->truth.solutions > 0)
        return;
    Catalogue catalogue;
    Error error = {0};
    Cores cores = {&catalogue};
    const Settings settings = setup_apply((Setup){.impatient = test->seed % 2}, &solving_tally);
    REQUIRE(catalogue_read(&catalogue, test->path, true, &error) &&
            core_shrink(&catalogue, &settings, (CoreListener){take_core, &cores}, &error));
    expect(test, cores.satisfiable == 0 && cores.is_minimal,
           "a core with a solution, or none that is minimal", 0);
    Indices rest = {0};
    for (size_t left_out = 0; left_out < cores.last.count; left_out++) {
        rest.count = 0;
        for (size_t i = 0; i < cores.last.count; i++)
            REQUIRE(i == left_out || VEC_PUSH(rest, cores.last.items[i]));
        expect(test, can_hold(&catalogue, &rest), "a core with a needless member", 0);
    }
    larger_cores += cores.last.count > 3;
    VEC_FREE(rest);
    VEC_FREE(cores.last);
    catalogue_free(&catalogue);
}

/* The rows of a group, of which a core needs many. */
static void write_colouring_group(Sample *sample, Random *random) {
    enum { VERTICES = 7 };
    text_format(&sample->variables, "<array id='x' size='[%d]'>0..2</array>", VERTICES);
    text_add_string(
        &sample->constraints,
        "<group><extension><list>%0 "
        "%1</list><conflicts>(0,0)(1,1)(2,2)</conflicts></extension><args>x[0] x[1]</args>");
    for (uint32_t u = 2; u < VERTICES; u++)
        for (uint32_t v = 0; v < u; v++)
            if (random_chance(random, 0.6))
                text_format(&sample->constraints, "<args>x[%u] x[%u]</args>", u, v);
    text_add_string(&sample->constraints, "</group>");
}

static void write_guarded(Sample *sample, Random *random) {
    while (!sample_of_guarded(sample, random_below(random, form_count),
                              random_below(random, GUARD_COUNT), random_below(random, 1000)))
        ;
    text_add_string(&sample->constraints, "<intension>eq(0,0)</intension>");
}

TEST(a_core_has_no_solution_and_has_one_without_any_member) {
    check_written(write_mix, seed_count(300), check_core);
    check_written(write_priced_mix, seed_count(300), check_core);
    check_written(write_guarded, seed_count(300), check_core);
    check_written(write_sparse, seed_count(60), check_core);
    check_written(write_colouring_group, seed_count(100), check_core);
    assert_in_range(larger_cores, seed_count(100) / 4, UINT64_MAX);
}

static int64_t first_cost;

static void take_first_cost(void *context, const Index *assignment, int64_t cost) {
    solving_check(context, assignment);
    first_cost = first_cost == COST_INFINITE ? cost : first_cost;
}

/* Steps to a random assignment, or to the next solution from there. */
static void draw_start(Recording *recording, Random *random, bool is_solution, int64_t *cost) {
    for (uint32_t steps = random_below(random, 5000); steps > 0; steps--)
        (void)recording_step(recording);
    while (is_solution && !recording_accepts(recording, recording->values, cost))
        (void)recording_step(recording);
}

static void check_start(const Case *test) {
    Random random = random_seeded(~test->seed);
    const uint32_t threshold = thresholds[test->seed % COUNT_OF(thresholds)];
    const bool is_solution = test->truth.solutions > 0 && random_chance(&random, 0.5);
    Recording start;
    Solving solving;
    int64_t cost = 0;
    recording_load(&start, test->path);
    draw_start(&start, &random, is_solution, &cost);
    for (size_t cell = 0; !is_solution && cell < start.variables.domain.count; cell++)
        start.values[cell] = random_chance(&random, 0.2) ? ANY_VALUE : start.values[cell];
    Hints hints;
    REQUIRE(
        open_case(&solving, test, threshold,
                  (Setup){.disabled = ONLY(test->seed / 4 % ENGINE_COUNT), .impatient = true}) &&
        instance_hints(&solving.instance, start.values, &solving.pool, &hints));
    solving.instance.network.hints = hints.indices;
    solving.costs.improve = take_first_cost;
    first_cost = COST_INFINITE;
    const bool is_solved = solving_decide(&solving) == OUTCOME_SATISFIABLE;
    expect(test, is_solved == (test->truth.solutions > 0) && solving.invalid == 0, "a wrong answer",
           threshold);
    if (is_solved && test->truth.has_objective)
        expect(test,
               solving_objective(&solving) == test->truth.optimum &&
                   (!is_solution || first_cost <= (start.maximise ? -cost : cost)),
               "a wrong optimum, or a lost start", threshold);
    for (uint32_t x = 0;
         is_solution && !test->truth.has_objective && x < solving.network->variables; x++)
        expect(test, hints.indices[x] == NO_PREFERENCE || hints.indices[x] == solving.assignment[x],
               "a lost start", threshold);
    recording_free(&start);
    solving_close(&solving);
}

TEST(a_start_is_taken_if_it_is_a_solution_and_never_changes_the_answer) {
    check_written(write_mix, seed_count(1000), check_start);
    check_written(write_priced_mix, seed_count(1000), check_start);
    check_written(write_sparse, seed_count(200), check_start);
}

RUN_TESTS(CASE(projected_counts_and_lists_agree_also_with_threads),
          CASE(a_core_has_no_solution_and_has_one_without_any_member),
          CASE(a_start_is_taken_if_it_is_a_solution_and_never_changes_the_answer))
