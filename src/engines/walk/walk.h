/* The engine for large satisfiable networks with little structure: local search that repairs one
 * violated edge at a time, after Rosin's unweighted scheme (2014). It can never refute. */
#ifndef ENGINES_WALK_WALK_H
#define ENGINES_WALK_WALK_H

#include "search/engine.h"

extern const Engine walk_engine;

#endif
