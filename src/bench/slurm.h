/* Runs jobs as a Slurm job array. The nodes must see the results folder, the instances and the
 * programs at the same paths. */
#ifndef BENCH_SLURM_H
#define BENCH_SLURM_H

#include "bench/plan.h"

/* Waits for the array of an earlier run on this folder, which goes on if that run was killed. */
void slurm_await_earlier(const char *folder);

/* Submits and waits. At most `throttle` tasks run at once, unless that is 0. A stop signal cancels
 * the array. */
void run_on_slurm(const Plan *plan, const Jobs *jobs, uint64_t throttle,
                  const Strings *sbatch_options);

/* What one task of the array does: its share of the jobs. */
void slurm_run_task(const Plan *plan);

#endif
