/* The total of an objective: one more variable, which a search bounds in place of the cost. */
#ifndef MODEL_TOTAL_H
#define MODEL_TOTAL_H

#include "model/network.h"

/* Adds the primitive that makes the objective's total equal to its cost. The objective's views must
 * have room for one more. Returns false when memory runs out. */
bool network_define_total(Network *network);

/* Writes the index of the total that goes with an assignment, and returns the cost. */
int64_t network_write_total(const Network *network, Index *assignment);

/* The definition joins all the terms of the cost, and so hides the structure of the rest. This
 * makes a network without it, whose list of primitives belongs to the pool. It borrows all else,
 * and is not to be freed. Returns false when memory runs out. */
bool network_without_total(Network *rest, Pool *pool, const Network *network);

static inline bool defines_total(const Network *network, const Primitive *primitive) {
    const Objective *const objective = &network->objective;
    return !view_is_constant(objective->total) &&
           primitive - network->primitives.items == objective->total_definition;
}

#endif
