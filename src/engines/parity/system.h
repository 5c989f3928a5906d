/* Equations modulo 2 or 3 that every solution of a task satisfies. Its owner calls system_free,
 * even if system_init failed. */
#ifndef ENGINES_PARITY_SYSTEM_H
#define ENGINES_PARITY_SYSTEM_H

#include "model/network.h"

typedef struct System {
    const Network *network;
    uint32_t modulus;
    uint32_t unknowns;
    uint32_t *first;   /* the first unknown of each variable, plus one; 0 if it is in no equation */
    Indices variables; /* that have unknowns, in the order of those */
    Indices terms; /* unknowns, with NONE for the constant 1; those of an equation add up to 0 */
    Indices ends;  /* of each equation */
    bool spoiled;  /* The equation at hand has a term that the unknowns cannot express. */
    bool failed;
} System;

/* Returns false when memory runs out. */
bool system_init(System *system, const Network *network, uint32_t modulus);
void system_free(System *system);

/* The first of a variable's unknowns, of which it gets `count` if it has none yet. */
uint32_t system_unknown(System *system, uint32_t x, uint32_t count);

/* Adds a multiple of an unknown, or of NONE, to the equation at hand. */
void system_add(System *system, uint32_t unknown, int64_t coefficient);

/* Ends that equation, and drops it if it is spoiled. */
void system_close(System *system);

/* For a table with no stars: whether the variables have all the values of a tuple. */
bool is_live_tuple(const Network *network, const Primitive *table, uint32_t t);

#endif
