/* What a learner does at a restart: it may change its mode, shorten and forget clauses, and trade
 * with the other searches. */
#ifndef LEARN_UPKEEP_H
#define LEARN_UPKEEP_H

#include "learn/learner.h"

/* Goes back to a level, less the decisions that would only be made again, or to the root if
 * something is due there. A learner that is steered keeps no decision. */
void learner_restart(Learner *learner, uint32_t level);

#endif
