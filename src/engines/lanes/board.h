/* The data of lane-packed forward checking, as its kernels see it.
 *
 * All the domains lie side by side in a few vectors, one lane each; that is a board. The row of a
 * value is a board too, holding what the value allows of every variable, so an assignment is a few
 * ANDs and a test for an empty lane. Each depth has its own board, so nothing is ever undone.
 * Domains of more than 64 values continue in further planes of lanes. */
#ifndef ENGINES_LANES_BOARD_H
#define ENGINES_LANES_BOARD_H

#include "base/bits.h"

enum {
    CHUNK_BYTES = 64,  /* Planes are whole chunks on every vector path, so all search alike. */
    SCORE_GROUP = 16,  /* Scores come in whole groups, for the same reason. */
    MOST_LANES = 1024, /* A lane's number rides in the low bits of its score. */
    MOST_PLANES = 4
};

/* A variable under assignment. */
typedef struct Level {
    Word untried[MOST_PLANES]; /* its values that empty no lane */
    uint32_t variable;
    uint32_t choices;     /* how many there were */
    uint32_t open_cutset; /* cutset variables left once it is assigned */
} Level;

typedef struct Boards {
    uint32_t lane_bits, planes;
    uint32_t plane_bytes;
    uint32_t scores; /* variables, rounded up to whole groups */

    const uint8_t *rows;
    const uint32_t *first_row; /* of each variable */
    const float *weights;      /* for each variable, what its assignment takes from each degree */
    const bool *in_cutset;

    uint8_t *board; /* at each depth */
    float *degrees; /* at each depth: the weight of the edges to free variables; < 0 if assigned */

    Level *level;   /* level d leads from board d to board d + 1; level 0 is a sentinel */
    uint32_t depth; /* of the deepest level */
    bool fresh;     /* board depth + 1 is ready, and has no level yet */
    uint64_t nodes; /* values tried */
} Boards;

typedef enum KernelStop {
    KERNEL_PAUSED,
    KERNEL_EXHAUSTED,
    KERNEL_CUTSET_ASSIGNED /* in board depth + 1; the next call goes on past it */
} KernelStop;

/* Searches until `nodes` reaches the limit. There is one kernel for each vector path. */
typedef KernelStop Kernel(Boards *boards, uint64_t node_limit);

Kernel kernel_portable, kernel_avx2, kernel_avx512;

#define KERNEL_INLINE static inline __attribute__((always_inline))

static inline size_t board_bytes(const Boards *boards) {
    return (size_t)boards->plane_bytes * boards->planes;
}

/* One plane's part of a domain. */
static inline Word lane_read(const uint8_t *plane, uint32_t x, uint32_t lane_bits) {
    typedef uint16_t __attribute__((may_alias)) Lane16;
    typedef uint32_t __attribute__((may_alias)) Lane32;
    typedef uint64_t __attribute__((may_alias)) Lane64;
    const void *const lanes = plane;
    switch (lane_bits) {
    case 8:
        return plane[x];
    case 16:
        return ((const Lane16 *)lanes)[x];
    case 32:
        return ((const Lane32 *)lanes)[x];
    default:
        return ((const Lane64 *)lanes)[x];
    }
}

#endif
