/* Tells of runs as they end: one line that is rewritten on a terminal, and a line each in
 * a pipe. */
#ifndef BENCH_PROGRESS_H
#define BENCH_PROGRESS_H

#include "bench/plan.h"

/* Set `plan` and `total`, and zero the rest. */
typedef struct Progress {
    const Plan *plan;
    size_t total, done, solved, faults;
    bool line_open;
} Progress;

void progress_note(Progress *progress, Job job);
void progress_finish(Progress *progress);

#endif
