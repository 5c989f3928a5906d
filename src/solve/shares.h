/* The rules that share out the time among the engines. */
#ifndef SOLVE_SHARES_H
#define SOLVE_SHARES_H

#include "search/engine.h"

/* An engine's claim on the time to come, where 1 is an ordinary one and 0 gives up for good. Before
 * its first turn, its outlook is all zeros. */
double share_of(Technique engine, const Task *task, Outlook outlook);

#endif
