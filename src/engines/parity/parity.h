/* Gaussian elimination on what the constraints say about the parities of their variables. It
 * refutes a system that has no solution, and where one has few, it tries each with a learner. */
#ifndef ENGINES_PARITY_PARITY_H
#define ENGINES_PARITY_PARITY_H

#include "search/engine.h"

extern const Engine parity_engine;

#endif
