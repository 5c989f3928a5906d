/* Seeded random numbers (SplitMix64). A seed gives the same sequence on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

/* A bijection in which each input bit affects every output bit. */
static inline uint64_t scramble(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static inline Random random_seeded(uint64_t seed) {
    return (Random){scramble(seed)};
}

static inline uint64_t random_next(Random *random) {
    random->state += 0x9e3779b97f4a7c15U;
    return scramble(random->state);
}

/* Uniform in [0, bound), with a bias below 2^-32. */
static inline uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)(random_next(random) % bound);
}

/* Uniform in [0, 1). */
static inline double random_fraction(Random *random) {
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

static inline bool random_chance(Random *random, double probability) {
    return random_fraction(random) < probability;
}

#endif
