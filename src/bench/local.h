/* Runs jobs on this machine, in worker processes. */
#ifndef BENCH_LOCAL_H
#define BENCH_LOCAL_H

#include "bench/plan.h"

/* Returns when all are done or a stop signal has come; false if a worker failed. */
bool run_locally(const Plan *plan, const Jobs *jobs, uint32_t workers);

#endif
