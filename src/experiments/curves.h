/* Section 2.3.2 of the paper: mean constraint tests on random trees, for p from 0 to 1. */
#ifndef EXPERIMENTS_CURVES_H
#define EXPERIMENTS_CURVES_H

#include "experiments/trial.h"

/* Writes the curves of DAC, TreeTracker-1 and TreeTracker-2, and their peaks. */
void measure_curves(const Setup *setup);

/* The same on trees grown by attaching each variable to a random earlier one. The paper describes
 * uniformly random trees, but its peak for DAC is the one that these give. */
void measure_grown_curves(const Setup *setup);

#endif
