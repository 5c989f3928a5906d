/* The audits, on instances that take thousands of conflicts: each explanation against its own
 * primitive, and each learned clause against a known solution. */
#include "auditor.h"
#include "puzzles.h"
#include "solving.h"
#include "support.h"

enum { PLANTED_SEEDS = 12, SHOP_SEEDS = 30, MANY = 1000 };

static int start_afresh(void **state) {
    (void)state;
    memset(&audit_counts, 0, sizeof audit_counts);
    forget_counts();
    return 0;
}

static void solve(Solving *solving, const char *path, uint32_t threshold, Setup setup,
                  const int64_t *witness) {
    setup.threshold = threshold;
    REQUIRE(solving_open(solving, path, (LoadOptions){0}, setup));
    REQUIRE(!witness || solving_attach_witness(solving, witness));
    const Outcome outcome = solving_decide(solving);
    assert_int_equal(audit_counts.unsound, 0);
    assert_int_equal(audit_counts.excluded, 0);
    assert_int_equal(outcome, OUTCOME_SATISFIABLE);
    assert_true(solving->invalid == 0 && !solving->out_of_order);
}

TEST(nothing_excludes_a_planted_solution) {
    Sample sample = {0};
    Integers witness = {0};
    uint32_t hard = 0;
    for (uint32_t seed = 0; seed < seed_count(PLANTED_SEEDS); seed++) {
        const uint64_t before = reached(STAT_CONFLICTS);
        Solving solving;
        sample_planted(&sample, 70, 105, seed, &witness);
        solve(&solving, sample_file(&sample), seed % 2 * 3,
              (Setup){.seed = seed,
                      .disabled = seed % 3 ? ONLY(TECHNIQUE_LEARNING) : 0,
                      .impatient = seed % 4 == 0,
                      .audit = &witness_audit},
              witness.items);
        hard += reached(STAT_CONFLICTS) - before >= 2 * (uint64_t)MANY;
        solving_close(&solving);
    }
    sample_free(&sample);
    VEC_FREE(witness);
    assert_in_range(hard, seed_count(PLANTED_SEEDS) / 4, UINT64_MAX);
    assert_in_range(audit_counts.witnessed, portion(10 * MANY), UINT64_MAX);
}

/* The search that does not learn finds the optimum, which is then the witness of the one that does:
 * with listed variables and with bounded ones, patiently and not. */
static void audit_optimum(const Sample *sample, uint32_t threshold, uint32_t seed) {
    const char *const path = sample_file(sample);
    Solving plain;
    solve(&plain, path, 0, (Setup){.seed = seed, .disabled = ONLY(TECHNIQUE_MAC)}, NULL);
    for (uint32_t way = 0; way < 4; way++) {
        Solving learning;
        solve(&learning, path, way / 2 * threshold,
              (Setup){.seed = seed,
                      .disabled = ONLY(TECHNIQUE_LEARNING),
                      .impatient = way % 2,
                      .audit = &full_audit},
              plain.of_cells);
        assert_int_equal(solving_objective(&learning), solving_objective(&plain));
        solving_close(&learning);
    }
    solving_close(&plain);
}

/* Every case of many explanations of that kind must have been tried. */
static void audit_puzzles(PrimitiveKind kind, uint32_t threshold, uint32_t seeds, Design design) {
    Sample sample = {0};
    for (uint32_t seed = 0; seed < seed_count(seeds); seed++) {
        sample_puzzle(&sample, design, seed);
        audit_optimum(&sample, threshold, seed);
    }
    sample_free(&sample);
    assert_in_range(audit_counts.explained[kind], portion(MANY), UINT64_MAX);
    assert_in_range(audit_counts.witnessed, portion(MANY / 10), UINT64_MAX);
}

TEST(edge_finding_is_sound) {
    audit_puzzles(PRIMITIVE_DISJUNCTIVE, 4, 100, (Design){clue_no_overlap, 10, 0, 7, 10});
}

TEST(job_shops_keep_their_optima) {
    Sample sample = {0};
    for (uint32_t seed = 0; seed < seed_count(SHOP_SEEDS); seed++) {
        sample_job_shop(&sample, 6, seed);
        audit_optimum(&sample, 1000, seed);
    }
    sample_free(&sample);
    assert_in_range(audit_counts.sampled, portion(MANY / 4), UINT64_MAX);
    assert_in_range(audit_counts.witnessed, portion(MANY / 10), UINT64_MAX);
}

TEST(timetables_are_sound_with_variable_lengths_heights_and_capacity) {
    audit_puzzles(PRIMITIVE_CUMULATIVE, 2, 150, (Design){clue_cumulative, 11, 0, 5, 24});
}

TEST(overloads_of_energy_are_sound) {
    audit_puzzles(PRIMITIVE_CUMULATIVE, 2, 60, (Design){clue_energy, 12, 0, 3, 10});
}

TEST(optional_tasks_that_would_overload_are_soundly_left_out) {
    audit_puzzles(PRIMITIVE_CUMULATIVE, 2, 60, (Design){clue_optional_energy, 14, 0, 5, 12});
}

TEST(channels_are_sound) {
    audit_puzzles(PRIMITIVE_INVERSE, 2, 100, (Design){clue_channel, 36, 0, 2, 6});
}

TEST(circuits_are_sound) {
    audit_puzzles(PRIMITIVE_CIRCUIT, 2, 25, (Design){clue_circuit, 20, 0, 4, 6});
}

/* On five nodes, subtours are nearly always prevented before two parts can be cut off. */
TEST(circuits_that_fall_into_parts_are_sound) {
    audit_puzzles(PRIMITIVE_CIRCUIT, 2, 60, (Design){clue_split_circuit, 8, 0, 7, 1});
}

TEST(elements_are_sound_on_values_and_on_bounds) {
    audit_puzzles(PRIMITIVE_ELEMENT, 3, 60, (Design){clue_element, 12, 0, 4, 10});
}

TEST(maxima_are_sound) {
    audit_puzzles(PRIMITIVE_MAXIMUM, 2, 100, (Design){clue_maximum, 14, 0, 6, 9});
}

TEST(products_are_sound_for_all_signs) {
    audit_puzzles(PRIMITIVE_PRODUCT, 2, 100, (Design){clue_product, 7, -3, 3, 6});
}

TEST(all_different_is_sound_with_hall_intervals_and_matching) {
    audit_puzzles(PRIMITIVE_ALL_DIFFERENT, 2, 80, (Design){clue_all_different, 12, 0, 4, 7});
}

TEST(tables_with_stars_are_sound) {
    audit_puzzles(PRIMITIVE_TABLE, 2, 40, (Design){clue_starred_table, 12, 0, 3, 12});
}

TEST(tables_with_sparse_supports_are_sound) {
    audit_puzzles(PRIMITIVE_TABLE, 1000, 5, (Design){clue_sparse_table, 6, 0, 299, 4});
}

TEST(guarded_sums_are_sound) {
    audit_puzzles(PRIMITIVE_LINEAR, 2, 80, (Design){clue_guarded_sum, 9, 0, 5, 14});
}

/* A cycle has no one primitive to be held against, so only the witness sees its explanation. */
TEST(cycles_of_precedences_are_sound) {
    audit_puzzles(PRIMITIVE_LINEAR, 2, 150, (Design){clue_precedences, 6, 0, 20, 24});
    assert_in_range(counted(PASS_CYCLES), portion(MANY / 4), UINT64_MAX);
    assert_in_range(counted(PASS_SWEEPS), portion(MANY / 10), UINT64_MAX);
}

TEST(disequalities_are_sound) {
    audit_puzzles(PRIMITIVE_DISEQUAL, 2, 16, (Design){clue_disequal, 10, 0, 3, 70});
}

TEST(different_lists_are_sound) {
    audit_puzzles(PRIMITIVE_DISTINCT_VECTORS, 2, 16, (Design){clue_apart, 10, 0, 2, 90});
}

#define AUDIT(test) cmocka_unit_test_setup(test, start_afresh)

RUN_TESTS(AUDIT(nothing_excludes_a_planted_solution), AUDIT(edge_finding_is_sound),
          AUDIT(job_shops_keep_their_optima),
          AUDIT(timetables_are_sound_with_variable_lengths_heights_and_capacity),
          AUDIT(overloads_of_energy_are_sound),
          AUDIT(optional_tasks_that_would_overload_are_soundly_left_out), AUDIT(channels_are_sound),
          AUDIT(circuits_are_sound), AUDIT(circuits_that_fall_into_parts_are_sound),
          AUDIT(elements_are_sound_on_values_and_on_bounds), AUDIT(maxima_are_sound),
          AUDIT(products_are_sound_for_all_signs),
          AUDIT(all_different_is_sound_with_hall_intervals_and_matching),
          AUDIT(tables_with_stars_are_sound), AUDIT(tables_with_sparse_supports_are_sound),
          AUDIT(guarded_sums_are_sound), AUDIT(cycles_of_precedences_are_sound),
          AUDIT(disequalities_are_sound), AUDIT(different_lists_are_sound))
