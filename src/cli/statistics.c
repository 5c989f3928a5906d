#include "cli/statistics.h"

#include "cli/tuning.h"
#include "tuning/passes.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char *const names[STAT_FINISHED_BY] = {
    [STAT_DECISIONS] = "decisions",
    [STAT_CONFLICTS] = "conflicts",
    [STAT_RESTARTS] = "restarts",
    [STAT_HANDOVERS] = "forests handed over",
    [STAT_REDUCTIONS] = "reductions of the learned clauses",
    [STAT_GOODS_USED] = "goods and deletions used",
    [STAT_CACHE_FLUSHES] = "flushes of the records",
    [STAT_SIMPLEX_STEPS] = "simplex steps",
    [STAT_SIMPLEX_FAILURES] = "failures of the simplex library",
    [STAT_AGGREGATIONS] = "prunings by the linear program",
    [STAT_SYMMETRIES] = "symmetries",
    [STAT_BOUND_ATOMS] = "bounds learned about",
    [STAT_FRESH_STARTS] = "engines started afresh",
    [STAT_IMPROVEMENTS] = "improvements",
    [STAT_NEIGHBOURHOODS] = "neighbourhoods",
    [STAT_CORES] = "cores",
    [STAT_MOVES] = "moves of annealing",
    [STAT_ORDER_MOVES] = "moves on orders",
};

enum { LONGEST_COMMENT = 128 };

static void describe_passes(Comment *comment, void *context) {
    char line[LONGEST_COMMENT];
    for (Pass pass = 0; pass < PASS_COUNT; pass++) {
        const uint64_t total = pass_total(pass);
        (void)snprintf(line, sizeof line, "pass %s, %s: %" PRIu64, pass_rows[pass].name,
                       pass_rows[pass].unit, total);
        if (total > 0)
            comment(context, line);
    }
}

void describe_statistics(const Tally *tally, Comment *comment, void *context) {
    char line[LONGEST_COMMENT];
    describe_passes(comment, context);
    for (Statistic statistic = 0; statistic < STAT_COUNT; statistic++) {
        const uint64_t count = atomic_load(&tally->of[statistic]);
        if (statistic < STAT_FINISHED_BY)
            (void)snprintf(line, sizeof line, "%s: %" PRIu64, names[statistic], count);
        else
            (void)snprintf(line, sizeof line, "components settled by %s: %" PRIu64,
                           technique_names[statistic - STAT_FINISHED_BY], count);
        if (count > 0)
            comment(context, line);
    }
    for (uint32_t e = 0; e < ENGINE_COUNT; e++) {
        const uint64_t work = atomic_load(&tally->work[e]);
        (void)snprintf(line, sizeof line, "work of %s: %" PRIu64 ", for %" PRIu64 " improvements",
                       technique_names[e], work, atomic_load(&tally->gains[e]));
        if (work > 0)
            comment(context, line);
    }
}

void describe_left_out(const Tally *tally, Comment *comment, void *context) {
    char line[LONGEST_COMMENT];
    for (uint32_t e = 0; e < ENGINE_COUNT; e++) {
        (void)snprintf(line, sizeof line, "left out for lack of memory: %s", technique_names[e]);
        if (atomic_load(&tally->lacked_memory[e]))
            comment(context, line);
        const char *const file = tally->lacked_library[e];
        if (!file)
            continue;
        const char *const slash = strrchr(file, '/');
        (void)snprintf(line, sizeof line, "left out since %s did not load: %s",
                       slash ? slash + 1 : file, technique_names[e]);
        comment(context, line);
    }
}
