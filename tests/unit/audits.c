/* The audits, on instances that take thousands of conflicts: each explanation against its own
 * primitive, and each learned clause against a known solution. */
#include "auditor.h"
#include "forms.h"
#include "model/relation_maker.h"
#include "solving.h"
#include "support.h"

#include <stdio.h>

static void solve_with_witness(const char *path, const int64_t *cells, uint32_t threshold,
                               Settings settings) {
    Solving solving;
    REQUIRE(solving_open(&solving, path,
                         (LoadOptions){DEFAULT_ROW_ALLOWANCE, .threshold = threshold}, settings));
    REQUIRE(solving_attach_witness(&solving, cells));
    assert_int_equal(solving_decide(&solving), OUTCOME_SATISFIABLE);
    assert_int_equal(solving.invalid + audit_counts.unsound + audit_counts.excluded, 0);
    solving_close(&solving);
}

TEST(nothing_excludes_a_planted_solution) {
    Sample sample = {0};
    Integers witness = {0};
    for (uint64_t seed = 0; seed < seed_count(12); seed++) {
        sample_planted(&sample, 90, 135, seed, &witness);
        const Settings settings = {.seed = (uint32_t)seed,
                                   .disabled = seed % 3 ? ONLY(TECHNIQUE_LEARNING) : 0,
                                   .impatient = seed % 4 == 0,
                                   .audit = &full_audit};
        solve_with_witness(sample_file(&sample), witness.items, seed % 2 * 3, settings);
    }
    sample_free(&sample);
    VEC_FREE(witness);
    printf("# %lu conflicts %lu witnessed\n", reached(STAT_CONFLICTS), audit_counts.witnessed);
    for (int k = 0; k < PRIMITIVE_KIND_COUNT; k++)
        printf("# kind %d: %lu\n", k, audit_counts.explained[k]);
}

RUN_TESTS(CASE(nothing_excludes_a_planted_solution))
