/* Allocations that are released together. A failure is remembered, so that a function can make
 * all its allocations and test `failed` once. A zeroed Pool is an empty one. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* The unused end of a block that requests share. */
typedef struct SharedBlock {
    char *start;
    size_t left;
    size_t demand; /* what such requests have asked for so far, which sizes the next block */
} SharedBlock;

typedef struct Pool {
    struct PoolBlock *blocks;
    /* The smallest requests share blocks of their own, so that a pass over many headers does not
     * stride across their contents. */
    SharedBlock shared[2];
    size_t bytes; /* taken from the system so far */
    bool failed;
} Pool;

/* Zeroed memory, aligned for any scalar, or NULL. A count of zero gives a valid pointer. */
void *pool_alloc(Pool *pool, size_t count, size_t size);

/* The same, aligned to a cache line, and so for any vector. */
void *pool_alloc_aligned(Pool *pool, size_t count, size_t size);

void *pool_copy(Pool *pool, const void *items, size_t count, size_t size);

char *pool_format(Pool *pool, const char *format, ...) __attribute__((format(printf, 2, 3)));

void pool_release(Pool *pool);

/* Points `pointer` at `count` zeroed items of its own type. */
#define POOL_ARRAY(pool, pointer, count) ((pointer) = pool_alloc(pool, count, sizeof *(pointer)))

#endif
