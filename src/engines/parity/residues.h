/* Equations modulo 2 with one unknown for each variable: its parity, or for one of two values,
 * whether it has the greater. */
#ifndef ENGINES_PARITY_RESIDUES_H
#define ENGINES_PARITY_RESIDUES_H

#include "engines/parity/system.h"
#include "search/task.h"

void gather_residues(System *system, const Task *task);

static inline bool is_two_valued(const Network *network, uint32_t x) {
    return !network_is_bounded(network, x) && network_live_count(network, x) == 2;
}

#endif
