/* A long sum closes a cycle through all its variables. So the longest few are taken out of a
 * network, as its *budgets*, and their partial sums are carried along instead. Those are the digits
 * of one number, a *slot*, to which each value of each variable adds an amount that is never
 * negative. The arrays belong to a pool. */
#ifndef ENGINES_ELIMINATION_BUDGETS_H
#define ENGINES_ELIMINATION_BUDGETS_H

#include "model/network.h"

enum { MOST_BUDGETS = 3 };

/* With two values each, more variables would have more assignments than any table may. */
enum { LARGEST_SCOPE = 31 };

/* The sum is  base + step * digit. */
typedef struct Budget {
    const Primitive *sum;
    int64_t base, step;
    uint64_t stride, digits;
} Budget;

/* The live values of a variable. */
typedef struct Candidates {
    uint32_t count;
    Index *index;
    uint64_t *slots; /* that each adds */
    uint64_t most_slots;
} Candidates;

typedef struct Budgets {
    Budget list[MOST_BUDGETS];
    uint32_t count;
    uint64_t slots; /* From this one on, the last budget is overspent. */
    Candidates *of_variable;
} Budgets;

/* Whether the network has a budget, and no more wide constraints than there can be budgets. */
bool has_long_sum(const Network *network);

/* Returns false if the variables have too many values, or the slots are too many, or memory runs
 * out. No budget is on a variable that is marked in `hidden`, which may be NULL. */
bool budgets_find(Budgets *budgets, Pool *pool, const Network *network, const bool *hidden);

/* Whether the sums that a slot stands for meet their constraints. */
bool budgets_allow(const Budgets *budgets, uint64_t slot);

static inline bool is_budget(const Budgets *budgets, const Primitive *primitive) {
    for (uint32_t k = 0; k < budgets->count; k++)
        if (budgets->list[k].sum == primitive)
            return true;
    return false;
}

#endif
