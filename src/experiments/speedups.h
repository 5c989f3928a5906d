/* Section 3.2 of the paper: what the cycle-cutset method gains over naive backtrack on random
 * connected problems. A problem's difficulty is the number of tests that naive backtrack takes. */
#ifndef EXPERIMENTS_SPEEDUPS_H
#define EXPERIMENTS_SPEEDUPS_H

#include "experiments/trial.h"

/* Figures 9 and 10: `samples` problems in each decade of difficulty. */
void measure_scatter(const Setup *setup);

/* Tables 1 to 3: the mean speedup of `samples` problems for each difficulty and cutset size, or of
 * fewer where such problems are too rare. */
void measure_table(const Setup *setup);

#endif
