/* Equations with one unknown for each value, which is 1 if its variable takes it. They find the
 * arguments by colouring, such as those for tilings, peg solitaire and Langford's triples. */
#ifndef ENGINES_PARITY_INDICATORS_H
#define ENGINES_PARITY_INDICATORS_H

#include "engines/parity/system.h"
#include "search/task.h"

/* Returns its work. It stops early where the equations grow too many. */
uint64_t gather_indicators(System *system, const Task *task);

#endif
