/* The witness audit on instances of any size. Each file that WITNESS_FILES names, separated by
 * blanks, is solved once. If it has a solution, the same search is run again, and nothing that is
 * pruned or learned may exclude that solution. The audit ends at a solution that is as good. So as
 * much work is done once more, without the engines that only look for solutions. */
#include "auditor.h"
#include "solve/decide.h"
#include "solving.h"
#include "support.h"

#include <stdio.h>

static void audit(const char *path) {
    Solving solving;
    REQUIRE(solving_open(&solving, path, (LoadOptions){0}, (Setup){.audit = &witness_audit}));
    if (solving_decide(&solving) == OUTCOME_SATISFIABLE) {
        REQUIRE(solving_attach_witness(&solving, solving.of_cells));
        assert_int_equal(solving_decide(&solving), OUTCOME_SATISFIABLE);
        solving.settings.disabled = 1U << TECHNIQUE_GREEDY | 1U << TECHNIQUE_ANNEALING |
                                    1U << TECHNIQUE_SEQUENCING | 1U << TECHNIQUE_NEIGHBOURHOODS;
        uint64_t work = solving.work;
        assert_int_not_equal(decide_within_work(solving.network, &solving.structure,
                                                &solving.settings, &work, solving.assignment),
                             OUTCOME_UNSATISFIABLE);
    }
    assert_int_equal(solving.invalid + audit_counts.excluded, 0);
    solving_close(&solving);
}

TEST(nothing_excludes_a_known_solution) {
    char *const files = getenv("WITNESS_FILES");
    char *rest = NULL;
    REQUIRE(files);
    for (const char *path = strtok_r(files, " \n", &rest); path;
         path = strtok_r(NULL, " \n", &rest)) {
        (void)printf("# %s\n", path);
        audit(path);
    }
    (void)printf("# %llu steps were held against a witness\n",
                 (unsigned long long)audit_counts.witnessed);
    assert_true(audit_counts.witnessed > 0);
}

RUN_TESTS(CASE(nothing_excludes_a_known_solution))
