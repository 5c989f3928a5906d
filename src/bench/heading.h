/* What the opening tag of an instance says. A run with no solution has no check to tell whether
 * there is an objective, and reading the whole file for that may take longer than the run. */
#ifndef BENCH_HEADING_H
#define BENCH_HEADING_H

#include <stdbool.h>

/* Whether its type is COP. False if the file cannot be read. */
bool heading_declares_objective(const char *path);

#endif
