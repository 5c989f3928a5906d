/* Where a few variables are all that joins many parts, as in a plan that must serve many scenarios,
 * no small neighbourhood can change them. They are chosen on a sample of the parts instead
 * (Kleywegt, Shapiro and Homem-de-Mello, 2002), and then every part is solved for them on its own.
 * The arrays belong to a pool. */
#ifndef ENGINES_NEIGHBOURHOODS_HUBS_H
#define ENGINES_NEIGHBOURHOODS_HUBS_H

#include "base/random.h"
#include "propagate/propagator.h"
#include "search/task.h"

typedef struct Hubs {
    uint32_t *part; /* of each variable; NONE for a hub, and in a part with no costs */
    uint32_t parts;
    uint32_t sample; /* the parts in the next sample; 0 if there is to be none */
} Hubs;

/* `network` is the task's without the equation of its total. Returns false when memory runs out. */
bool hubs_find(Hubs *hubs, Pool *pool, const Task *task, const Network *network);

/* Gives up if the parts have little to decide: then they only measure the cost of the hubs. */
void hubs_heed_basis(Hubs *hubs, const uint32_t *basis, uint32_t count);

/* Starts from a solved subtask whose store is the propagator's, at its root. Tells whether it has
 * left another solution there, which may be worse. The work goes to the store. */
bool hubs_resolve(Hubs *hubs, Propagator *propagator, Improver *improve, Subtask subtask,
                  Random *random);

#endif
