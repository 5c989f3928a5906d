/* Simulated annealing: random moves, of which those that raise the cost plus the weighted
 * violations are taken ever more seldom. */
#ifndef ENGINES_ANNEALING_COOLING_H
#define ENGINES_ANNEALING_COOLING_H

#include "engines/annealing/moves.h"
#include "engines/annealing/walker.h"

typedef struct MoveRecord {
    double taken, work;
} MoveRecord;

typedef struct Cooling {
    double temperature, penalty; /* The penalty is that of a violation, in units of cost. */
    double cost_step;            /* the recent mean size of a change in the cost */
    double owed; /* the uphill moves that should have been taken, less those that were */
    MoveRecord record[MOVE_COUNT];
    double chance[MOVE_COUNT];
    uint32_t since_decay;
} Cooling;

Cooling cooling_start(void);

/* Makes a batch of moves, with a fraction of the cooling left. */
void cooling_step(Cooling *cooling, Walker *walker, double left);

#endif
