/* No pass and no parameter bears on whether the solver is right. So answers, counts and optima
 * agree with brute force with any one pass off, and with all parameters drawn from their ranges. */
#include "cases.h"
#include "families.h"
#include "support.h"

#include <math.h>

static Writer *const families[] = {write_embedding,
                                   write_bijections,
                                   write_priced_embedding,
                                   write_priced_bijections,
                                   write_crowded_bijections,
                                   write_colouring,
                                   write_fewest_colours,
                                   write_parities,
                                   write_halves,
                                   write_flows_modulo_2,
                                   write_flows_modulo_3,
                                   write_spacings,
                                   write_pigeons,
                                   write_knapsacks,
                                   write_defined_cost,
                                   write_pointers,
                                   write_tour,
                                   write_hamiltonian,

                                   write_scenarios,
                                   write_classes,
                                   write_schedule,
                                   write_assignment,
                                   write_chase,
                                   write_path,
                                   write_remainders,
                                   write_ties,
                                   write_packing,
                                   write_value_precedence,
                                   write_forbidden_pairs,
                                   write_positions,
                                   write_pair_costs,
                                   write_crowded_tasks,
                                   write_rows_of_boxes,
                                   write_scaled_knapsacks,
                                   write_tasks,
                                   write_priced_tour,
                                   write_charges,
                                   write_medians,
                                   write_lots,
                                   write_small_routes,
                                   write_prism,
                                   write_late_path,
                                   write_small_setups,
                                   write_small_optional_tasks,
                                   write_gated_bins,
                                   write_small_layout,
                                   write_conditions,
                                   write_budgets,
                                   write_priced_budgets};

/* The cases go through the families, the forms, and as many mixes as there are families. */
static uint64_t kinds_of_case(void) {
    return 2 * COUNT_OF(families) + form_count;
}

static uint64_t kind_of(const Case *test) {
    return test->seed % kinds_of_case();
}

static uint64_t round_of(const Case *test) {
    return test->seed / kinds_of_case();
}

static void draw_case(Case *test, Random *random) {
    const uint64_t kind = kind_of(test);
    sample_free(&test->sample);
    if (kind < COUNT_OF(families))
        families[kind](&test->sample, random);
    else if (kind < 2 * COUNT_OF(families))
        sample_of_mix(&test->sample, test->seed);
    else
        sample_of_form(&test->sample, (uint32_t)(kind - 2 * COUNT_OF(families)), test->seed);
    if (kind >= COUNT_OF(families) && random_chance(random, 0.5))
        sample_add_objective(&test->sample, test->seed);
    test->path = sample_file(&test->sample);
    test->truth = brute_force(test->path);
    assert_false(test->truth.overflows);
}

static void for_each_case(uint64_t rounds, void (*check)(const Case *test, Random *random)) {
    Case test = {0};
    refusals = runs = 0;
    for (test.seed = 0; test.seed < rounds * kinds_of_case(); test.seed++) {
        Random random = random_seeded(test.seed);
        draw_case(&test, &random);
        check(&test, &random);
    }
    sample_free(&test.sample);
    assert_in_range(refusals, 0, runs / 100);
}

/* With all the engines, the first would settle everything. So each goes alone, or all do. */
static uint32_t disabled_for(uint32_t engine) {
    return engine < ENGINE_COUNT ? ONLY(engine) : 0;
}

static void check_all(const Case *test, uint32_t threshold, Setup setup) {
    check_answer(test, threshold, setup);
    check_count(test, threshold, setup);
}

/* The cases in which each pass did something, and was then done without. */
static uint64_t done_without[PASS_COUNT];

/* Switching a pass off shows something only where it would have run. Each family meets every
 * engine, and in four rounds every threshold. */
static void check_without_each_pass(const Case *test, Random *random) {
    const uint32_t threshold = thresholds[(round_of(test) + kind_of(test)) % COUNT_OF(thresholds)];
    bool is_done[PASS_COUNT] = {false};
    for (uint32_t engine = 0; engine <= ENGINE_COUNT; engine++) {
        if (kind_of(test) >= COUNT_OF(families) && !random_chance(random, 0.1))
            continue;
        Setup setup = {.disabled = disabled_for(engine),
                       .impatient = true,
                       .is_unaided = engine == TECHNIQUE_RELAXATION};
        forget_counts();
        (engine == ENGINE_COUNT ? check_all : check_answer)(test, threshold, setup);
        bool has_run[PASS_COUNT];
        for (Pass pass = 0; pass < PASS_COUNT; pass++)
            has_run[pass] = counted(pass) > 0;
        for (Pass pass = 0; pass < PASS_COUNT; pass++) {
            if (!has_run[pass] || is_done[pass])
                continue;
            setup.without = &pass;
            forget_counts();
            check_all(test, threshold, setup);
            if (counted(pass) > 0)
                fail_msg("%s ran though it was off", pass_rows[pass].name);
            is_done[pass] = true;
            done_without[pass]++;
        }
    }
    /* This also covers a pass that changes the search before it counts anything. */
    const Pass pass = test->seed % PASS_COUNT;
    check_all(test, threshold, (Setup){.impatient = true, .without = &pass});
}

/* These wait for large numbers or a large instance, or for a core or a projection. */
static bool is_out_of_reach(Pass pass) {
    return pass == PASS_TIGHTENING || pass == PASS_STAND_INS || pass == PASS_RENUMBERING ||
           pass == PASS_ROTATION || pass == PASS_PROJECTED_COUNTS;
}

TEST(the_solver_is_right_without_any_one_pass) {
    for_each_case(MAX(seed_count(6), COUNT_OF(thresholds)), check_without_each_pass);
    uint32_t unreached = 0;
    for (Pass pass = 0; pass < PASS_COUNT; pass++)
        if (done_without[pass] == 0 && !is_out_of_reach(pass)) {
            print_error("no case reaches %s\n", pass_rows[pass].name);
            unreached++;
        }
    assert_int_equal(unreached, 0);
}

/* Each end has one chance in four. Otherwise each order of magnitude is as likely as another. */
static double draw_value(const ParameterRow *row, Random *random) {
    const uint32_t way = random_below(random, 4);
    if (way < 2)
        return way == 0 ? row->least : row->most;
    const double unit = row->is_real ? (row->most - row->least) / 1000 : 1;
    const double above =
        unit * expm1(random_fraction(random) * log1p((row->most - row->least) / unit));
    return MIN(row->least + (row->is_real ? above : round(above)), row->most);
}

/* An engine that cannot finish uses up whatever work it is given, which only takes time. */
static void bound_idle_work(void) {
    parameters.mac_delay = MIN(parameters.mac_delay, default_parameters.mac_delay);
    parameters.shortest_turn = MIN(parameters.shortest_turn, default_parameters.shortest_turn);
}

static void check_with_drawn_parameters(const Case *test, Random *random) {
    for (uint32_t engine = 0; engine <= ENGINE_COUNT; engine++) {
        if (!random_chance(random, 0.3))
            continue;
        for (size_t i = 0; i < parameter_count; i++)
            assert_true(parameter_set(&parameter_rows[i], draw_value(&parameter_rows[i], random)));
        bound_idle_work();
        const Parameters drawn = parameters;
        const uint32_t threads = random_chance(random, 0.1) ? 2 : 1;
        check_all(
            test, random_chance(random, 0.5) ? NO_JOINS : 0,
            (Setup){.threads = threads, .disabled = disabled_for(engine), .parameters = &drawn});
    }
}

TEST(the_solver_is_right_with_any_parameters_in_their_ranges) {
    for_each_case(seed_count(9), check_with_drawn_parameters);
}

TEST(each_default_is_in_its_range_and_nothing_outside_is_taken) {
    for (const ParameterRow *row = parameter_rows; row < parameter_rows + parameter_count; row++) {
        assert_true(parameter_set(row, row->usual));
        assert_false(parameter_set(row, row->least - 1) || parameter_set(row, row->most + 1) ||
                     parameter_set(row, NAN));
        assert_true(row->is_real || !parameter_set(row, row->least + 0.5));
    }
}

TEST(a_pass_runs_only_if_it_keeps_what_the_goal_needs) {
    (void)setup_apply((Setup){0}, NULL);
    assert_true(pass_is_on(PASS_MERGING) && pass_may_run(PASS_MERGING, KEEPS_ONE_OPTIMUM));
    assert_true(pass_may_run(PASS_REPEATED_TUPLES, KEEPS_ONE_SOLUTION) &&
                pass_may_run(PASS_DOMINANCE, KEEPS_ONE_OPTIMUM));
    assert_false(pass_is_on(PASS_REPEATED_TUPLES) ||
                 pass_may_run(PASS_DOMINANCE, KEEPS_ONE_SOLUTION));
}

RUN_TESTS(CASE(each_default_is_in_its_range_and_nothing_outside_is_taken),
          CASE(a_pass_runs_only_if_it_keeps_what_the_goal_needs),
          CASE(the_solver_is_right_without_any_one_pass),
          CASE(the_solver_is_right_with_any_parameters_in_their_ranges))
