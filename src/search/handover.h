/* Hands the forest that an assigned cutset leaves to TreeTracker-2. The arrays belong to a pool. */
#ifndef SEARCH_HANDOVER_H
#define SEARCH_HANDOVER_H

#include "search/task.h"
#include "tree/tree.h"

typedef struct Handover {
    const Task *task;
    Tree tree;
    Word *domains;
    uint32_t open_member; /* the member of the cutset last seen to have a choice */
    uint64_t work;        /* of one call, roughly */
} Handover;

/* Returns false when memory runs out. */
bool handover_init(Handover *handover, Pool *pool, const Task *task);

/* Whether a search has assigned the whole cutset. */
static inline bool handover_is_due(Handover *handover,
                                   bool (*is_assigned)(const void *search, uint32_t x),
                                   const void *search) {
    const Structure *const structure = handover->task->structure;
    for (uint32_t tried = 0; tried < structure->cutset_size; tried++) {
        if (!is_assigned(search, structure->cutset[handover->open_member]))
            return false;
        if (++handover->open_member == structure->cutset_size)
            handover->open_member = 0;
    }
    return true;
}

/* Completes an assignment in which the cutset is consistently assigned, if that can be done. */
bool handover_complete(Handover *handover, Index *assignment);

/* The same from domains in which each cutset variable has one value, and is forward checked. The
 * bounded ones are left to the caller. */
bool handover_complete_from(Handover *handover, const Word *domains, Index *assignment);

#endif
