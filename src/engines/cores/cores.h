/* Raises the bound on the cost from below by OLL (Andres and others, 2012): it assumes that no term
 * costs, and each set of terms that cannot all be free raises the bound. It suits sums of narrow
 * terms. */
#ifndef ENGINES_CORES_CORES_H
#define ENGINES_CORES_CORES_H

#include "search/engine.h"

extern const Engine cores_engine;

#endif
