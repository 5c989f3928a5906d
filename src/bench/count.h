/* Numbers of solutions, which are strings of digits of any length, as solvers and spreadsheets
 * write them. What is returned belongs to the pool. */
#ifndef BENCH_COUNT_H
#define BENCH_COUNT_H

#include "bench/common.h"

/* The digits of the whole number at the start of a text, whose thousands may be marked as in any
 * country; NULL if there is none. `rest` is set to what follows it. */
const char *count_scan(Pool *pool, const char *text, const char **rest);

/* The digits of a cell, which may also be written like 12.0 or 9.216E+3. Otherwise NULL, and
 * `objection` completes the sentence "the count ...". */
const char *count_of_cell(Pool *pool, const char *cell, const char **objection);

const char *count_add(Pool *pool, const char *one, const char *other);

#endif
