/* Every form of every constraint and objective against brute force, on seeded random instances:
 * answers, counts, lists and optima, with each engine alone and with the explanations audited. */
#include "cases.h"
#include "support.h"

static void check_with_threads(const Case *test) {
    const Setup setup = {.threads = 3, .impatient = true};
    check_answer(test, thresholds[test->seed % COUNT_OF(thresholds)], setup);
    check_count(test, thresholds[test->seed % COUNT_OF(thresholds)], setup);
}

/* The optimal solutions are those of the parts that reach the best of their optima. */
static void check_parts(const Case *test) {
    const uint32_t parts = 2 + (uint32_t)(test->seed % 5);
    const uint32_t threshold = thresholds[test->seed % COUNT_OF(thresholds)];
    uint64_t total = 0;
    for (uint32_t i = 0; i < parts; i++) {
        Solving solving;
        if (!open_case(&solving, test, threshold,
                       (Setup){.disabled = ONLY(i % ENGINE_COUNT), .impatient = true}))
            return;
        solving_restrict(&solving, i, parts);
        const uint64_t count = solving_count(&solving, i % 2 == 1 && expected_count(test) < 2000);
        total += !test->truth.has_objective ||
                         (count > 0 && solving_objective(&solving) == test->truth.optimum)
                     ? count
                     : 0;
        expect(test, solving.invalid == 0, "an invalid solution of a part", threshold);
        solving_close(&solving);
    }
    expect(test, total == expected_count(test), "a wrong count over parts", threshold);
}

/* `form` is NONE for mixes. */
static void for_each_case(uint32_t form, bool with_objective, uint64_t seeds,
                          void (*check)(const Case *test)) {
    Case test = {0};
    for (test.seed = 0; test.seed < seeds; test.seed++) {
        if (form == NONE)
            sample_of_mix(&test.sample, test.seed);
        else
            sample_of_form(&test.sample, form, test.seed);
        if (with_objective)
            sample_add_objective(&test.sample, test.seed);
        test.path = sample_file(&test.sample);
        test.truth = brute_force(test.path);
        assert_false(test.truth.overflows);
        check(&test);
    }
    sample_free(&test.sample);
    assert_true(refusals <= runs / 100);
}

TEST(every_form_alone_agrees_with_brute_force) {
    for (uint32_t form = 0; form < form_count; form++)
        for_each_case(form, false, seed_count(25), check_alone);
}

TEST(mixes_of_forms_agree) {
    for_each_case(NONE, false, 20 * seed_count(25), check_alone);
}

/* A search for an optimum ends with a refutation, so it learns far more than one for a solution. */
TEST(optima_bounds_and_optimal_solutions_agree_over_every_form) {
    for (uint32_t form = 0; form < form_count; form++)
        for_each_case(form, true, seed_count(25), check_alone);
    for_each_case(NONE, true, 20 * seed_count(25), check_alone);
    assert_true(reached(STAT_CORES) > portion(100) && reached(STAT_NEIGHBOURHOODS) > portion(100) &&
                reached(STAT_FINISHED_BY + TECHNIQUE_ANNEALING) > portion(100));
    assert_true(reached(STAT_IMPROVEMENTS) > portion(1000) &&
                reached(STAT_BOUND_ATOMS) > portion(10));
}

/* Brute force sees the removals first, so that it evaluates nothing at a removed value. */
static void draw_extremes(Case *test, uint32_t form) {
    Text removals = {0};
    Text form_text = {0};
    Text *const constraints = &test->sample.constraints;
    sample_of_extremes(&test->sample, form, test->seed, &removals);
    text_add_string(&form_text, text_string(constraints));
    for (uint32_t last = 0; last <= test->seed % 2; last++) {
        text_clear(constraints);
        text_add_string(constraints, text_string(last ? &form_text : &removals));
        text_add_string(constraints, text_string(last ? &removals : &form_text));
        test->path = sample_file(&test->sample);
        if (!last)
            test->truth = brute_force(test->path);
    }
    text_free(&removals);
    text_free(&form_text);
}

TEST(every_form_agrees_at_extreme_magnitudes_and_with_removed_values) {
    Case test = {0};
    const uint64_t earlier_runs = runs;
    const uint64_t earlier_refusals = refusals;
    for (uint32_t form = 0; form < form_count; form++)
        for (test.seed = 0; test.seed < 2 * seed_count(25); test.seed++) {
            draw_extremes(&test, form);
            if (!test.truth.overflows)
                check_alone(&test);
        }
    sample_free(&test.sample);
    assert_true(refusals - earlier_refusals <= (runs - earlier_runs) / 4);
    refusals = earlier_refusals;
}

TEST(wider_constraints_agree_with_threads) {
    for_each_case(NONE, false, 6 * seed_count(25), check_with_threads);
    for_each_case(NONE, true, 6 * seed_count(25), check_with_threads);
}

TEST(parts_add_up) {
    for_each_case(NONE, false, 8 * seed_count(25), check_parts);
    for_each_case(NONE, true, 8 * seed_count(25), check_parts);
}

RUN_TESTS(CASE(every_form_alone_agrees_with_brute_force), CASE(mixes_of_forms_agree),
          CASE(optima_bounds_and_optimal_solutions_agree_over_every_form),
          CASE(every_form_agrees_at_extreme_magnitudes_and_with_removed_values),
          CASE(wider_constraints_agree_with_threads), CASE(parts_add_up))
