/* Copies one of a solver's output streams to a file, within bounds, so that a flood of output fills
 * no disk and still loses no answer. */
#ifndef BENCH_PROCESS_CAPTURE_H
#define BENCH_PROCESS_CAPTURE_H

#include "bench/process/timeline.h"

/* A line must show within so many bytes that it belongs to an answer. */
enum { CAPTURE_HEAD_BYTES = 256 };

/* Set `path` and `timeline`, and zero the rest. */
typedef struct Capture {
    const char *path;
    Timeline *timeline; /* NULL but for standard output, whose answers outlast the first bound */
    FILE *file;         /* opened at the first byte */
    size_t kept;
    size_t bound;                  /* for the current line */
    char head[CAPTURE_HEAD_BYTES]; /* of the current line, while its bound is not known */
    size_t held;
    size_t matched; /* bytes of the tag that would open or close a solution */
    bool in_solution;
    bool in_line; /* past its head */
    bool truncated;
} Capture;

/* Reads what is ready from a pipe. Returns false at its end, or if nothing is ready. */
bool capture_read(Capture *capture, int pipe);

/* Closes the file. With no output at all there is none, not even an earlier run's. */
void capture_close(Capture *capture);

#endif
