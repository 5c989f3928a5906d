/* The interface of a search that assigns the cutset of a task and leaves the forest to
 * TreeTracker-2. Engines run in slices of counted work, so that they can take turns. */
#ifndef SEARCH_ENGINE_H
#define SEARCH_ENGINE_H

#include "model/outcome.h"
#include "search/task.h"

#define UNSUITED UINT64_MAX

typedef struct Engine {
    Technique technique;

    /* The work that `create` would take, or UNSUITED. It must itself be cheap. */
    uint64_t (*setup_work)(const Task *task);

    /* NULL when memory runs out. */
    void *(*create)(Task *task, uint64_t seed);

    /* Goes on for about `*work`, and sets that to the work done. Unknown means "not yet". */
    Outcome (*run)(void *search, uint64_t *work, Index *assignment);

    /* Its claim on the time to come, where 1 is an ordinary one and 0 gives up for good. The
     * search is NULL before it is created. */
    double (*claim)(const Task *task, const void *search);

    void (*destroy)(void *search);
} Engine;

#endif
