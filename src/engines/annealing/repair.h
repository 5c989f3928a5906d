/* Repairs one violated constraint at a time, by the best of a few changes that would help it. Where
 * none is a gain, what is violated gains weight, until one is (Luteberget and Sartor, 2023). A cost
 * below the best is one more constraint. The arrays belong to the landscape's pool. */
#ifndef ENGINES_ANNEALING_REPAIR_H
#define ENGINES_ANNEALING_REPAIR_H

#include "engines/annealing/walker.h"

typedef struct Repair {
    uint64_t steps;
    uint64_t *frozen_until; /* A variable that has just moved is not moved back at once. */
    View *term;             /* under a maximum: each variable's term, or a constant */

    /* It asks for this much gain beyond the least, and for twice as much after each success. */
    int64_t stride;

    double cost_weight, cost_base;
    double cost_gain; /* how fast the cost gains weight, beside a constraint */
    double daring;    /* the chance that a loss is taken, which starts a compound move */
} Repair;

/* Returns false when memory runs out. */
bool repair_init(Repair *repair, Walker *walker);
void repair_step(Repair *repair, Walker *walker);

/* Takes all the weights back to what they were at first, and draws new settings. */
void repair_forget(Repair *repair, Walker *walker);

#endif
