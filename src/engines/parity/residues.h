/* Equations modulo 2 with one unknown for each variable: its parity, or for one of two values,
 * whether it has the greater. */
#ifndef ENGINES_PARITY_RESIDUES_H
#define ENGINES_PARITY_RESIDUES_H

#include "engines/parity/system.h"
#include "search/task.h"

void gather_residues(System *system, const Task *task);

#endif
