/* What the two ways of moving share: where the search stands, and the best that it has seen. */
#ifndef ENGINES_ANNEALING_WALKER_H
#define ENGINES_ANNEALING_WALKER_H

#include "base/random.h"
#include "landscape/landscape.h"
#include "search/task.h"

typedef struct Walker {
    const Task *task;
    Landscape landscape;
    Random random;
    uint32_t fewest_violated;
    int64_t best;      /* A solution counts only if it costs less than this. */
    Index *assignment; /* where a solution that counts is written */
    uint64_t gains;    /* the records in violations, and then the solutions that count */
    uint64_t counts[STAT_COUNT];
} Walker;

static inline int64_t cost_now(const Walker *walker) {
    return view_now(&walker->landscape, walker->task->costs.total);
}

/* Without an objective, there is nothing to do after a solution. */
static inline bool walker_is_done(const Walker *walker) {
    return walker->landscape.failed ||
           (walker->task->costs.kind == OBJECTIVE_NONE && walker->best < COST_INFINITE);
}

/* To be called after each move. */
static inline void walker_take_stock(Walker *walker) {
    const uint32_t violated = walker->landscape.violated_count;
    walker->gains += violated < walker->fewest_violated;
    walker->fewest_violated = MIN(walker->fewest_violated, violated);
    if (violated > 0 || cost_now(walker) >= walker->best)
        return;
    walker->gains++;
    walker->best = cost_now(walker);
    landscape_export(&walker->landscape, walker->assignment);
}

#endif
