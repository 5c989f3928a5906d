/* Copies one of a solver's output streams to a file, within bounds, so that a flood of output fills
 * no disk and still loses no answer. */
#ifndef BENCH_PROCESS_CAPTURE_H
#define BENCH_PROCESS_CAPTURE_H

#include "bench/process/timeline.h"

/* Set `path` and `timeline`, and zero the rest. */
typedef struct Capture {
    const char *path;
    Timeline *timeline; /* NULL but for standard output, whose answers outlast the first bound */
    FILE *file;         /* opened at the first byte */
    size_t kept;
    size_t bound; /* for the current line */
    bool in_line;
    bool truncated;
} Capture;

/* Reads what is ready from a pipe. Returns false at its end, or if nothing is ready. */
bool capture_read(Capture *capture, int pipe);

/* Closes the file. With no output at all there is none, not even an earlier run's. */
void capture_close(Capture *capture);

#endif
