/* Leaves a solution that no neighbourhood improves. A kick takes its value from one variable, and
 * holds of the others only what propagation then allows. The best solution that is left is the next
 * to be searched from, if it passes the test of annealing. The array belongs to a pool. */
#ifndef ENGINES_NEIGHBOURHOODS_KICKS_H
#define ENGINES_NEIGHBOURHOODS_KICKS_H

#include "engines/neighbourhoods/selection.h"
#include "propagate/propagator.h"

typedef struct Kicks {
    uint32_t *held;     /* room for the variables */
    double temperature; /* 0 before the first rise */
} Kicks;

/* For a neighbourhood that has just been selected. Returns false if the variable that it draws has
 * no other value, or when memory runs out. */
bool kicks_narrow(const Kicks *kicks, const Neighbourhood *neighbourhood, Propagator *propagator,
                  const Index *solution);

/* The temperature is steered so that a set part of the rises pass, which needs no scale of costs.
 */
bool kicks_accept(Kicks *kicks, double rise, Random *random);

#endif
