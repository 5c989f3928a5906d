/* Decides which stored parts of an instance can still be used. Parts cover an instance only if they
 * come from one split of it, and another edition of the solver may split it differently. */
#ifndef BENCH_PARTS_H
#define BENCH_PARTS_H

#include "bench/plan.h"

/* Removes the results that could not be combined with those to come, so that they are run again.
 * Returns how many. The job's part is ignored. */
size_t parts_discard_stale(const Plan *plan, Job job);

#endif
