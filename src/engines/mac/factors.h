/* The costs of a sum as small tables. A variable that only measures a cost is eliminated: its
 * factor gives, for each assignment of its neighbours, the least that its constraints then let it
 * cost. In every solution the cost is at least `least` plus all the factors. The arrays belong to a
 * pool. */
#ifndef ENGINES_MAC_FACTORS_H
#define ENGINES_MAC_FACTORS_H

#include "search/task.h"

enum { LARGEST_SCOPE = 4 };

typedef struct Factor {
    uint32_t arity;
    uint32_t variable[LARGEST_SCOPE]; /* all listed */
    uint32_t stride[LARGEST_SCOPE];
    const int64_t *cost; /* never negative */
} Factor;

typedef struct Factors {
    Factor *factor;
    uint32_t count;
    int64_t least;
    bool *is_eliminated; /* for each variable */
    uint64_t work;
} Factors;

/* There are none unless most of them join several variables, and they are quick to make. Returns
 * false when memory runs out. */
bool factors_build(Factors *factors, Pool *pool, const Task *task);

#endif
