/* Counts, answers and optima under long sums, by the elimination of variables. */
#include "cases.h"
#include "engines/elimination/budgets.h"
#include "families.h"
#include "support.h"

static void check_counted(const Case *test) {
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        check_count(test, thresholds[i],
                    (Setup){.impatient = true, .threads = test->seed % 8 == 0 ? 2 : 1});
}

TEST(counts_under_sums_agree_with_brute_force) {
    forget_counts();
    check_written(write_budgets, seed_count(600), check_counted);
    check_written(write_priced_budgets, seed_count(300), check_counted);
    assert_in_range(counted(PASS_BUDGET_COUNTS), seed_count(600), UINT64_MAX);
}

static void check_cramped(const Case *test) {
    check_count(test, 0, (Setup){.impatient = true, .cache_bytes = 2});
}

TEST(a_count_that_outgrows_its_bytes_is_left_to_search) {
    forget_counts();
    check_written(write_budgets, seed_count(90), check_cramped);
    assert_int_equal(counted(PASS_BUDGET_COUNTS), 0);
}

TEST(the_values_of_many_wide_variables_are_never_listed) {
    Solving solving;
    Budgets budgets;
    REQUIRE(
        solving_open(&solving,
                     temporary_file("<instance format='XCSP3' type='CSP'><variables><array id='x' "
                                    "size='[20]'>0..999999</array></variables>"
                                    "<constraints><sum><list>x[]</list><condition>(eq,10000000)</"
                                    "condition></sum></constraints></instance>"),
                     (LoadOptions){0}, (Setup){0}));
    assert_true(has_long_sum(solving.network));
    assert_false(budgets_find(&budgets, &solving.pool, solving.network, NULL));
    assert_null(budgets.of_variable);
    solving_close(&solving);
}

static void check_decided(const Case *test) {
    for (size_t i = 0; i < COUNT_OF(thresholds); i++)
        check_answer(test, thresholds[i],
                     (Setup){.disabled = ONLY(TECHNIQUE_ELIMINATION),
                             .impatient = true,
                             .is_unaided = true});
}

TEST(answers_and_optima_under_sums_agree_with_brute_force) {
    const uint64_t before = reached(STAT_FINISHED_BY + TECHNIQUE_ELIMINATION);
    check_written(write_budgets, seed_count(300), check_decided);
    check_written(write_priced_budgets, seed_count(600), check_decided);
    assert_in_range(reached(STAT_FINISHED_BY + TECHNIQUE_ELIMINATION) - before, seed_count(600),
                    UINT64_MAX);
}

RUN_TESTS(CASE(counts_under_sums_agree_with_brute_force),
          CASE(a_count_that_outgrows_its_bytes_is_left_to_search),
          CASE(the_values_of_many_wide_variables_are_never_listed),
          CASE(answers_and_optima_under_sums_agree_with_brute_force))
