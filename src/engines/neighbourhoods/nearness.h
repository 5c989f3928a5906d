/* How far each variable is from a random place in a solution, by the structure that was recovered.
 * The nearest ones are some nearby routes, a window of time, or a few bins. The arrays belong to a
 * pool. */
#ifndef ENGINES_NEIGHBOURHOODS_NEARNESS_H
#define ENGINES_NEIGHBOURHOODS_NEARNESS_H

#include "base/random.h"
#include "recover/recover.h"
#include "search/task.h"

typedef struct Nearness {
    const Network *network;
    const Recovered *recovered; /* NULL if there is nothing to go by */
    uint32_t *of_variable;      /* NONE for one that is no part of the structure */

    /* These are scratch. A part is a node, a choice, or a row. */
    int64_t *values;
    uint32_t *state, *of_part;
} Nearness;

/* Returns false when memory runs out. */
bool nearness_init(Nearness *nearness, Pool *pool, Task *task);

/* Draws a place, and fills in `of_variable`. Returns the work. */
uint64_t nearness_measure(Nearness *nearness, const Index *solution, Random *random);

#endif
