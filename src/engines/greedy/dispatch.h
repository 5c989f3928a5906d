/* A whole schedule by dispatching, in O(n log n) and with no propagation: whenever a resource has
 * room, the most urgent task that waits for it starts. It sees only the resources and the plain
 * precedences, at the least lengths and heights, so its times are a proposal. */
#ifndef ENGINES_GREEDY_DISPATCH_H
#define ENGINES_GREEDY_DISPATCH_H

#include "propagate/store.h"

/* Writes a time for each of the variables in `starts`, and tells whether all got one within their
 * bounds. Running out of memory is taken as a no. */
bool dispatch_tasks(Store *store, const uint32_t *starts, uint32_t count, int64_t *times);

#endif
