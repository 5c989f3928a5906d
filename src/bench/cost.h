/* The value of an objective, and which of two is the better. */
#ifndef BENCH_COST_H
#define BENCH_COST_H

#include "bench/common.h"

/* In the order of what is known: only the check of a solution shows the direction. */
typedef enum Goal { GOAL_SATISFY, GOAL_OPTIMISE, GOAL_MINIMISE, GOAL_MAXIMISE } Goal;

/* A zeroed Cost is unknown. */
typedef struct Cost {
    bool known;
    int64_t value;
} Cost;

/* The costs that some solutions have. A table does not say which end is the better. */
typedef struct CostRange {
    Cost least, greatest;
} CostRange;

/* A cost on an `o` line, and the wall time until it came. */
typedef struct Announcement {
    Cost cost;
    double seconds;
} Announcement;

/* Some of a run's announcements, in their order. It does not own them. */
typedef struct History {
    Announcement *items;
    size_t count;
} History;

/* Unknown unless the whole text is an integer of 64 bits. */
Cost cost_parse(const char *text);

/* The same for a cell, whose digits may be written as those of a count. */
Cost cost_of_cell(Pool *pool, const char *cell);

/* The digits belong to the pool. An unknown cost gives an empty string. */
const char *cost_text(Pool *pool, Cost cost);

/* These two are false unless both costs are known. */
bool cost_equals(Cost one, Cost other);
bool cost_beats(Goal goal, Cost one, Cost other);

/* The better of two, or the one that is known. */
Cost cost_better(Goal goal, Cost held, Cost rival);

CostRange cost_range_join(CostRange one, CostRange other);

static inline Cost cost_range_best(Goal goal, CostRange range) {
    return cost_better(goal, range.least, range.greatest);
}

#endif
