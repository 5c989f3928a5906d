/* The resource limits that this process has inherited, and passes on to each solver. The results
 * folder does not know of them, so they must not pass for its own. */
#ifndef BENCH_PROCESS_INHERITED_H
#define BENCH_PROCESS_INHERITED_H

#include "bench/plan.h"
#include "bench/result.h"

/* The inherited limit on CPU time, in seconds, if it has cut this unfinished run short; or 0. */
uint64_t inherited_cpu_cut(const Result *result, const Limits *limits);

/* A run does not show that a limit on memory has failed it, so there is only this warning. */
void inherited_warn_of_memory(const Limits *limits);

#endif
