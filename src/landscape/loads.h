/* Local search on the tasks of a cumulative or a disjunctive: by how much they overload it. */
#ifndef LANDSCAPE_LOADS_H
#define LANDSCAPE_LOADS_H

#include "landscape/state.h"

/* A task starts or ends. The steps stay in order of time from move to move, so that sorting them
 * again takes about linear time. */
typedef struct LoadStep {
    int64_t time, change;
    uint32_t task;
    bool is_end;
} LoadStep;

/* Also scales the state's weight, so that a task of mean area counts for 1. Returns false when
 * memory runs out. */
bool loads_init(Landscape *landscape, uint32_t c);

/* The area between the load and the capacity, where the load is higher. This sorts the steps. */
int64_t overload_of(Landscape *landscape, uint32_t c);

#endif
