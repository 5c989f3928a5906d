/* Finds the symmetries of a task, and uses them in two ways: it breaks them for the other searches,
 * and it looks for a solution that is itself symmetric. */
#ifndef ENGINES_SYMMETRY_SYMMETRY_H
#define ENGINES_SYMMETRY_SYMMETRY_H

#include "search/engine.h"

extern const Engine symmetry_engine;

#endif
