/* Runs one function on several threads. */
#ifndef SOLVE_TEAM_H
#define SOLVE_TEAM_H

#include "model/network.h"

/* How many of the wanted threads would leave half of the memory that is free now. */
uint32_t team_affordable(uint32_t wanted, const Network *network);

typedef void TeamWork(void *context, uint32_t member);

/* Returns when all have. Member 0 is the calling thread. If the system grants fewer threads than
 * asked, the others never run, so the work must not depend on their number. */
void team_run(uint32_t members, TeamWork *work, void *context);

#endif
