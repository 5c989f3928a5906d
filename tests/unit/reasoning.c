/* Reasoning about remainders, ties, bins, energy and channels, against brute force. The thresholds
 * send these small instances down the paths for large ones. */
#include "auditor.h"
#include "cases.h"
#include "families.h"
#include "support.h"
#include "translate/lower/bins.h"

TEST(remainders_keep_every_solution) {
    check_written(write_remainders, seed_count(150), check_alone);
}

TEST(tied_pairs_and_tasks_of_no_length_keep_every_solution) {
    check_written(write_ties, seed_count(100), check_alone);
}

TEST(packings_keep_their_optima) {
    check_written(write_packing, seed_count(60), check_alone);
}

/* fewest[set] is the bins that a set of items needs. */
TEST(no_packing_has_fewer_bins_than_the_bound) {
    enum { ITEMS = 8, SETS = 1 << ITEMS };
    uint32_t sharper = 0;
    for (uint64_t seed = 0; seed < seed_count(2000); seed++) {
        Random random = random_seeded(seed);
        const int64_t capacity = 1 + random_below(&random, 40);
        int64_t sizes[ITEMS];
        int64_t load[SETS] = {0};
        int64_t fewest[SETS] = {0};
        for (uint32_t i = 0; i < ITEMS; i++)
            sizes[i] = random_below(&random, 1 + (uint32_t)(seed % 2 ? capacity : capacity / 2));
        for (uint32_t set = 1; set < SETS; set++) {
            load[set] = load[set & (set - 1)] + sizes[word_first(set)];
            fewest[set] = ITEMS;
            for (uint32_t bin = set; bin > 0; bin = (bin - 1) & set)
                fewest[set] =
                    load[bin] <= capacity ? MIN(fewest[set], fewest[set ^ bin] + 1) : fewest[set];
        }
        const int64_t bound = least_bins(sizes, ITEMS, capacity);
        assert_in_range(bound, 0, fewest[SETS - 1]);
        sharper += (bound - 1) * capacity >= load[SETS - 1];
    }
    assert_in_range(sharper, portion(200), UINT32_MAX);
}

/* Brute force reads the same shortened list of values, so these are the numbers of
 * set partitions. */
TEST(a_precedence_forbids_the_values_that_it_cannot_reach) {
    static const uint64_t bell[] = {1, 2, 5, 15, 52};
    Sample sample = {0};
    for (uint32_t n = 1; n <= COUNT_OF(bell); n++) {
        sample_free(&sample);
        text_format(&sample.variables, "<array id='x' size='[%u]'>0 2..7</array>", n);
        text_add_string(&sample.constraints, "<precedence>x[]</precedence>");
        assert_int_equal(brute_force(sample_file(&sample)).solutions, bell[n - 1]);
    }
    sample_free(&sample);
    check_written(write_value_precedence, seed_count(12), check_alone);
}

static void check_without_matrices(const Case *test) {
    Solving solving;
    REQUIRE(solving_open(&solving, test->path, (LoadOptions){0}, (Setup){.lean = true}));
    assert_int_not_equal(arc_relation(solving.network, 0)->kind, RELATION_ROWS);
    expect(test,
           solving_decide(&solving) == OUTCOME_SATISFIABLE &&
               solving_objective(&solving) == test->truth.optimum,
           "a wrong optimum", 0);
    solving_close(&solving);
}

TEST(trees_of_forbidden_pairs_keep_their_optima) {
    check_written(write_forbidden_pairs, seed_count(60), check_without_matrices);
}

/* Nothing else in these instances adds a variable. */
static uint64_t added_orders;

static void check_positions(const Case *test) {
    Solving solving;
    REQUIRE(open_case(&solving, test, UINT32_MAX, (Setup){0}));
    added_orders += solving.network->variables > solving.instance.variables.domain.count;
    solving_close(&solving);
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        check_count(test, thresholds[i], (Setup){0});
}

TEST(items_that_positions_order_keep_every_solution) {
    check_written(write_positions, seed_count(100), check_positions);
    assert_in_range(added_orders, seed_count(100) / 4, seed_count(100) - 1);
}

static void check_forward(const Case *test) {
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        check_answer(test, thresholds[i],
                     (Setup){.disabled = ONLY(TECHNIQUE_MAC), .impatient = test->seed % 2});
}

TEST(forward_checking_on_costs_keeps_the_optimum) {
    check_written(write_pair_costs, seed_count(200), check_forward);
    assert_in_range(counted(PASS_COST_FACTORS), seed_count(200), UINT64_MAX);
}

/* With no pairs to spare, the rows are all that keeps the boxes apart. */
static void check_rows_alone(const Case *test) {
    Parameters sparing = default_parameters;
    sparing.ordered_pairs = 0;
    check_answer(test, NO_JOINS, (Setup){.parameters = &sparing});
    check_count(test, NO_JOINS, (Setup){.parameters = &sparing});
    check_alone(test);
}

TEST(rows_of_boxes_keep_every_solution) {
    check_written(write_rows_of_boxes, seed_count(120), check_rows_alone);
    assert_in_range(counted(PASS_BOX_ROWS), seed_count(120), UINT64_MAX);
}

RUN_TESTS(CASE(rows_of_boxes_keep_every_solution), CASE(remainders_keep_every_solution),
          CASE(items_that_positions_order_keep_every_solution),
          CASE(forward_checking_on_costs_keeps_the_optimum),
          CASE(tied_pairs_and_tasks_of_no_length_keep_every_solution),
          CASE(packings_keep_their_optima), CASE(no_packing_has_fewer_bins_than_the_bound),
          CASE(a_precedence_forbids_the_values_that_it_cannot_reach),
          CASE(trees_of_forbidden_pairs_keep_their_optima))
