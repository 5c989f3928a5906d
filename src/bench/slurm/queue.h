/* The file that tells an array's tasks what to run. While it exists, the array may. What is
 * returned belongs to the pool. */
#ifndef BENCH_SLURM_QUEUE_H
#define BENCH_SLURM_QUEUE_H

#include "bench/slurm/cluster.h"

void queue_save(Array array, const Jobs *jobs, uint64_t tasks);
void queue_remove(const char *folder);

/* The clusters that the folder's array was sent to; NULL if there is no queue. */
const char *queue_clusters(Pool *pool, const char *folder);

/* What one task of the array does: its share of the jobs. */
void queue_run_task(const Plan *plan);

#endif
