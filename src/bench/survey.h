/* Finds the instances to run. The strings belong to the pool. */
#ifndef BENCH_SURVEY_H
#define BENCH_SURVEY_H

#include "bench/plan.h"

/* Adds each named file, and every *.xml file, compressed or not, below each named folder. A file
 * that is reached twice is added once. */
void survey_instances(Pool *pool, char *const *paths, size_t count, Entries *entries);

/* The id that an instance at `path` has, if its size and time are those of `file`. It is empty if
 * there is no such file. */
const char *survey_id(Pool *pool, const char *path, const char *file);

/* A hash of a file's content; empty if it cannot be read. */
const char *survey_content(Pool *pool, const char *path);

#endif
