#include "cli/statistics.h"

#include "cli/request.h"

#include <inttypes.h>
#include <stdio.h>

static const char *const names[STAT_FINISHED_BY] = {
    [STAT_DECISIONS] = "decisions",
    [STAT_CONFLICTS] = "conflicts",
    [STAT_RESTARTS] = "restarts",
    [STAT_HANDOVERS] = "forests handed over",
    [STAT_NOGOOD_PRUNINGS] = "prunings by nogoods",
    [STAT_CLIQUE_PRUNINGS] = "prunings by cliques",
    [STAT_STAIRS] = "edges learned as stairs",
    [STAT_REDUCTIONS] = "reductions of the learned clauses",
    [STAT_GOODS_USED] = "goods and deletions used",
    [STAT_CACHE_FLUSHES] = "flushes of the records",
    [STAT_CYCLES] = "cycles of bounds",
    [STAT_BOUND_ATOMS] = "bounds learned about",
    [STAT_IMPROVEMENTS] = "improvements",
    [STAT_NEIGHBOURHOODS] = "neighbourhoods",
    [STAT_CORES] = "cores",
    [STAT_MOVES] = "moves of annealing",
};

bool statistic_describe(const Tally *tally, Statistic statistic, char *line, size_t size) {
    const uint64_t count = atomic_load(&tally->of[statistic]);
    if (statistic < STAT_FINISHED_BY)
        (void)snprintf(line, size, "%s: %" PRIu64, names[statistic], count);
    else
        (void)snprintf(line, size, "components settled by %s: %" PRIu64,
                       technique_names[statistic - STAT_FINISHED_BY], count);
    return count > 0;
}
