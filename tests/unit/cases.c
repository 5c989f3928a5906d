#include "cases.h"

#include "auditor.h"
#include "support.h"

const uint32_t thresholds[] = {0, UINT32_MAX, 2, 4};

uint64_t refusals, runs;

void expect(const Case *test, bool holds, const char *what, uint32_t threshold) {
    if (!holds || audit_counts.unsound > 0)
        fail_msg("%s, seed %u, threshold %u:\n%s\n%s\n%s", holds ? "an unsound explanation" : what,
                 (uint32_t)test->seed, threshold, text_string(&test->sample.variables),
                 text_string(&test->sample.constraints), text_string(&test->sample.objective));
}

static bool open_with(Solving *solving, const Case *test, LoadOptions options, Setup setup) {
    setup.seed = (uint32_t)test->seed;
    setup.audit = setup.audit ? setup.audit : &full_audit;
    runs++;
    if (solving_open(solving, test->path, options, setup))
        return true;
    refusals++;
    solving_close(solving);
    return false;
}

bool open_case(Solving *solving, const Case *test, uint32_t threshold, Setup setup) {
    setup.threshold = threshold;
    return open_with(solving, test, (LoadOptions){0}, setup);
}

uint64_t expected_count(const Case *test) {
    return test->truth.has_objective ? test->truth.optimal_solutions : test->truth.solutions;
}

void check_answer(const Case *test, uint32_t threshold, Setup setup) {
    Solving solving;
    const LoadOptions options = {.needed =
                                     test->seed % 5 == 4 ? KEEPS_ONE_OPTIMUM : KEEPS_ALL_SOLUTIONS};
    setup.threshold = threshold;
    if (!open_with(&solving, test, options, setup))
        return;
    const Outcome outcome = solving_decide(&solving);
    expect(test,
           outcome == (test->truth.solutions > 0 ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE),
           "a wrong answer", threshold);
    expect(test, solving.invalid == 0 && !solving.out_of_order, "an invalid solution", threshold);
    if (test->truth.has_objective && outcome == OUTCOME_SATISFIABLE) {
        expect(test, solving_objective(&solving) == test->truth.optimum, "a wrong optimum",
               threshold);
        expect(test,
               solving.best == network_cost(solving.network, solving.assignment) &&
                   solving.bound == solving.best,
               "a wrong bound", threshold);
    }
    solving_close(&solving);
}

void check_count(const Case *test, uint32_t threshold, Setup setup) {
    Solving solving;
    if (!open_case(&solving, test, threshold, setup))
        return;
    expect(test, solving_count(&solving, false) == expected_count(test), "a wrong count",
           threshold);
    expect(test,
           expected_count(test) > 2000 || solving_count(&solving, true) == expected_count(test),
           "a wrong list", threshold);
    expect(test, solving.invalid == 0, "an invalid or repeated solution", threshold);
    solving_close(&solving);
}

void check_alone(const Case *test) {
    for (size_t i = 0; i < COUNT_OF(thresholds); i++) {
        /* The engines that cannot finish alone take longer, so each of them gets one threshold. */
        for (Technique engine = 0; engine < ENGINE_COUNT; engine++)
            if (engine <= TECHNIQUE_GOODS || (engine + test->seed) % COUNT_OF(thresholds) == i)
                check_answer(test, thresholds[i],
                             (Setup){.disabled = ONLY(engine), .impatient = test->seed % 4 != 0});
        check_count(test, thresholds[i], (Setup){.impatient = test->seed % 2});
    }
}

void check_written(Writer *write, uint64_t seeds, void (*check)(const Case *test)) {
    Case test = {0};
    uint64_t solvable = 0;
    for (test.seed = 0; test.seed < seeds; test.seed++) {
        Random random = random_seeded(test.seed);
        sample_free(&test.sample);
        write(&test.sample, &random);
        test.path = sample_file(&test.sample);
        test.truth = brute_force(test.path);
        assert_false(test.truth.overflows);
        solvable += test.truth.solutions > 0;
        check(&test);
    }
    sample_free(&test.sample);
    assert_in_range(solvable, seeds / 5, seeds);
    assert_int_equal(refusals, 0);
}
