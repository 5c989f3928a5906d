/* Ranks atoms by their part in recent conflicts. Zero an Activity, set its increment to 1, and call
 * activity_free when done. */
#ifndef LEARN_ACTIVITY_H
#define LEARN_ACTIVITY_H

#include "base/bits.h"
#include "base/random.h"
#include "base/vec.h"

/* A heap that holds at least the open atoms, of those that are admitted. */
typedef struct Activity {
    uint32_t atoms, capacity;
    float *score;
    uint32_t *heap;
    uint32_t *place; /* in the heap; NONE if it is out, and BARRED if it is not admitted */
    uint32_t count;
    float increment;
} Activity;

#define BARRED (NONE - 1)

/* Returns false when memory runs out. */
bool activity_reserve(Activity *activity, uint32_t atoms);
void activity_free(Activity *activity);

/* Adds the next atom, with a small random score, but does not admit it. */
void activity_add(Activity *activity, Random *random);
void activity_admit(Activity *activity, uint32_t atom);

void activity_bump(Activity *activity, uint32_t atom);

/* Makes all earlier bumps count for `factor` of the later ones. */
void activity_decay(Activity *activity, float factor);

/* Puts an atom back, if it is out. */
void activity_restore(Activity *activity, uint32_t atom);

/* Takes out the most active atom; NONE if there is none. */
uint32_t activity_pop(Activity *activity);

#endif
