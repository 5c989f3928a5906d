#include "cli/statistics.h"

#include "cli/request.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char *const names[STAT_FINISHED_BY] = {
    [STAT_DECISIONS] = "decisions",
    [STAT_CONFLICTS] = "conflicts",
    [STAT_RESTARTS] = "restarts",
    [STAT_HANDOVERS] = "forests handed over",
    [STAT_NOGOOD_PRUNINGS] = "prunings by nogoods",
    [STAT_CLIQUE_PRUNINGS] = "prunings by cliques",
    [STAT_COST_PRUNINGS] = "prunings by costs on several variables",
    [STAT_STAIRS] = "edges learned as stairs",
    [STAT_REDUCTIONS] = "reductions of the learned clauses",
    [STAT_GOODS_USED] = "goods and deletions used",
    [STAT_CACHE_FLUSHES] = "flushes of the records",
    [STAT_CYCLES] = "cycles of bounds",
    [STAT_SIMPLEX_STEPS] = "simplex steps",
    [STAT_SIMPLEX_FAILURES] = "failures of the simplex library",
    [STAT_AGGREGATIONS] = "prunings by the linear program",
    [STAT_CUTS] = "cuts",
    [STAT_RINS] = "neighbourhoods that follow the linear program",
    [STAT_SYMMETRIES] = "symmetries",
    [STAT_SYMMETRY_NOGOODS] = "nogoods that break symmetry",
    [STAT_INVARIANTS] = "searches for a symmetric solution",
    [STAT_VIVIFIED] = "clauses shortened",
    [STAT_SHARED_CLAUSES] = "clauses taken from other searches",
    [STAT_PATCHED_TOURS] = "tours by patching",
    [STAT_CONGRUENCES] = "refutations by counting values modulo 2 or 3",
    [STAT_SWEEPS] = "sweeps of precedences",
    [STAT_BOUND_ATOMS] = "bounds learned about",
    [STAT_IMPROVEMENTS] = "improvements",
    [STAT_NEIGHBOURHOODS] = "neighbourhoods",
    [STAT_FORESTS] = "neighbourhoods that were forests",
    [STAT_SAMPLES] = "hubs chosen on a sample",
    [STAT_CORES] = "cores",
    [STAT_MOVES] = "moves of annealing",
    [STAT_DISPATCHES] = "schedules by dispatching",
};

enum { LONGEST_COMMENT = 128 };

void describe_statistics(const Tally *tally, Comment *comment, void *context) {
    char line[LONGEST_COMMENT];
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
        const char *const file = atomic_load(&tally->lacked_library[e]);
        if (!file)
            continue;
        const char *const slash = strrchr(file, '/');
        (void)snprintf(line, sizeof line, "left out since %s did not load: %s",
                       slash ? slash + 1 : file, technique_names[e]);
        comment(context, line);
    }
}
