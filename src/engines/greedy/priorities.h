/* The choices of a greedy dive: first the terms of the cost, each at its cheapest, and then the
 * tasks, each at its earliest start. The arrays belong to the pool of the store. */
#ifndef ENGINES_GREEDY_PRIORITIES_H
#define ENGINES_GREEDY_PRIORITIES_H

#include "base/random.h"
#include "propagate/choice.h"
#include "search/task.h"

typedef struct Priorities {
    Store *store;
    const Objective *costs;
    uint64_t *terms; /* keys, whose low halves are the terms, in this dive's order */
    uint32_t term_count, next_term;
    uint32_t *starts; /* the variables that are times */
    uint32_t start_count;
    double urgency; /* how far a task's latest start counts, beside its earliest */
} Priorities;

/* Whether the task has anything that the rules could go by. */
bool priorities_apply(const Task *task);

/* Returns false when memory runs out. */
bool priorities_init(Priorities *priorities, Store *store, const Task *task);

/* Picks the rules of a dive, counted from 0. The store is at its root. */
void priorities_draw(Priorities *priorities, uint32_t dive, Random *random);

/* Its variable is NONE once the rules have no more to say. */
Choice priorities_next(Priorities *priorities);

#endif
