/* All the descendants of this process, wherever they have moved: a solver's helpers may leave its
 * process group. This is Linux's /proc and its child subreaper. */
#ifndef BENCH_FAMILY_H
#define BENCH_FAMILY_H

#include <stdint.h>

/* Makes orphaned descendants become children of this process, so that none can slip away. */
void family_adopt_orphans(void);

/* Sends each descendant a signal, unless that is 0. Returns their resident memory, in KiB. */
uint64_t family_visit(int signal_number);

#endif
