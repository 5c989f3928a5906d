/* A solver's name stands for one template. But one that never got the solver going, as after a
 * typing error, has measured nothing and can be corrected. */
#ifndef BENCH_CORRECTION_H
#define BENCH_CORRECTION_H

#include "bench/plan.h"

/* Gives the plan's solvers the templates of the wanted ones of their names, and sets aside the runs
 * of those that change. Exits, with nothing changed, if one cannot. The caller saves the plan. */
void correct_templates(Plan *plan, const Solver *wanted, size_t count);

#endif
