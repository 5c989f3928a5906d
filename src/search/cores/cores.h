/* Two ways to raise the bound on the cost from below. `cores` is OLL (Andres and others, 2012): it
 * assumes that no term costs, and each set of terms that cannot all be free raises the bound. It
 * suits sums of narrow terms. `probes` suits the rest: it assumes that the total is low. */
#ifndef SEARCH_CORES_CORES_H
#define SEARCH_CORES_CORES_H

#include "search/engine.h"

extern const Engine cores_engine, probes_engine;

bool suits_cores(const Task *task);

#endif
