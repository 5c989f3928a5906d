/* When a running solver announced its costs on `o` lines. The runner's clock times them, since
 * solvers print times of different kinds, or none. */
#ifndef BENCH_PROCESS_TIMELINE_H
#define BENCH_PROCESS_TIMELINE_H

#include "bench/cost.h"

/* A solver's last solution is among the last that it announced, and a cost starts its line. */
enum { TIMELINE_COSTS = 64, TIMELINE_LINE_BYTES = 128 };

/* Its history keeps the last cost of each period, and each period ends a tenth later than the last.
 */
enum { TIMELINE_PERIODS = 256 };

/* A zeroed Timeline is empty. */
typedef struct Timeline {
    double started;                      /* by wall_seconds */
    Announcement latest[TIMELINE_COSTS]; /* a ring */
    size_t count;
    Announcement history[TIMELINE_PERIODS];
    size_t periods;                 /* that have a cost */
    char line[TIMELINE_LINE_BYTES]; /* the start of the current one */
    size_t length;
    double closing;      /* by wall_seconds; what comes later is late. 0 until the run is stopped */
    size_t timely_bytes; /* of the output, up to then */
} Timeline;

/* Notes that the run is told to stop now. It has a moment to react. */
void timeline_stop(Timeline *timeline);

/* Takes a piece of one line, which ends it if its last byte is a newline. */
void timeline_take(Timeline *timeline, const char *bytes, size_t length);

/* Whether the solution at that offset in the output was printed or announced in time. */
bool timeline_admits(const Timeline *timeline, size_t offset, Cost cost);

/* The seconds until a cost was first announced, or `latest` if that is earlier or it was not
 * announced in time. */
double timeline_find(const Timeline *timeline, Cost cost, double latest);

#endif
