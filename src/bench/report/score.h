/* How the solvers compare on the instances that have an objective. */
#ifndef BENCH_REPORT_SCORE_H
#define BENCH_REPORT_SCORE_H

#include "bench/verdict.h"

/* Whether any run shows that the instance has an objective, or that any instance does. */
bool entry_optimises(const Sheet *sheet, size_t entry);
bool sheet_optimises(const Sheet *sheet);

/* Whether it finished with an optimum or a refutation that nothing speaks against. */
bool row_is_proof(const Row *row);

/* Whether its cost is as good as any that was found or is expected. */
bool holds_best_known(const Sheet *sheet, size_t entry, size_t solver);

/* The XCSP3 competition's points for each row, in the sheet's order and in the pool. */
const double *score_sheet(Pool *pool, const Sheet *sheet);

#endif
