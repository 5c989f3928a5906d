/* Narrows a network to as many of its hints as propagation lets stand together. */
#ifndef SOLVE_START_H
#define SOLVE_START_H

#include "propagate/root.h"

/* Its owner calls start_free whatever the outcome, and does not move it. */
typedef struct Start {
    Root root;
    Propagator propagator; /* Its store has the narrowed domains. */
} Start;

/* Unsatisfiable if propagation fails with no hint at all, and unknown otherwise. The structure's
 * graph must be linked. */
Outcome start_narrow(Start *start, const Network *network, const Structure *structure);
void start_free(Start *start);

#endif
