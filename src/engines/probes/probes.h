/* Raises the bound on the cost from below, by assuming that the total is low and refuting that. It
 * suits the objectives that `cores` does not. */
#ifndef ENGINES_PROBES_PROBES_H
#define ENGINES_PROBES_PROBES_H

#include "search/engine.h"

extern const Engine probes_engine;

#endif
