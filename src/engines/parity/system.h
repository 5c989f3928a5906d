/* Equations modulo 2 that every solution of a task satisfies. An unknown is the parity of a
 * variable, or for one of two values, whether it has the greater. Zero a System; its owner calls
 * system_free. */
#ifndef ENGINES_PARITY_SYSTEM_H
#define ENGINES_PARITY_SYSTEM_H

#include "search/task.h"

typedef struct System {
    const Network *network;
    uint32_t *unknown; /* of each variable, plus one; 0 if it is in no equation */
    Indices variables; /* of each unknown */
    Indices terms; /* unknowns, with NONE for the constant 1; those of an equation add up to 0 */
    Indices ends;  /* of each equation */
    bool spoiled;  /* the equation at hand has a term that is none of those */
    bool failed;
} System;

/* Returns false when memory runs out. */
bool system_gather(System *system, const Task *task);
void system_free(System *system);

static inline bool is_two_valued(const Network *network, uint32_t x) {
    return !network_is_bounded(network, x) && network_live_count(network, x) == 2;
}

#endif
