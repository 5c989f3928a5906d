/* Turns a solver's template into the command for one run. A template of plain words is run as it
 * is; one with shell syntax is run by /bin/sh. What is returned belongs to the pool. */
#ifndef BENCH_COMMAND_H
#define BENCH_COMMAND_H

#include "bench/plan.h"

typedef struct Places {
    const char *instance; /* BENCHNAME */
    const char *scratch;  /* TMPDIR; NULL for our own solver, which needs none */
    const char *home;     /* DIR; NULL if the template does not use it */
} Places;

/* The arguments, ending with NULL. */
char **command_build(Pool *pool, const Plan *plan, Job job, Places places);

/* This process's environment, with TIMELIMIT, MEMLIMIT and TMPDIR set as in a competition. */
char **command_environment(Pool *pool, const Limits *limits, Places places);

#endif
