/* Runs one command in a process group of its own, under the limits, and leaves nothing of it
 * behind. The calling process must have no other children. */
#ifndef BENCH_PROCESS_SUPERVISE_H
#define BENCH_PROCESS_SUPERVISE_H

#include "bench/plan.h"
#include "bench/process/timeline.h"
#include "bench/result.h"

typedef struct Launch {
    char *const *arguments;
    char *const *environment;
    const Limits *limits;
    const char *output_path, *errors_path;
    const char *cancel_path; /* the run is cancelled once this file exists; may be NULL */
} Launch;

/* Sets how the run ended, its times and its memory, and fills an empty timeline. A stop signal
 * cancels it. */
void supervise(const Launch *launch, Result *result, Timeline *timeline);

#endif
