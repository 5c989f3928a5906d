/* Each pair of engines, side by side on two threads, on tasks that are large enough for the engines
 * to share a learner, and on small ones that are treated as such. */
#include "cases.h"
#include "solve/schedule.h"
#include "support.h"

/* Exclusive ors that leave few choices, so that `parity` tries them with a learner, and long
 * clauses for bulk. A planted assignment satisfies all. */
static void write_exclusive_ors(Sample *sample, Random *random) {
    enum { VARIABLES = 200, CHOICES = 13, XOR_LENGTH = 6, CLAUSES = 17000, CLAUSE_LENGTH = 12 };
    uint32_t planted[VARIABLES];
    for (uint32_t x = 0; x < VARIABLES; x++)
        planted[x] = random_below(random, 2);
    text_format(&sample->variables, "<array id='x' size='[%d]'>0 1</array>", VARIABLES);
    for (uint32_t i = 0; i < VARIABLES - CHOICES; i++) {
        uint32_t sum = 0;
        text_add_string(&sample->constraints, "<intension>eq(mod(add(0");
        for (uint32_t k = 0; k < XOR_LENGTH; k++) {
            const uint32_t x = random_below(random, VARIABLES);
            sum += planted[x];
            text_format(&sample->constraints, ",x[%u]", x);
        }
        text_format(&sample->constraints, "),2),%u)</intension>", sum % 2);
    }
    for (uint32_t i = 0; i < CLAUSES; i++) {
        const uint32_t first = random_below(random, VARIABLES);
        const uint32_t step = 1 + random_below(random, VARIABLES / CLAUSE_LENGTH);
        text_add_string(&sample->constraints, "<clause>");
        for (uint32_t k = 0; k < CLAUSE_LENGTH; k++) {
            const uint32_t x = (first + k * step) % VARIABLES;
            const bool is_positive = k == 0 ? planted[x] : random_below(random, 2);
            text_format(&sample->constraints, is_positive ? " x[%u]" : " not(x[%u])", x);
        }
        text_add_string(&sample->constraints, "</clause>");
    }
}

static void check_planted(const char *path, Setup setup) {
    Solving solving;
    REQUIRE(solving_open(&solving, path, (LoadOptions){0}, setup));
    assert_int_equal(solving_decide(&solving), OUTCOME_SATISFIABLE);
    assert_int_equal(solving.invalid, 0);
    solving_close(&solving);
}

/* No other engine solves these in good time, so each is paired with `parity`. */
TEST(threads_find_the_solution_of_a_large_system_of_exclusive_ors) {
    const uint64_t before = reached(STAT_FINISHED_BY + TECHNIQUE_PARITY);
    for (uint64_t seed = 0; seed < seed_count(6); seed++) {
        Random random = random_seeded(seed);
        Sample sample = {0};
        write_exclusive_ors(&sample, &random);
        const char *const path = sample_file(&sample);
        check_planted(path, (Setup){.threads = 2});
        check_planted(path, (Setup){.threads = 2,
                                    .disabled = ONLY_TWO(TECHNIQUE_PARITY, TECHNIQUE_LEARNING)});
        sample_free(&sample);
    }
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_PARITY) > before);
}

/* Odd seeds make an impatient search treat its task as large. */
static void check_pairs_of_engines(Case *test) {
    test->path = sample_file(&test->sample);
    test->truth = brute_force(test->path);
    for (Technique one = 0; one < ENGINE_COUNT; one++)
        for (Technique other = 0; other < one; other++)
            check_answer(
                test, UINT32_MAX,
                (Setup){.threads = 2, .disabled = ONLY_TWO(one, other), .impatient = true});
}

static void write_small_exclusive_ors(Sample *sample, Random *random) {
    enum { VARIABLES = 13 };
    text_format(&sample->variables, "<array id='x' size='[%d]'>0 1</array>", VARIABLES);
    for (uint32_t i = 0; i < VARIABLES - 5; i++)
        text_format(&sample->constraints, "<intension>xor(x[%u],x[%u],x[%u],x[%u])</intension>", i,
                    i + 1, (i + 3) % VARIABLES, (i + 4 + random_below(random, 8)) % VARIABLES);
    for (uint32_t i = 0; i < 22; i++)
        text_format(&sample->constraints, "<clause>x[%u] not(x[%u]) x[%u]</clause>",
                    random_below(random, 4), 4 + random_below(random, 4),
                    8 + random_below(random, 5));
}

TEST(each_pair_of_engines_agrees_with_brute_force_on_two_threads) {
    Case test = {0};
    for (uint64_t i = 0; i < seed_count(36); i++) {
        Random random = random_seeded(i);
        test.seed = 2 * i + 1;
        sample_free(&test.sample);
        if (i % 3 == 0)
            write_small_exclusive_ors(&test.sample, &random);
        else
            sample_of_mix(&test.sample, i);
        if (i % 4 != 0)
            sample_add_objective(&test.sample, i);
        check_pairs_of_engines(&test);
    }
    sample_free(&test.sample);
    assert_int_equal(refusals, 0);
}

/* Counts the copies of each engine that four threads take, when so many engines suit the task. */
static void take_four_turns(uint32_t suited, uint32_t copies[ENGINE_COUNT]) {
    Engine plain[ENGINE_COUNT];
    const Engine *engines[ENGINE_COUNT];
    uint64_t setup_work[ENGINE_COUNT];
    for (Technique e = 0; e < ENGINE_COUNT; e++) {
        plain[e] = (Engine){.technique = e};
        engines[e] = &plain[e];
        setup_work[e] = e < suited ? 0 : UNSUITED;
    }
    const Settings settings = {.threads = 4};
    Task task = {.settings = &settings};
    Schedule schedule;
    parameters = default_parameters;
    REQUIRE(schedule_init(&schedule, &task, engines, setup_work));
    for (uint32_t thread = 0; thread < settings.threads; thread++) {
        const Runner *const runner = schedule_take(&schedule);
        REQUIRE(runner);
        assert_int_equal(runner->copy, copies[runner->engine->technique]++);
    }
    schedule_free(&schedule);
}

TEST(four_threads_get_four_engines_or_else_copies_of_their_own) {
    for (uint32_t suited = 1; suited <= 4; suited *= 2) {
        uint32_t copies[ENGINE_COUNT] = {0};
        take_four_turns(suited, copies);
        for (Technique e = 0; e < suited; e++)
            assert_int_equal(copies[e], 4 / suited);
    }
}

RUN_TESTS(CASE(four_threads_get_four_engines_or_else_copies_of_their_own),
          CASE(threads_find_the_solution_of_a_large_system_of_exclusive_ors),
          CASE(each_pair_of_engines_agrees_with_brute_force_on_two_threads))
