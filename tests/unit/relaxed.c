/* The linear program against brute force. The best solution is the witness, so every row, cut,
 * bound and learned clause is held against it; and the simplex may also lie. */
#include "auditor.h"
#include "cases.h"
#include "families.h"
#include "lp/simplex.h"
#include "support.h"

#include <math.h>

static Random liar;
static uint64_t lies;

static double distorted(double number) {
    const double others[] = {NAN,   INFINITY, -INFINITY,      0,         -number,
                             1e300, 1e-300,   number * 1.001, number + 1};
    return random_chance(&liar, 0.2) ? others[random_below(&liar, COUNT_OF(others))] : number;
}

static void distort(SimplexRun *run, uint32_t rows, uint32_t columns) {
    lies++;
    for (uint32_t i = 0; i < rows; i++)
        run->multiplier[i] = distorted(run->multiplier[i]);
    for (uint32_t j = 0; j < columns; j++)
        run->point[j] = distorted(run->point[j]);
    if (random_chance(&liar, 0.3))
        run->status = random_below(&liar, SIMPLEX_LOST + 1);
}

static void check_relaxed(const Case *test) {
    Audit audit = full_audit;
    audit.distort = test->seed % 3 == 0 ? distort : NULL;
    const uint32_t threshold = thresholds[1 + test->seed / 3 % 3];
    const Setup setup = {.disabled = ONLY(TECHNIQUE_RELAXATION),
                         .is_unaided = true,
                         .impatient = test->seed % 2,
                         .audit = &audit};
    Solving plain;
    Solving solving;
    check_answer(test, threshold, setup);
    REQUIRE(open_case(&plain, test, 0, (Setup){.disabled = ONLY(TECHNIQUE_MAC)}));
    if (solving_decide(&plain) == OUTCOME_SATISFIABLE) {
        REQUIRE(open_case(&solving, test, threshold, setup) &&
                solving_attach_witness(&solving, plain.of_cells));
        expect(test, solving_decide(&solving) == OUTCOME_SATISFIABLE && audit_counts.excluded == 0,
               "a lost witness", threshold);
        solving_close(&solving);
    }
    solving_close(&plain);
}

static uint64_t cuts_made(void) {
    return counted(PASS_COVER_CUTS) + counted(PASS_ROUNDING_CUTS) + counted(PASS_PROBING_CUTS) +
           counted(PASS_SUBTOUR_CUTS) + counted(PASS_MAXIMUM_CUTS) + counted(PASS_COMPLETION_CUTS) +
           counted(PASS_PATH_CUTS);
}

static void check_family(Writer *write, uint64_t seeds) {
    forget_counts();
    lies = 0;
    seeds = seed_count(seeds);
    check_written(write, seeds, check_relaxed);
    assert_in_range(reached(STAT_FINISHED_BY + TECHNIQUE_RELAXATION), seeds, UINT64_MAX);
    assert_in_range(cuts_made(), seeds / 2, UINT64_MAX);
    assert_in_range(reached(STAT_AGGREGATIONS), seeds, UINT64_MAX);
    assert_in_range(lies, seeds, UINT64_MAX);
}

TEST(covers_roundings_reduced_costs_and_rins_keep_the_optimum_at_any_scale) {
    check_family(write_scaled_knapsacks, 400);
    assert_in_range(counted(PASS_RINS), portion(40), UINT64_MAX);
}

TEST(completion_times_keep_the_optimum) {
    check_family(write_tasks, 200);
}

TEST(subtour_cuts_keep_the_optimum_with_and_without_loops) {
    check_family(write_priced_tour, 200);
}

TEST(cuts_from_probing_keep_the_optimum) {
    check_family(write_charges, 200);
}

TEST(cuts_along_paths_keep_the_optimum) {
    check_family(write_lots, 300);
    assert_in_range(counted(PASS_PATH_CUTS), portion(150), UINT64_MAX);
}

TEST(functions_of_values_and_cuts_on_maxima_keep_the_optimum) {
    check_family(write_medians, 150);
}

static void write_mix(Sample *sample, Random *random) {
    const uint64_t seed = random_below(random, 100000);
    sample_of_mix(sample, seed);
    sample_add_objective(sample, seed);
}

TEST(the_rows_of_every_form_keep_the_optimum) {
    forget_counts();
    check_written(write_mix, seed_count(1000), check_relaxed);
    assert_in_range(reached(STAT_AGGREGATIONS), portion(100), UINT64_MAX);
}

RUN_TESTS(CASE(covers_roundings_reduced_costs_and_rins_keep_the_optimum_at_any_scale),
          CASE(completion_times_keep_the_optimum),
          CASE(subtour_cuts_keep_the_optimum_with_and_without_loops),
          CASE(cuts_from_probing_keep_the_optimum), CASE(cuts_along_paths_keep_the_optimum),
          CASE(functions_of_values_and_cuts_on_maxima_keep_the_optimum),
          CASE(the_rows_of_every_form_keep_the_optimum))
