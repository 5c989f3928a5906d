/* Runs jobs as a Slurm job array. The nodes must see the results folder, the instances and the
 * programs at the same paths. */
#ifndef BENCH_SLURM_SLURM_H
#define BENCH_SLURM_SLURM_H

#include "bench/plan.h"

typedef struct SlurmRequest {
    uint64_t throttle;   /* the most tasks that run at once, or 0 */
    uint64_t array_size; /* the most tasks in the array, or 0 */
    const Strings *sbatch_options;
} SlurmRequest;

/* Waits for the array of an earlier run on this folder, which goes on if that run was killed. */
void slurm_await_earlier(const Plan *plan);

/* Submits and waits. SIGINT and SIGTERM cancel the array; SIGHUP only ends the wait. */
void run_on_slurm(const Plan *plan, const Jobs *jobs, const SlurmRequest *request);

#endif
