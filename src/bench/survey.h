/* Finds the instances to run. The strings belong to the pool. */
#ifndef BENCH_SURVEY_H
#define BENCH_SURVEY_H

#include "bench/plan.h"

/* Adds each named file, and every *.xml file, compressed or not, below each named folder. A file
 * that is reached twice is added once. */
void survey_instances(Pool *pool, char *const *paths, size_t count, Entries *entries);

#endif
