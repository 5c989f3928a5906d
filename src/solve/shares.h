/* The one rule that shares out the time among the engines, as a bandit would.
 *
 *     share = prior * trust + max(prior, 1) * boost * progress^(1/4)
 *
 * Progress is the part of the task that an engine has closed: of the gap, lately, by better
 * solutions and bounds, and of its own tree, as it reports. Those parts span many orders of
 * magnitude, and the root brings them together. Trust falls from 1 to a floor with the engine's
 * work, so a wrong prior costs a constant factor. Gains fade with the fourth power of that work, so
 * the rule reads the same after a second and after an hour.
 *
 * An engine that gives no warning before it finishes keeps its trust, and so does without the prior
 * in the second term. */
#ifndef SOLVE_SHARES_H
#define SOLVE_SHARES_H

#include "search/engine.h"

/* What one copy of an engine has done. */
typedef struct TrackRecord {
    double work;
    double gains; /* parts of the gap, as they have faded */
} TrackRecord;

/* The gap runs from the bound to the cost, which is infinite until there is a solution. */
void record_turn(TrackRecord *record, const Task *task, uint64_t work, Range gap_before,
                 Range gap_after);

/* An engine's claim on the time to come, where 1 is an ordinary one. */
double share_of(const Engine *engine, const Task *task, TrackRecord record, double closed);

#endif
