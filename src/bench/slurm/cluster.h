/* Speaks to Slurm through its commands. It owns nothing: a string that it returns is part of its
 * arguments or the environment. */
#ifndef BENCH_SLURM_CLUSTER_H
#define BENCH_SLURM_CLUSTER_H

#include "bench/plan.h"

/* The job array of a results folder. It is known by a name made from the folder, since a job id
 * could be lost between sbatch and the moment that we wrote it down. */
typedef struct Array {
    const char *folder;
    const char *clusters; /* as for --clusters; empty for the local one */
} Array;

typedef enum Presence { PRESENCE_QUEUED, PRESENCE_ABSENT, PRESENCE_UNKNOWN } Presence;

typedef enum Submission {
    SUBMISSION_ACCEPTED,
    SUBMISSION_TOO_LARGE, /* refused for the number of its tasks */
    SUBMISSION_FAILED     /* it may have got through all the same */
} Submission;

/* The clusters that sbatch would choose from, by its options and the environment. */
const char *cluster_choice(const Strings *sbatch_options);

/* The most tasks that the configuration allows. Exits if Slurm cannot be reached. */
uint64_t cluster_most_tasks(Array array);

/* At most `throttle` tasks run at once, unless that is 0. */
Submission cluster_submit(Array array, const Limits *limits, uint64_t tasks, uint64_t throttle,
                          const Strings *sbatch_options);

Presence cluster_find(Array array);
bool cluster_cancel(Array array);

#endif
