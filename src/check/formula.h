/* States a binary instance as a Boolean formula, from its constraints as written, so that an
 * outside checker can hold a proof against it. Its models are the solutions, one for one. The
 * manual page of treetracker-check has the encoding. */
#ifndef CHECK_FORMULA_H
#define CHECK_FORMULA_H

#include "model/booleans.h"
#include "xcsp/constraint.h"
#include "xcsp/variables.h"

#include <stdio.h>

/* Its owner calls formula_free, even after a failure. */
typedef struct Formula {
    Variables variables;
    const Booleans *of_cells;
    int32_t booleans;
    uint64_t clauses;
    VEC(int32_t) literals; /* the clauses, each ended by a 0 */
} Formula;

/* As read_instance, but an instance that has no formula is unsupported. */
bool read_binary_instance(const char *path, Variables *variables, const Consumer *consumer,
                          Error *error);

/* The Booleans of each cell of such an instance, which belong to the pool, and their number. NULL
 * when memory runs out. */
const Booleans *number_booleans(const Variables *variables, Pool *pool, int32_t *count);

bool formula_read(Formula *formula, const char *path, Error *error);

/* Writes DIMACS. A failure shows in the stream's error flag, or is a lack of memory. */
bool formula_write(const Formula *formula, FILE *stream, Error *error);

void formula_free(Formula *formula);

#endif
