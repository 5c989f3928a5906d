/* Finds the instances to run, and what is expected of them. The strings belong to the pool. */
#ifndef BENCH_SURVEY_H
#define BENCH_SURVEY_H

#include "bench/plan.h"

/* Adds each named file, and every *.xml file, compressed or not, below each named folder. A file
 * that is reached twice is added once. */
void survey_instances(Pool *pool, char *const *paths, size_t count, Entries *entries);

/* Takes outcomes and counts from a file in the expected.tsv format. */
void survey_expectations(Pool *pool, const char *path, Entries *entries);

#endif
