/* Finds a change that would help a constraint, by tracing what it wants back through the followers
 * to a variable that can be set. It is a guess, with random choices on the way. */
#ifndef LANDSCAPE_GOALS_H
#define LANDSCAPE_GOALS_H

#include "base/random.h"
#include "landscape/state.h"

/* A variable, or NONE if nothing was found, and a live value other than its own. */
typedef struct Goal {
    uint32_t variable;
    int64_t value;
} Goal;

/* For a state that is violated. No move may be open. */
Goal goal_for_constraint(Landscape *landscape, Random *random, uint32_t c);

/* For a view that is to take a value, or come nearer to it. */
Goal goal_for_view(Landscape *landscape, Random *random, View view, int64_t value);

#endif
