/* Shares the time among several ways to make a neighbourhood, by how each has lately fared. */
#ifndef ENGINES_NEIGHBOURHOODS_BANDIT_H
#define ENGINES_NEIGHBOURHOODS_BANDIT_H

#include "base/bits.h"
#include "base/random.h"
#include "tuning/parameters.h"

enum { MOST_ARMS = 16 };

typedef struct Arm {
    double size; /* as a fraction of the basis */
    double gains, work;
    bool is_off;
} Arm;

static inline Arm arm_start(double size) {
    return (Arm){.size = size, .gains = 1, .work = 1};
}

static inline uint32_t arms_choose(const Arm *arms, uint32_t count, Random *random) {
    double rate[MOST_ARMS];
    double best = 0;
    for (uint32_t a = 0; a < count; a++) {
        rate[a] = arms[a].is_off ? 0 : arms[a].gains / arms[a].work;
        best = MAX(best, rate[a]);
    }
    for (uint32_t a = 0; a < count; a++)
        rate[a] += arms[a].is_off ? 0 : parameters.arm_curiosity * best;
    return random_weighted(random, rate, count);
}

/* The number of variables to free. */
static inline uint32_t arm_draw_size(const Arm *arm, uint32_t basis, Random *random) {
    return 1 + (uint32_t)(arm->size * basis + random_fraction(random));
}

static inline void arm_resize(Arm *arm, double factor, uint32_t basis) {
    arm->size = MIN(MAX(arm->size * factor, 1.0 / basis), 1);
}

static inline void arm_record(Arm *arm, bool gained, uint64_t work) {
    arm->gains = parameters.arm_memory * arm->gains + gained +
                 (1 - parameters.arm_memory) * parameters.arm_curiosity;
    arm->work = parameters.arm_memory * arm->work + (double)work;
}

#endif
