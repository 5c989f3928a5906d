/* Writes solutions as XCSP3 instantiations. */
#ifndef XCSP_WRITE_H
#define XCSP_WRITE_H

#include "xcsp/variables.h"

/* Adds one <instantiation>, on one line, that names whole arrays. `values` has an entry for every
 * cell; those of holes are ignored. `cost` is NULL without an objective. */
void write_instantiation(const Variables *variables, const int64_t *values, const int64_t *cost,
                         bool optimal, Text *text);

/* Where a text has the start of such a solution, makes that the start of an optimum. */
void mark_as_optimum(Text *text);

#endif
