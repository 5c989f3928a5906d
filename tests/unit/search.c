/* Every route against brute force, on seeded random networks. Each test also requires that the
 * shortcut it is about was really taken. */
#include "solving.h"
#include "support.h"

#include "paper/paper.h"
#include "solve/count.h"
#include "solve/decide.h"
#include "solve/enumerate.h"
#include "solve/part.h"

enum { SEEDS = 100, MOST_LISTED = 3000 };

typedef struct Trial {
    Plain plain;
    uint64_t solutions;
    Network network;
    Structure structure;
    Settings settings;
    Index assignment[MOST_VARIABLES + 1];
} Trial;

static void for_each_network(Setup setup, void (*test)(Trial *trial)) {
    static Trial trial;
    static uint64_t known[SHAPE_COUNT]
                         [SEEDS]; /* counts plus one, since brute force is the slow part */
    forget_counts();
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        uint64_t satisfiable = 0;
        for (uint64_t seed = 0; seed < seed_count(SEEDS); seed++) {
            setup.seed = (uint32_t)seed;
            trial.settings = setup_apply(setup, &solving_tally);
            plain_random(&trial.plain, shape, seed);
            trial.solutions = seed < SEEDS && known[shape][seed] ? known[shape][seed] - 1
                                                                 : plain_count(&trial.plain);
            if (seed < SEEDS)
                known[shape][seed] = trial.solutions + 1;
            satisfiable += trial.solutions > 0;
            plain_to_network(&trial.plain, &trial.network, seed % 4 == 3);
            REQUIRE(structure_find(&trial.structure, &trial.network.pool, &trial.network, true));
            test(&trial);
            network_free(&trial.network);
            pool_release(&trial.plain.pool);
        }
        assert_in_range(satisfiable, seed_count(SEEDS) / 10,
                        seed_count(SEEDS) - seed_count(SEEDS) / 10);
    }
}

static void expect_answer(const Trial *trial, Outcome outcome) {
    assert_int_equal(outcome, trial->solutions > 0 ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE);
    assert_true(trial->solutions == 0 || plain_accepts(&trial->plain, trial->assignment));
}

static void check_decision(Trial *trial) {
    expect_answer(trial, decide_network(&trial->network, &trial->structure, &trial->settings,
                                        trial->assignment));
}

TEST(the_default_route_agrees_with_brute_force) {
    for_each_network((Setup){0}, check_decision);
    assert_true(reached(STAT_HANDOVERS) > portion(50));
}

TEST(engines_that_take_turns_and_trade_refuted_values_agree) {
    for_each_network((Setup){.impatient = true}, check_decision);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_MAC) > portion(10));
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_LANES) > portion(10));
    for_each_network((Setup){.impatient = true, .disabled = 1U << TECHNIQUE_LANES}, check_decision);
    assert_true(reached(STAT_REDUCTIONS) > portion(10) && counted(PASS_NOGOODS) > portion(10));
}

TEST(arc_consistency_with_restarts_nogoods_and_cliques_agrees) {
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_MAC), .impatient = true}, check_decision);
    assert_true(reached(STAT_RESTARTS) > portion(500) && counted(PASS_NOGOODS) > portion(100) &&
                counted(PASS_CLIQUES) > portion(50));
}

/* A path to colour, and a variable of far more values that gives each vertex a list of colours. */
static void make_wide_hub(Plain *plain, Random *random) {
    enum { SPOKES = 24, COLOURS = 3, HUB_VALUES = 200 };
    const double chance = 0.25 * random_fraction(random);
    *plain = (Plain){0};
    plain_add_variable(plain, HUB_VALUES);
    for (uint32_t x = 1; x <= SPOKES; x++) {
        plain_add_variable(plain, COLOURS);
        const PlainEdge *const spoke = plain_add_edge(plain, 0, x, chance, random);
        for (uint32_t a = 0; a < HUB_VALUES; a++) {
            const uint32_t colour = random_below(random, COLOURS);
            spoke->allowed[spoke->x == 0 ? a * COLOURS + colour : colour * HUB_VALUES + a] = true;
        }
        const PlainEdge *const rim = x > 1 ? plain_add_edge(plain, x - 1, x, 1, random) : NULL;
        for (uint32_t colour = 0; rim && colour < COLOURS; colour++)
            rim->allowed[colour * COLOURS + colour] = false;
    }
}

TEST(arc_consistency_agrees_when_it_branches_outside_a_wide_cutset) {
    static Trial trial;
    uint64_t solved = 0;
    uint64_t on_hub = 0;
    for (uint32_t seed = 0; seed < seed_count(SEEDS); seed++) {
        Random random = random_seeded(seed);
        make_wide_hub(&trial.plain, &random);
        trial.solutions = plain_count(&trial.plain);
        trial.settings =
            setup_apply((Setup){.seed = seed, .disabled = ONLY(TECHNIQUE_MAC)}, &solving_tally);
        plain_to_network(&trial.plain, &trial.network, false);
        REQUIRE(structure_find(&trial.structure, &trial.network.pool, &trial.network, true));
        check_decision(&trial);
        solved += trial.solutions > 0;
        Root root;
        on_hub += root_propagate(&root, &trial.network, &trial.structure) == OUTCOME_UNKNOWN &&
                  trial.structure.cutset_size == 1 && root.store.size[0] > 100;
        root_free(&root);
        network_free(&trial.network);
        pool_release(&trial.plain.pool);
    }
    assert_in_range(solved, seed_count(SEEDS) / 10, seed_count(SEEDS) - seed_count(SEEDS) / 10);
    assert_in_range(on_hub, seed_count(SEEDS) / 3, UINT64_MAX);
}

TEST(the_lexical_value_order_agrees) {
    for_each_network((Setup){.lexical_values = true, .impatient = true}, check_decision);
}

TEST(lanes_agree_and_search_alike_on_every_vector_path) {
    uint64_t portable_nodes = 0;
    for (VectorPath path = VECTOR_PORTABLE; path <= VECTOR_AVX512 && cpu_supports(path); path++) {
        for_each_network(
            (Setup){.disabled = ONLY(TECHNIQUE_LANES), .vector_path = path, .impatient = true},
            check_decision);
        assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_LANES) > portion(300));
        if (path == VECTOR_PORTABLE)
            portable_nodes = reached(STAT_DECISIONS);
        assert_int_equal(reached(STAT_DECISIONS), portable_nodes);
    }
}

TEST(learning_agrees_with_and_without_stairs) {
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_LEARNING), .impatient = true},
                     check_decision);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_LEARNING) > portion(300) &&
                reached(STAT_REDUCTIONS) > portion(200) && counted(PASS_STAIRS) > portion(200));
    assert_in_range(counted(PASS_VIVIFICATION), portion(20), UINT64_MAX);
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_LEARNING), .without = &(Pass){PASS_STAIRS}},
                     check_decision);
    assert_int_equal(counted(PASS_STAIRS), 0);
}

TEST(goods_agree_even_when_records_are_dropped) {
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_GOODS), .impatient = true}, check_decision);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_GOODS) > portion(30));
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_GOODS), .cache_bytes = 1}, check_decision);
    assert_true(reached(STAT_CACHE_FLUSHES) > portion(30));
}

TEST(local_search_finds_only_true_solutions) {
    for_each_network((Setup){.disabled = ONLY(TECHNIQUE_WALK), .impatient = true}, check_decision);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_WALK) > portion(50));
}

TEST(threads_agree) {
    for_each_network((Setup){.threads = 3, .impatient = true}, check_decision);
    for_each_network((Setup){.threads = 3, .disabled = ONLY(TECHNIQUE_LANES), .impatient = true},
                     check_decision);
    assert_true(reached(STAT_FINISHED_BY + TECHNIQUE_LANES) > portion(300));
}

TEST(learners_in_threads_agree_when_they_share_clauses) {
    for_each_network((Setup){.threads = 3, .disabled = ONLY(TECHNIQUE_LEARNING), .impatient = true},
                     check_decision);
    assert_in_range(counted(PASS_CLAUSE_SHARING), 1, UINT64_MAX);
}

static uint64_t answers[ALGORITHM_CUTSET_DAC + 1];

/* Plain backtracking in a static order can take minutes on the larger shapes, so it may give up. */
static void check_paper(Trial *trial) {
    for (Algorithm algorithm = ALGORITHM_TT2; algorithm <= ALGORITHM_CUTSET_DAC; algorithm++)
        for (OrderKind order = ORDER_MIN_WIDTH; order <= ORDER_MAX_DEGREE; order++) {
            NaiveRun run = {.order = order, .check_limit = 200000};
            if (needs_forest(algorithm) && trial->structure.cutset_size > 0)
                continue;
            const Outcome outcome =
                paper_solve(algorithm, &run, &trial->network, &trial->structure.graph,
                            &trial->structure.forest, trial->assignment);
            if (outcome == OUTCOME_UNKNOWN && run.checks > run.check_limit)
                continue;
            expect_answer(trial, outcome);
            answers[algorithm]++;
        }
}

TEST(the_seven_algorithms_of_the_paper_agree) {
    for_each_network((Setup){0}, check_paper);
    for (Algorithm algorithm = ALGORITHM_TT2; algorithm <= ALGORITHM_CUTSET_DAC; algorithm++)
        assert_true(answers[algorithm] >= seed_count(SEEDS) * (needs_forest(algorithm) ? 2 : 12));
}

static uint64_t bounds_heard;

static void hear_bound(void *context, const mpz_t bound) {
    const Trial *const trial = context;
    bounds_heard++;
    if (mpz_cmp_ui(bound, trial->solutions) > 0)
        abort(); /* on another thread, where cmocka cannot be called */
}

static uint64_t count_network(Trial *trial, const Network *network, const Structure *structure) {
    Components components;
    mpz_t count;
    mpz_init(count);
    if (decide_components(&components, network, structure, &trial->settings, trial->assignment) ==
        OUTCOME_SATISFIABLE) {
        assert_true(plain_accepts(&trial->plain, trial->assignment));
        assert_true(count_components(&components, NULL, &trial->settings,
                                     &(BoundListener){hear_bound, trial}, count));
        assert_true(mpz_sgn(count) > 0);
    }
    components_free(&components);
    const uint64_t result = mpz_get_ui(count);
    mpz_clear(count);
    return result;
}

static void check_count(Trial *trial) {
    assert_int_equal(count_network(trial, &trial->network, &trial->structure), trial->solutions);
}

TEST(counts_and_their_lower_bounds_hold_with_separators_in_use) {
    bounds_heard = 0;
    for_each_network((Setup){.impatient = true}, check_count);
    assert_true(reached(STAT_GOODS_USED) > portion(500) && bounds_heard > portion(500));
    for_each_network((Setup){.cache_bytes = 1}, check_count);
    assert_true(reached(STAT_CACHE_FLUSHES) > portion(500));
    for_each_network((Setup){.disabled = 1U << TECHNIQUE_GOODS}, check_count);
    assert_int_equal(reached(STAT_GOODS_USED), 0);
}

TEST(counts_with_threads_hold) {
    for_each_network((Setup){.threads = 3, .impatient = true}, check_count);
}

static void check_parts(Trial *trial) {
    static const uint32_t part_counts[] = {1, 2, 3, 7, 20};
    const uint32_t seed = trial->settings.seed;
    const uint32_t parts =
        trial->plain.variables <= 3 ? 150 : part_counts[seed % COUNT_OF(part_counts)];
    uint64_t total = 0;
    for (uint32_t i = 0; i < parts; i++) {
        Network part;
        Structure structure;
        /* The parts must fit together whatever each is solved with. */
        trial->settings.seed = seed + i;
        trial->settings.threads = 1 + i % 5 / 4;
        trial->settings.disabled = ONLY((seed + i) % ENGINE_COUNT);
        REQUIRE(part_build(&part, &trial->network, &trial->structure, i, parts, &(uint64_t){0}) &&
                structure_find(&structure, &part.pool, &part, true));
        total += count_network(trial, &part, &structure);
        network_free(&part);
    }
    assert_int_equal(total, trial->solutions);
}

TEST(counts_summed_over_parts_hold_even_with_more_parts_than_subproblems) {
    for_each_network((Setup){.impatient = true}, check_parts);
}

typedef struct Listed {
    const Plain *plain;
    Interner distinct;
    uint64_t count, invalid;
} Listed;

static bool take_solution(void *context, const Index *assignment) {
    Listed *const listed = context;
    listed->invalid += !plain_accepts(listed->plain, assignment);
    return intern(&listed->distinct, assignment, listed->plain->variables * sizeof *assignment) !=
               NONE &&
           ++listed->count <= MOST_LISTED;
}

static void check_listing(Trial *trial) {
    Listed listed = {.plain = &trial->plain};
    Components components;
    if (decide_components(&components, &trial->network, &trial->structure, &trial->settings,
                          trial->assignment) == OUTCOME_SATISFIABLE) {
        (void)take_solution(&listed, trial->assignment);
        assert_int_equal(enumerate_others(&components, &trial->settings, NULL, trial->assignment,
                                          &(SolutionListener){take_solution, &listed}),
                         trial->solutions > MOST_LISTED ? OUTCOME_UNKNOWN : OUTCOME_SATISFIABLE);
    }
    assert_int_equal(listed.invalid, 0);
    assert_int_equal(listed.count, MIN(trial->solutions, MOST_LISTED + 1));
    assert_int_equal(listed.distinct.entries.count, listed.count);
    intern_free(&listed.distinct);
    components_free(&components);
}

TEST(each_solution_is_listed_once) {
    for_each_network((Setup){0}, check_listing);
}

TEST(each_solution_is_listed_once_with_threads) {
    for_each_network((Setup){.threads = 3}, check_listing);
}

RUN_TESTS(CASE(the_default_route_agrees_with_brute_force),
          CASE(engines_that_take_turns_and_trade_refuted_values_agree),
          CASE(arc_consistency_with_restarts_nogoods_and_cliques_agrees),
          CASE(arc_consistency_agrees_when_it_branches_outside_a_wide_cutset),
          CASE(the_lexical_value_order_agrees),
          CASE(lanes_agree_and_search_alike_on_every_vector_path),
          CASE(learning_agrees_with_and_without_stairs),
          CASE(goods_agree_even_when_records_are_dropped),
          CASE(local_search_finds_only_true_solutions), CASE(threads_agree),
          CASE(learners_in_threads_agree_when_they_share_clauses),
          CASE(the_seven_algorithms_of_the_paper_agree),
          CASE(counts_and_their_lower_bounds_hold_with_separators_in_use),
          CASE(counts_with_threads_hold),
          CASE(counts_summed_over_parts_hold_even_with_more_parts_than_subproblems),
          CASE(each_solution_is_listed_once), CASE(each_solution_is_listed_once_with_threads))
