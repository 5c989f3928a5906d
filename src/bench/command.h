/* Turns a solver's template into the command for one run. A template of plain words is run as it
 * is; one with quotes, pipes or other shell syntax is run by /bin/sh. */
#ifndef BENCH_COMMAND_H
#define BENCH_COMMAND_H

#include "bench/plan.h"

typedef struct Places {
    const char *instance;
    const char *scratch; /* TMPDIR */
} Places;

/* Whether the template needs a scratch folder of its own. */
bool template_uses_scratch(const char *template);

/* Whether a path lands inside quotes, as in sh -c '... BENCHNAME'. No quoting is right for every
 * reader of such a string, so the path must then be a harmless one. */
bool template_quotes_paths(const char *template);

/* Exits if the template names no program that can be found; warns if it lacks BENCHNAME. */
void template_check(const Solver *solver);

/* The arguments, ending with NULL, in the pool. */
char **command_build(Pool *pool, const Plan *plan, Job job, Places places);

#endif
