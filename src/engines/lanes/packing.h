/* Packs a task into boards: each variable's live values are numbered as the bits of its lane, the
 * most promising first. The selector's lane is a dummy, since every cube assigns it. */
#ifndef ENGINES_LANES_PACKING_H
#define ENGINES_LANES_PACKING_H

#include "engines/lanes/board.h"
#include "search/task.h"

/* The arrays belong to the pool that they were made in. */
typedef struct Packing {
    const Task *task;
    Boards boards;
    uint32_t *first_row;
    uint32_t *index_of_row;
    float *degrees; /* with no variable assigned */
} Packing;

/* The bytes that all the rows would take, or 0 if the task does not fit in lanes. */
uint64_t packing_bytes(const Task *task);

/* Returns false when memory runs out. */
bool packing_build(Packing *packing, Pool *pool, const Task *task);

/* Starts a search from domains that are laid out as the network's. */
void packing_load(Packing *packing, const Word *domains);

/* Writes the domains of the board at a depth, but for the selector's. */
void packing_unload(const Packing *packing, uint32_t depth, Word *domains);

#endif
