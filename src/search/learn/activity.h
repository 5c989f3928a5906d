/* Ranks atoms by their part in recent conflicts. The arrays belong to a pool. */
#ifndef SEARCH_LEARN_ACTIVITY_H
#define SEARCH_LEARN_ACTIVITY_H

#include "base/bits.h"
#include "base/pool.h"
#include "base/random.h"

/* A heap that holds at least the open atoms. */
typedef struct Activity {
    uint32_t atoms;
    float *score;
    uint32_t *heap;
    uint32_t *place; /* in the heap, or NONE */
    uint32_t count;
    float increment;
} Activity;

/* Scores start small and random. Returns false when memory runs out. */
bool activity_init(Activity *activity, Pool *pool, uint32_t atoms, Random *random);

void activity_bump(Activity *activity, uint32_t atom);

/* Makes all earlier bumps count for `factor` of the later ones. */
void activity_decay(Activity *activity, float factor);

/* Puts an atom back, if it is out. */
void activity_restore(Activity *activity, uint32_t atom);

/* Takes out the most active atom; NONE if there is none. */
uint32_t activity_pop(Activity *activity);

#endif
