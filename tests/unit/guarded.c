/* Every form of every constraint under every guard and connective, against brute force. */
#include "cases.h"
#include "support.h"

static void check_guard(uint32_t guard) {
    Case test = {0};
    uint64_t cases = 0;
    uint64_t solvable = 0;
    for (uint32_t form = 0; form < form_count; form++)
        for (uint64_t seed = 0;
             seed < seed_count(8) && sample_of_guarded(&test.sample, form, guard, seed); seed++) {
            test.seed = cases++;
            if ((seed + form) % 4 == 3)
                sample_add_objective(&test.sample, test.seed);
            test.path = sample_file(&test.sample);
            test.truth = brute_force(test.path);
            assert_false(test.truth.overflows);
            solvable += test.truth.solutions > 0;
            for (size_t i = 0; i < COUNT_OF(thresholds); i++) {
                check_answer(&test, thresholds[i],
                             (Setup){.disabled = ONLY(TECHNIQUE_LEARNING), .impatient = true});
                check_count(&test, thresholds[i], (Setup){.impatient = seed % 2});
            }
        }
    sample_free(&test.sample);
    assert_in_range(solvable, cases / 2, cases);
    assert_in_range(refusals, 0, runs / 100);
}

TEST(every_form_agrees_under_every_guard) {
    for (uint32_t guard = 0; guard < GUARD_COUNT; guard++)
        check_guard(guard);
}

RUN_TESTS(CASE(every_form_agrees_under_every_guard))
