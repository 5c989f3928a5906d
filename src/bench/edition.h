/* Notices that a solver was rebuilt or upgraded between its runs. Its edition is a hash of the
 * programs, jars and scripts that its template names. The plan owns the string. */
#ifndef BENCH_EDITION_H
#define BENCH_EDITION_H

#include "bench/plan.h"

/* Gives the solver its present edition, and warns if the folder has runs by another. */
void edition_update(Plan *plan, uint32_t solver);

#endif
