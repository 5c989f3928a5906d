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

/* Takes one more word into a hash. Stored hashes rest on it, so it must not change. */
static inline uint64_t hash_step(uint64_t hash, uint64_t word) {
    return scramble(hash + word);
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

/* The same with no division, for inner loops. It is another sequence than the generators'. */
static inline uint32_t random_index(Random *random, uint32_t bound) {
    return (uint32_t)((random_next(random) >> 32) * bound >> 32);
}

/* Uniform in [0, 1). */
static inline double random_fraction(Random *random) {
    return (double)(int64_t)(random_next(random) >> 11) * 0x1p-53;
}

/* An index, with chances in proportion to the weights. */
static inline uint32_t random_weighted(Random *random, const double *weight, uint32_t count) {
    double left = 0;
    uint32_t chosen = 0;
    for (uint32_t i = 0; i < count; i++)
        left += weight[i];
    for (left *= random_fraction(random); chosen + 1 < count && (left -= weight[chosen]) > 0;)
        chosen++;
    return chosen;
}

/* About exponential, with mean 1. The logarithm is taken in exact steps, so that every machine
 * draws alike. */
static inline double random_exponential(Random *random) {
    const uint64_t bits = random_next(random) | 1;
    const int zeros = __builtin_clzll(bits);
    const double fraction = (double)(int64_t)(bits << zeros << 1 >> 11) * 0x1p-53;
    return 0.6931 * (zeros + 1 - fraction * (1.3466 - 0.3466 * fraction));
}

static inline bool random_chance(Random *random, double probability) {
    return random_fraction(random) < probability;
}

#endif
