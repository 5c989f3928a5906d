/* Networks too large for brute force, whose answer is known another way. They reach what small ones
 * cannot: boards of many vectors, deep decompositions, and goods that let whole subtrees be
 * skipped. */
#include "support.h"

#include "solve/decide.h"
#include "solving.h"

static Outcome solve(const Plain *plain, Technique engine, VectorPath path, size_t cache_bytes) {
    const Settings settings = setup_apply((Setup){.disabled = ONLY(engine),
                                                  .vector_path = path,
                                                  .cache_bytes = cache_bytes,
                                                  .impatient = true},
                                          &solving_tally);
    Network network;
    Structure structure;
    Index assignment[MOST_VARIABLES];
    plain_to_network(plain, &network, false);
    REQUIRE(structure_find(&structure, &network.pool, &network, false));
    const Outcome outcome = decide_network(&network, &structure, &settings, assignment);
    assert_true(outcome != OUTCOME_SATISFIABLE || plain_accepts(plain, assignment));
    network_free(&network);
    return outcome;
}

static void plant(Plain *plain, Random *random) {
    uint32_t hidden[MOST_VARIABLES] = {0};
    for (uint32_t x = 0; x < plain->variables; x++)
        hidden[x] = random_below(random, plain->size[x]);
    for (const PlainEdge *edge = plain->edge; edge < plain->edge + plain->edges; edge++)
        edge->allowed[hidden[edge->x] * plain->size[edge->y] + hidden[edge->y]] = true;
}

TEST(lanes_find_a_planted_solution_on_every_layout) {
    static const uint32_t counts[] = {16, 17, 32, 33, 48, 49, 64, 65, 128};
    static const uint32_t sizes[] = {8, 9, 16, 17, 32, 33, 64, 65, 130};
    static Plain plain;
    Random random = random_seeded(1);
    uint64_t runs = 0;
    forget_counts();
    for (size_t i = 0; i < COUNT_OF(counts) * COUNT_OF(sizes); i++) {
        const uint32_t n = counts[i / COUNT_OF(sizes)];
        plain.variables = plain.edges = 0;
        for (uint32_t x = 0; x < n; x++) {
            plain_add_variable(&plain, sizes[i % COUNT_OF(sizes)]);
            for (uint32_t y = x > 3 ? x - 3 : 0; y < x; y++)
                (void)plain_add_edge(&plain, x, y, plain.size[x] < 32 ? 0.7 : 0.45, &random);
        }
        plant(&plain, &random);
        for (VectorPath path = VECTOR_PORTABLE; path <= VECTOR_AVX512 && cpu_supports(path);
             path++, runs++)
            assert_int_equal(solve(&plain, TECHNIQUE_LANES, path, 0), OUTCOME_SATISFIABLE);
        pool_release(&plain.pool);
    }
    assert_int_equal(reached(STAT_FINISHED_BY + TECHNIQUE_LANES), runs);
}

/* Blobs of six variables, each joined to two variables of an earlier one. Arc consistency cannot
 * see whether a blob will fail, so goods are recorded, abandoned and used again. */
static void make_blobs(Plain *plain, Random *random) {
    plain->variables = plain->edges = 0;
    for (uint32_t first = 0; first < 120; first += 6) {
        const uint32_t base =
            first > 0 ? random_below(random, first / 6) * 6 + random_below(random, 5) : 0;
        for (uint32_t x = first; x < first + 6; x++) {
            plain_add_variable(plain, 4);
            for (uint32_t y = first; y < x; y++)
                (void)plain_add_edge(plain, x, y, 0.8, random);
            for (uint32_t y = base; first > 0 && y < base + 2; y++)
                (void)plain_add_edge(plain, x, y, 0.82, random);
        }
    }
}

TEST(goods_agree_with_learning_and_fill_in_skipped_subtrees) {
    static Plain plain;
    Random random = random_seeded(2);
    uint32_t refuted = 0;
    forget_counts();
    for (uint32_t i = 0; i < 300; i++) {
        make_blobs(&plain, &random);
        if (i % 2 == 0)
            plant(&plain, &random);
        const Outcome outcome =
            solve(&plain, TECHNIQUE_GOODS, VECTOR_AUTO, i % 5 == 0 ? 6000 : DEFAULT_CACHE_BYTES);
        assert_int_equal(outcome, i % 2 == 0 ? OUTCOME_SATISFIABLE
                                             : solve(&plain, TECHNIQUE_LEARNING, VECTOR_AUTO, 0));
        refuted += outcome == OUTCOME_UNSATISFIABLE;
        pool_release(&plain.pool);
    }
    assert_in_range(refuted, 15, 145);
    assert_true(reached(STAT_GOODS_USED) > 500 && reached(STAT_CACHE_FLUSHES) > 5);
}

/* These take thousands of conflicts, so nogoods and learned clauses pile up and are forgotten. */
TEST(three_engines_agree_on_long_searches) {
    static Plain plain;
    Random random = random_seeded(3);
    uint32_t refuted = 0;
    forget_counts();
    for (uint32_t i = 0; i < 30; i++) {
        plain.variables = plain.edges = 0;
        for (uint32_t x = 0; x < 28; x++) {
            plain_add_variable(&plain, 7);
            for (uint32_t y = 0; y < x; y++)
                (void)plain_add_edge(&plain, x, y, 0.867, &random);
        }
        const Outcome outcome = solve(&plain, TECHNIQUE_LANES, VECTOR_AUTO, 0);
        assert_int_equal(solve(&plain, TECHNIQUE_MAC, VECTOR_AUTO, 0), outcome);
        assert_int_equal(solve(&plain, TECHNIQUE_LEARNING, VECTOR_AUTO, 0), outcome);
        refuted += outcome == OUTCOME_UNSATISFIABLE;
        pool_release(&plain.pool);
    }
    assert_in_range(refuted, 5, 25);
    assert_true(counted(PASS_NOGOODS) > 2000 && reached(STAT_REDUCTIONS) > 500);
    assert_in_range(counted(PASS_VIVIFICATION), 500, UINT64_MAX);
}

RUN_TESTS(CASE(three_engines_agree_on_long_searches),
          CASE(lanes_find_a_planted_solution_on_every_layout),
          CASE(goods_agree_with_learning_and_fill_in_skipped_subtrees))
