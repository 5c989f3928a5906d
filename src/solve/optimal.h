/* Turns a network with an objective into one whose solutions are its optimal ones, so that they can
 * be counted and listed like any others. */
#ifndef SOLVE_OPTIMAL_H
#define SOLVE_OPTIMAL_H

#include "model/network.h"
#include "search/settings.h"

/* The new network borrows from the whole, and the caller frees it even on failure. Returns false
 * when memory runs out. */
bool optimal_build(Network *optimal, const Network *whole, int64_t optimum);

/* Counting and listing bound no costs. So this leaves the new network just the values that some
 * optimum has: it asks the engines for an optimum with a value not yet seen, until there is none.
 * It changes nothing if that takes many times the `work` that the optimum `best` took. Returns
 * false when memory runs out. */
bool optimal_narrow(Network *optimal, const Network *whole, const Settings *settings,
                    const Index *best, uint64_t work);

#endif
