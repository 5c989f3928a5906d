/* The techniques that wait for a pattern, each on seeded instances that have it, against brute
 * force. */
#include "auditor.h"
#include "cases.h"
#include "families.h"
#include "forms.h"
#include "solving.h"
#include "support.h"

static uint64_t moved_edges, filtered_networks;

static void check_one(const char *path, Truth truth, uint64_t seed, Technique engine,
                      uint32_t threshold) {
    Solving solving;
    const Setup setup = {.seed = (uint32_t)seed,
                         .disabled = ONLY(engine),
                         .threshold = threshold,
                         .impatient = true,
                         .audit = &witness_audit};
    const uint64_t count = truth.has_objective ? truth.optimal_solutions : truth.solutions;
    REQUIRE(solving_open(&solving, path, (LoadOptions){0}, setup));
    moved_edges += solving.instance.had_cycle;
    assert_int_equal(solving_count(&solving, false), count);
    assert_true(!truth.has_objective || count == 0 || solving_objective(&solving) == truth.optimum);
    if (count > 0) {
        REQUIRE(solving_attach_witness(&solving, solving.of_cells));
        assert_int_equal(solving_decide(&solving), OUTCOME_SATISFIABLE);
    }
    assert_int_equal(solving.invalid + solving.out_of_order + audit_counts.excluded, 0);
    Instance plain;
    REQUIRE(instance_load(&plain, path, (LoadOptions){.tabulation = TABULATE_ALWAYS}, &(Error){0}));
    filtered_networks += bits_count(plain.network.live, network_total_words(&plain.network)) >
                         bits_count(solving.network->live, network_total_words(solving.network));
    instance_free(&plain);
    solving_close(&solving);
}

/* Returns how often the engine settled a component. */
static uint64_t check_pattern(Writer *write, Technique engine, uint32_t threshold) {
    const uint64_t before = reached(STAT_FINISHED_BY + engine);
    Sample sample = {0};
    for (uint64_t seed = 0; seed < seed_count(100); seed++) {
        Random random = random_seeded(seed);
        text_clear(&sample.variables);
        text_clear(&sample.constraints);
        text_clear(&sample.objective);
        write(&sample, &random);
        const char *const path = sample_file(&sample);
        check_one(path, brute_force(path), seed, engine, threshold);
    }
    sample_free(&sample);
    return reached(STAT_FINISHED_BY + engine) - before;
}

TEST(subgraph_filtering_loses_no_solution) {
    assert_true(check_pattern(write_embedding, TECHNIQUE_ANNEALING, 0) > portion(20));
    assert_true(filtered_networks > portion(30));
}

TEST(merged_bijections_lose_no_solution) {
    assert_true(check_pattern(write_bijections, TECHNIQUE_LANES, 0) > portion(10));
    assert_true(moved_edges > portion(50));
}

TEST(an_embedding_is_filtered_under_an_objective_too) {
    const uint64_t before = counted(PASS_EMBEDDING);
    const uint64_t filtered = filtered_networks;
    (void)check_pattern(write_priced_embedding, TECHNIQUE_LEARNING, 0);
    assert_in_range(counted(PASS_EMBEDDING) - before, portion(30), UINT64_MAX);
    assert_in_range(filtered_networks - filtered, portion(20), UINT64_MAX);
}

TEST(bijections_are_merged_under_an_objective_too) {
    const uint64_t before = moved_edges;
    (void)check_pattern(write_priced_bijections, TECHNIQUE_MAC, 0);
    assert_in_range(moved_edges - before, portion(50), UINT64_MAX);
}

static void check_without_matrices(const Case *test) {
    Parameters sparing = default_parameters;
    sparing.matrix_allowance = sparing.matrix_free_bytes = sparing.matrix_bytes_per_pair = 0;
    check_answer(test, 0, (Setup){.parameters = &sparing});
    check_count(test, 0, (Setup){.parameters = &sparing});
}

TEST(an_edge_that_moves_can_join_an_intersection) {
    const uint64_t before = counted(PASS_BIJECTIONS);
    check_written(write_crowded_bijections, seed_count(100), check_without_matrices);
    check_written(write_priced_bijections, seed_count(100), check_without_matrices);
    assert_in_range(counted(PASS_BIJECTIONS) - before, seed_count(100), UINT64_MAX);
}

TEST(tabu_colourings_fit_their_domains) {
    assert_true(check_pattern(write_colouring, TECHNIQUE_COLOURING, 0) > portion(20));
    const uint64_t moves = reached(STAT_MOVES);
    (void)check_pattern(write_fewest_colours, TECHNIQUE_COLOURING, 0);
    assert_in_range(reached(STAT_MOVES) - moves, portion(1000), UINT64_MAX);
}

TEST(annealing_judges_circuits_and_keyed_tables) {
    const uint64_t moves = reached(STAT_MOVES);
    (void)check_pattern(write_tour, TECHNIQUE_ANNEALING, NO_JOINS);
    assert_true(reached(STAT_MOVES) > moves + portion(10000));
    assert_true(check_pattern(write_classes, TECHNIQUE_ANNEALING, NO_JOINS) > portion(20));
}

TEST(annealing_over_candidate_lists_reaches_the_optimum) {
    const uint64_t moves = reached(STAT_MOVES);
    (void)check_pattern(write_assignment, TECHNIQUE_ANNEALING, NO_JOINS);
    assert_true(reached(STAT_MOVES) > moves + portion(10000));
}

TEST(the_search_on_orders_gives_only_solutions) {
    static Writer *const families[] = {write_priced_tour,   write_tasks,      write_crowded_tasks,
                                       write_rows_of_boxes, write_assignment, write_pair_costs,
                                       write_charges};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const uint64_t moves = reached(STAT_ORDER_MOVES);
        (void)check_pattern(families[i], TECHNIQUE_SEQUENCING, NO_JOINS);
        assert_in_range(reached(STAT_ORDER_MOVES) - moves, portion(1000), UINT64_MAX);
    }
}

TEST(greedy_dives_give_only_solutions) {
    assert_true(check_pattern(write_schedule, TECHNIQUE_GREEDY, NO_JOINS) > portion(20));
    assert_true(check_pattern(write_schedule, TECHNIQUE_GREEDY, 2) > portion(20));

    (void)check_pattern(write_knapsacks, TECHNIQUE_GREEDY, NO_JOINS);
}

TEST(an_element_is_filtered_by_words_whatever_the_sizes_of_its_domains) {
    assert_true(check_pattern(write_wide_element, TECHNIQUE_MAC, NO_JOINS) > portion(20));
    assert_true(check_pattern(write_wide_element, TECHNIQUE_LEARNING, NO_JOINS) > portion(10));
}

TEST(patched_tours_are_solutions) {
    (void)check_pattern(write_hamiltonian, TECHNIQUE_GREEDY, NO_JOINS);
    assert_in_range(counted(PASS_PATCHING), portion(20), UINT64_MAX);
}

TEST(hubs_that_are_chosen_on_a_sample_give_only_solutions) {
    (void)check_pattern(write_scenarios, TECHNIQUE_NEIGHBOURHOODS, NO_JOINS);
    assert_in_range(counted(PASS_HUBS), portion(10), UINT64_MAX);
}

TEST(propagation_that_stops_short_loses_no_failure) {
    for (Technique engine = TECHNIQUE_MAC; engine <= TECHNIQUE_GOODS; engine++)
        (void)check_pattern(write_chase, engine, 2);
}

TEST(parities_refute_and_choose_rightly) {
    assert_true(check_pattern(write_parities, TECHNIQUE_PARITY, NO_JOINS) > portion(50));
    assert_true(check_pattern(write_halves, TECHNIQUE_PARITY, NO_JOINS) > portion(20));
}

TEST(counting_values_modulo_2_and_3_refutes_rightly) {
    Writer *const patterns[] = {write_flows_modulo_2, write_flows_modulo_3, write_spacings};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        const uint64_t before = counted(PASS_VALUE_COUNTING);
        (void)check_pattern(patterns[i], TECHNIQUE_PARITY, NO_JOINS);
        assert_in_range(counted(PASS_VALUE_COUNTING) - before, portion(10), UINT64_MAX);
    }
}

TEST(the_relaxation_refutes_and_bounds_rightly) {
    assert_true(check_pattern(write_pigeons, TECHNIQUE_RELAXATION, NO_JOINS) > portion(15));
    const uint64_t witnessed = audit_counts.witnessed;
    (void)check_pattern(write_knapsacks, TECHNIQUE_RELAXATION, NO_JOINS);
    assert_true(audit_counts.witnessed > witnessed + portion(100));
}

TEST(cores_and_probes_reach_the_optimum) {
    assert_true(check_pattern(write_knapsacks, TECHNIQUE_CORES, NO_JOINS) > portion(100) &&
                reached(STAT_CORES) > portion(1000));
    assert_true(check_pattern(write_defined_cost, TECHNIQUE_CORES, NO_JOINS) > portion(100));
    assert_true(check_pattern(write_defined_cost, TECHNIQUE_PROBES, NO_JOINS) > portion(100));
}

TEST(greedy_fills_permutations_rightly) {
    assert_in_range(check_pattern(write_path, TECHNIQUE_GREEDY, NO_JOINS), portion(20), UINT64_MAX);
}

TEST(indices_differ_only_where_their_values_must) {
    assert_true(check_pattern(write_pointers, TECHNIQUE_MAC, NO_JOINS) > portion(100));
}

RUN_TESTS(CASE(subgraph_filtering_loses_no_solution), CASE(merged_bijections_lose_no_solution),
          CASE(an_embedding_is_filtered_under_an_objective_too),
          CASE(bijections_are_merged_under_an_objective_too),
          CASE(an_edge_that_moves_can_join_an_intersection),
          CASE(tabu_colourings_fit_their_domains), CASE(annealing_judges_circuits_and_keyed_tables),
          CASE(annealing_over_candidate_lists_reaches_the_optimum),
          CASE(the_search_on_orders_gives_only_solutions), CASE(greedy_dives_give_only_solutions),
          CASE(an_element_is_filtered_by_words_whatever_the_sizes_of_its_domains),
          CASE(patched_tours_are_solutions),
          CASE(hubs_that_are_chosen_on_a_sample_give_only_solutions),

          CASE(propagation_that_stops_short_loses_no_failure),
          CASE(parities_refute_and_choose_rightly),
          CASE(counting_values_modulo_2_and_3_refutes_rightly),
          CASE(the_relaxation_refutes_and_bounds_rightly), CASE(cores_and_probes_reach_the_optimum),
          CASE(greedy_fills_permutations_rightly),
          CASE(indices_differ_only_where_their_values_must))
