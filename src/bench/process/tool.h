/* Runs a helper program, such as sbatch or gnuplot, with no shell in between. */
#ifndef BENCH_PROCESS_TOOL_H
#define BENCH_PROCESS_TOOL_H

#include "bench/common.h"

/* Gives it `input`, and adds what it prints to `output`; its errors go to ours, and also to
 * `errors` unless that is NULL. Tells whether it succeeded, and exits if it is not installed. The
 * arguments end with NULL. */
bool run_tool(const char *const *arguments, const char *input, Text *output, Text *errors);

#endif
