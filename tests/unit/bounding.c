/* The bounds that rest on a recovered structure. Small instances are held to brute force. Larger
 * ones are held to `mac` and `learning`, which recover nothing, and whose best solution is then the
 * witness of every row, cut, bound and learned clause. */
#include "auditor.h"
#include "cases.h"
#include "engines/engines.h"
#include "families.h"
#include "solve/component.h"
#include "solve/decide.h"
#include "structures.h"
#include "support.h"

static const Setup unstructured = {.disabled = ONLY_TWO(TECHNIQUE_MAC, TECHNIQUE_LEARNING)};

static void check_program(const Case *test) {
    const Setup setup = {.seed = (uint32_t)test->seed,
                         .disabled = ONLY(TECHNIQUE_RELAXATION),
                         .is_unaided = true,
                         .impatient = test->seed % 2,
                         .audit = &witness_audit};
    Solving plain;
    Solving solving;
    if (!solving_open(&plain, test->path, (LoadOptions){0}, unstructured)) {
        solving_close(&plain);
        return;
    }
    const Outcome outcome = solving_decide(&plain);
    REQUIRE(solving_open(&solving, test->path, (LoadOptions){0}, setup));
    REQUIRE(outcome != OUTCOME_SATISFIABLE || solving_attach_witness(&solving, plain.of_cells));
    expect(test, solving_decide(&solving) == outcome && solving.invalid == 0, "a wrong answer", 0);
    expect(test, solving.best == plain.best, "a wrong optimum", 0);
    expect(test, audit_counts.excluded == 0, "a lost witness", 0);
    solving_close(&solving);
    solving_close(&plain);
}

static void for_each_seed(Writer *write, uint64_t seeds, void (*check)(const Case *test)) {
    Case test = {0};
    forget_counts();
    for (test.seed = 0; test.seed < seed_count(seeds); test.seed++) {
        Random random = random_seeded(test.seed);
        sample_free(&test.sample);
        write(&test.sample, &random);
        test.path = sample_file(&test.sample);
        check(&test);
    }
    sample_free(&test.sample);
}

static void expect_reached(Pass pass, uint64_t least) {
    if (counted(pass) < portion(least))
        fail_msg("%s was reached only %u times", pass_rows[pass].name, (uint32_t)counted(pass));
}

TEST(the_legs_and_cuts_of_routes_keep_the_optimum) {
    for_each_seed(write_routes, 300, check_program);
    expect_reached(PASS_ROUTE_LEGS, 5000);
    expect_reached(PASS_SUBTOUR_CUTS, 300);
    expect_reached(PASS_LATE_PATH_CUTS, 60);
    expect_reached(PASS_PRICING, 1000);
    expect_reached(PASS_STRONG_BRANCHING, 60);
}

TEST(blossoms_keep_the_optimum) {
    for_each_seed(write_prism, 90, check_program);
    expect_reached(PASS_BLOSSOM_CUTS, 30);
}

TEST(setups_as_routes_keep_the_optimum) {
    for_each_seed(write_setups, 210, check_program);
    expect_reached(PASS_SETUP_ROUTES, 150);
    expect_reached(PASS_SUBTOUR_CUTS, 60);
}

TEST(energies_of_optional_tasks_keep_the_optimum) {
    for_each_seed(write_optional_tasks, 210, check_program);
    expect_reached(PASS_ENERGY_CUTS, 150);
    expect_reached(PASS_ENERGY, 30);
}

TEST(gates_and_rough_multipliers_keep_the_optimum) {
    for_each_seed(write_gated_bins, 300, check_program);
    expect_reached(PASS_GATED_ROWS, 300);
    expect_reached(PASS_SUBGRADIENT, 15);
}

/* The generator's near misses would show a structure that is taken for more than it is. No bound
 * rests on routes by positions. */
TEST(every_spelling_and_near_miss_keeps_the_optimum) {
    Text text = {0};
    Case test = {0};
    forget_counts();
    for (test.seed = 0; test.seed < seed_count(72); test.seed++) {
        write_specimen(&text, SOURCE_ROUTES, test.seed);
        test.path = temporary_file(text_string(&text));
        if (!strstr(text_string(&text), "<allDifferent>"))
            check_program(&test);
    }
    text_free(&text);
    expect_reached(PASS_ROUTE_LEGS, 1000);
}

/* How often an engine that only bounds has reached the optimum, from a worse solution. */
static uint64_t exact_bounds;

static void run_to_the_end(const Engine *engine, Task *task, Outcome *outcome) {
    void *const search = calloc(1, engine->size);
    REQUIRE(search && engine->init(search, task, (EngineCopy){0}));
    do
        *outcome = engine->run(search, &(uint64_t){1000}, NULL);
    while (*outcome == OUTCOME_UNKNOWN && !engine->report(search).retired);
    engine->release(search);
    free(search);
}

static void check_component(const Case *test, const Engine *engine, const Component *component,
                            const Solving *plain, const Index *any) {
    Task task;
    Outcome outcome = OUTCOME_UNKNOWN;
    Index *const own = calloc(component->network.variables, sizeof *own);
    REQUIRE(own && task_init(&task, &component->network, &component->structure, &component->arcs,
                             &plain->settings));
    if (task.costs.kind != OBJECTIVE_NONE) {
        component_project(component, any, own);
        const int64_t start = network_cost(task.network, own);
        if (engine->needs_solution || test->seed % 2 == 0)
            (void)incumbent_offer(&task.incumbent, own);
        run_to_the_end(engine, &task, &outcome);
        component_project(component, plain->assignment, own);
        const int64_t optimum = network_cost(task.network, own);
        expect(test, outcome == OUTCOME_UNKNOWN && task.incumbent.bound <= optimum,
               "a bound past the optimum", 0);
        exact_bounds += task.incumbent.bound == optimum && optimum < start;
    } else {
        run_to_the_end(engine, &task, &outcome);
        expect(test, outcome == OUTCOME_UNKNOWN, "a false refutation", 0);
    }
    task_free(&task);
    free(own);
}

static void check_engine(const Case *test, const Engine *engine) {
    Solving plain;
    Components components = {0};
    if (solving_open(&plain, test->path, (LoadOptions){0}, unstructured) &&
        solving_decide(&plain) == OUTCOME_SATISFIABLE) {
        Network free_of_cost = *plain.network;
        Settings silent = plain.settings;
        Index *const any = pool_alloc(&plain.pool, free_of_cost.variables, sizeof *any);
        free_of_cost.objective = (Objective){0};
        silent.costs = NULL;
        REQUIRE(any &&
                decide_network(&free_of_cost, &plain.structure, &silent, any) ==
                    OUTCOME_SATISFIABLE &&
                components_find(&components, plain.network, &plain.structure) == OUTCOME_UNKNOWN);
        for (uint32_t c = 0; c < components.count; c++) {
            Component component;
            REQUIRE(component_extract(&component, &components, c, true));
            if (component.structure.cutset_size > 0)
                check_component(test, engine, &component, &plain, any);
            component_free(&component);
        }
    }
    components_free(&components);
    solving_close(&plain);
}

static void check_subsets(const Case *test) {
    check_engine(test, &subsets_engine);
}

static void check_ascent(const Case *test) {
    check_engine(test, &ascent_engine);
}

TEST(subsets_never_pass_the_optimum_and_mostly_reach_it) {
    exact_bounds = 0;
    for_each_seed(write_routes, 450, check_subsets);
    assert_in_range(exact_bounds, portion(150), UINT64_MAX);
}

TEST(ascent_never_passes_the_optimum_and_mostly_reaches_it) {
    exact_bounds = 0;
    for_each_seed(write_layout, 150, check_ascent);
    assert_in_range(exact_bounds, portion(45), UINT64_MAX);
}

TEST(small_routes_machines_layouts_and_conditions_agree_with_brute_force) {
    static Writer *const writers[] = {write_small_routes, write_small_optional_tasks,
                                      write_gated_bins, write_small_layout, write_conditions};
    forget_counts();
    for (size_t i = 0; i < COUNT_OF(writers); i++)
        check_written(writers[i], seed_count(45), check_alone);
    check_written(write_small_setups, seed_count(9), check_alone);
    expect_reached(PASS_SETUP_ROUTES, 9);
    expect_reached(PASS_CONDITIONAL_FILTERS, 300);
    expect_reached(PASS_OPTIONAL_TASKS, 60);
    expect_reached(PASS_OPTIMAL_VALUES, 300);
}

RUN_TESTS(CASE(the_legs_and_cuts_of_routes_keep_the_optimum), CASE(blossoms_keep_the_optimum),
          CASE(setups_as_routes_keep_the_optimum),
          CASE(energies_of_optional_tasks_keep_the_optimum),
          CASE(gates_and_rough_multipliers_keep_the_optimum),
          CASE(every_spelling_and_near_miss_keeps_the_optimum),
          CASE(subsets_never_pass_the_optimum_and_mostly_reach_it),
          CASE(ascent_never_passes_the_optimum_and_mostly_reaches_it),
          CASE(small_routes_machines_layouts_and_conditions_agree_with_brute_force))
