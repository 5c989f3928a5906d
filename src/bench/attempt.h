/* One run from end to end: prepare the instance, run the solver, check what it printed, and record
 * the result. */
#ifndef BENCH_ATTEMPT_H
#define BENCH_ATTEMPT_H

#include "bench/plan.h"

/* Records nothing if the run is cancelled. A scheduler signals the solver and this process at about
 * the same time, so under one, a run that gave no final answer waits a moment for that signal. */
void attempt(const Plan *plan, Job job, bool under_scheduler);

/* Whether the job has a result, or needs none because another part was satisfiable. */
bool job_is_done(const Plan *plan, Job job);

#endif
