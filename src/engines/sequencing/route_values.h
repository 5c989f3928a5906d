/* Turns routes back into the variables of their model: the decisions, in its spelling, and the
 * least values of the quantities. The arrays belong to a pool. */
#ifndef ENGINES_SEQUENCING_ROUTE_VALUES_H
#define ENGINES_SEQUENCING_ROUTE_VALUES_H

#include "engines/sequencing/fleet.h"
#include "engines/sequencing/referee.h"

typedef struct RouteValues {
    uint32_t *told; /* by arcs: the successors that the referee has, or NONE before the first */
    int64_t *level; /* of one quantity at each node */
} RouteValues;

/* Marks the variables that it decides. Returns false when memory runs out. */
bool route_values_init(RouteValues *values, Pool *pool, const Routing *routing, bool *is_decided);

/* Every stop that must be served is. Returns the work. */
uint64_t route_values_publish(RouteValues *values, const Fleet *fleet, Referee *referee);

#endif
