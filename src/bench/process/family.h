/* All the descendants of this process, wherever they have moved: a solver's helpers may leave its
 * process group. This is Linux's /proc and its child subreaper. */
#ifndef BENCH_PROCESS_FAMILY_H
#define BENCH_PROCESS_FAMILY_H

#include <stdint.h>

/* Makes orphaned descendants become children of this process, so that none can slip away. */
void family_adopt_orphans(void);

typedef struct Usage {
    uint64_t resident_kib;
    double cpu_seconds; /* with that of the children that they have waited for */
} Usage;

/* Sends each descendant a signal, unless that is 0. Returns what they use together. */
Usage family_visit(int signal_number);

#endif
