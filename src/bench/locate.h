/* Finds the files that a solver's template runs. What is returned belongs to the pool. */
#ifndef BENCH_LOCATE_H
#define BENCH_LOCATE_H

#include "bench/plan.h"

/* The treetracker beside this program, or else its bare name. */
char *own_solver(Pool *pool);

/* The file that a command word would run, or NULL. */
const char *locate_program(Pool *pool, const char *word);

/* The value of DIR: the folder that has the first file which the template names below DIR. The
 * working folder is tried, then this program's, then the PATH; the first is also the default. */
const char *locate_home(Pool *pool, const char *template);

/* A word of a template with DIR replaced. */
const char *locate_word(Pool *pool, const char *template, const char *word);

/* Exits if the template names no program that can be found; warns if it lacks BENCHNAME. */
void require_runnable(const Solver *solver);

#endif
