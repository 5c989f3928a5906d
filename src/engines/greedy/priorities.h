/* The choices of a greedy dive. Most dives take the terms of the cost first, each at its cheapest,
 * and then the tasks, each at its earliest start. A few take the variables as they were declared,
 * which suits models that are ordered to break symmetry. The arrays belong to the pool of the
 * store. */
#ifndef ENGINES_GREEDY_PRIORITIES_H
#define ENGINES_GREEDY_PRIORITIES_H

#include "base/random.h"
#include "propagate/choice.h"
#include "search/task.h"

typedef enum Policy {
    POLICY_CHEAP,    /* The terms go to their cheapest, and then the tasks to their earliest. */
    POLICY_HIGH,     /* The variables that are no terms go to their greatest, as in first fit. */
    POLICY_GENEROUS, /* The terms go to their dearest, which leaves the others most room. */
    POLICY_LOW,      /* The variables that are no terms go to their least. */
    POLICY_COUNT
} Policy;

typedef struct Priorities {
    Store *store;
    const Objective *costs;
    uint64_t *terms; /* keys, whose low halves are the terms, in this dive's order */
    uint32_t term_count, next_term;
    uint32_t *starts; /* the variables that are times */
    uint32_t start_count;
    bool is_sequence; /* The starts are one permutation, so each must be tried at each time. */
    const Primitive *circuit; /* the network's first, or NULL */
    Policy policy;
    bool *is_term;
    uint32_t next_variable;
    double urgency; /* how far a task's latest start counts, beside its earliest */
} Priorities;

/* Whether the task has anything that the rules could go by. */
bool priorities_apply(const Task *task);

/* Returns false when memory runs out. */
bool priorities_init(Priorities *priorities, Store *store, const Task *task);

/* Picks the rules of a dive, counted from 0 among those of its policy. The store is at its root. */
void priorities_draw(Priorities *priorities, Policy policy, uint32_t dive, Random *random);

/* To be called when the store is taken back. A choice on that variable was the one undone. */
void priorities_undo(Priorities *priorities, uint32_t x);

/* Its variable is NONE once the rules have no more to say. */
Choice priorities_next(Priorities *priorities);

#endif
