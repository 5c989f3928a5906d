/* Turns a network with an objective into one whose solutions are its optimal ones, so that they can
 * be counted and listed like any others. */
#ifndef SOLVE_OPTIMAL_H
#define SOLVE_OPTIMAL_H

#include "model/network.h"

/* The new network borrows from the whole, and the caller frees it even on failure. Returns false
 * when memory runs out. */
bool optimal_build(Network *optimal, const Network *whole, int64_t optimum);

#endif
