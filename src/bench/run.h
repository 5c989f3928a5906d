/* `treetracker-bench run`: brings a results folder up to date with what is asked for. */
#ifndef BENCH_RUN_H
#define BENCH_RUN_H

#include "bench/plan.h"

typedef struct RunRequest {
    const char *folder;
    Limits limits;
    uint64_t jobs, array_size; /* 0 if not given */
    Strings solvers, expectations, sbatch_options;
    bool slurm, strict;
    char *const *paths;
    size_t path_count;
} RunRequest;

/* Returns the exit status. */
int run_benchmark(const RunRequest *request);

#endif
