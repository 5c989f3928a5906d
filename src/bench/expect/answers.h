/* Reads a table of expected answers; doc/benchmarking.md describes its forms. The strings belong
 * to the pool, and the caller frees the list. */
#ifndef BENCH_EXPECT_ANSWERS_H
#define BENCH_EXPECT_ANSWERS_H

#include "bench/cost.h"

typedef struct Answer {
    const char *file;
    const char *outcome;
    const char *count; /* digits, or empty */
    size_t line;
    bool commented; /* its line starts with #, which may yet be the start of a file's name */
    CostRange costs;
} Answer;

typedef struct Answers {
    VEC(Answer) list; /* one for each file */
    bool is_report;
} Answers;

/* Exits, naming the line and the cause, if the table is unclear or contradicts itself. */
Answers answers_read(Pool *pool, const char *path);

#endif
