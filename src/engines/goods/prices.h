/* The terms of an objective by variable, so that a cluster can price its own. The arrays belong to
 * a pool. */
#ifndef ENGINES_GOODS_PRICES_H
#define ENGINES_GOODS_PRICES_H

#include "propagate/bounds.h"

typedef struct Prices {
    const Objective *objective;
    Buckets terms;
} Prices;

/* Returns false when memory runs out. */
bool prices_init(Prices *prices, Pool *pool, const Network *network);

/* The terms of some variables that are all fixed, combined. */
int64_t prices_of(const Prices *prices, const Store *store, const uint32_t *variables,
                  uint32_t count);

#endif
