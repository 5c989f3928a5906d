/* Copes with results that other machines write. An NFS client remembers that a file was not there,
 * by default for up to a minute. */
#ifndef BENCH_SLURM_NFS_H
#define BENCH_SLURM_NFS_H

#include "bench/plan.h"

/* Asks the file system to look afresh at the folders of the runs. */
void nfs_refresh(const Plan *plan);

/* How many seconds a file that is not seen in a folder may still take to appear. */
double nfs_patience(const char *folder);

#endif
