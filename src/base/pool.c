#include "base/pool.h"

#include "base/bits.h"
#include "base/pages.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCALAR_ALIGNMENT = 8,
    CACHE_LINE = 64,
    BULKY_BYTES = 512,
    SMALLEST_BLOCK = 4 << 10,
    LARGEST_BLOCK = 16 << 20
};

typedef struct PoolBlock {
    struct PoolBlock *next;
    size_t mapped_bytes; /* 0 if it came from calloc */
    max_align_t items[];
} PoolBlock;

/* AddressSanitizer sees an overrun only if each request has a block to itself. */
#ifdef POOL_SEPARATE_BLOCKS
static const bool share_blocks = false;
#else
static const bool share_blocks = true;
#endif

static char *add_block(Pool *pool, size_t bytes) {
    const size_t total = sizeof(PoolBlock) + bytes;
    void *const mapped = share_blocks && total >= LARGE_BLOCK_BYTES ? pages_map(total) : NULL;
    /* At a memory limit, the heap may still have a hole that is large enough. */
    PoolBlock *const block = mapped ? mapped : calloc(1, total);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    pool->bytes += bytes;
    block->mapped_bytes = mapped ? total : 0;
    return (char *)block->items;
}

static bool total_bytes(Pool *pool, size_t count, size_t size, size_t *bytes) {
    if (!__builtin_mul_overflow(count, size, bytes) && *bytes <= PTRDIFF_MAX / 2)
        return true;
    pool->failed = true;
    return false;
}

/* A large array says nothing of the requests to come, so it does not enlarge the shared blocks. */
void *pool_alloc(Pool *pool, size_t count, size_t size) {
    size_t bytes = 0;
    if (!total_bytes(pool, count, size, &bytes))
        return NULL;
    if (!share_blocks)
        return add_block(pool, bytes);
    bytes += -bytes % SCALAR_ALIGNMENT;
    SharedBlock *const shared = &pool->shared[bytes >= BULKY_BYTES];
    shared->demand += bytes < LARGE_BLOCK_BYTES ? bytes : 0;
    if (!shared->start || bytes > shared->left) {
        const size_t block_bytes = MIN(MAX(shared->demand / 4, SMALLEST_BLOCK), LARGEST_BLOCK);
        if (bytes > block_bytes / 4)
            return add_block(pool, bytes);
        shared->start = add_block(pool, block_bytes);
        if (!shared->start)
            return NULL;
        shared->left = block_bytes;
    }
    char *const items = shared->start;
    shared->start += bytes;
    shared->left -= bytes;
    return items;
}

void *pool_alloc_aligned(Pool *pool, size_t count, size_t size) {
    size_t bytes = 0;
    if (!total_bytes(pool, count, size, &bytes))
        return NULL;
    char *const items = pool_alloc(pool, bytes + CACHE_LINE, 1);
    return items ? items + -(uintptr_t)items % CACHE_LINE : NULL;
}

void *pool_copy(Pool *pool, const void *items, size_t count, size_t size) {
    void *const copy = pool_alloc(pool, count, size);
    if (copy && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *pool_format(Pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t bytes = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *const text = pool_alloc(pool, bytes, 1);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, bytes, format, arguments);
        va_end(arguments);
    }
    return text;
}

void pool_release(Pool *pool) {
    while (pool->blocks) {
        PoolBlock *const next = pool->blocks->next;
        if (pool->blocks->mapped_bytes > 0)
            pages_unmap(pool->blocks, pool->blocks->mapped_bytes);
        else
            free(pool->blocks);
        pool->blocks = next;
    }
    *pool = (Pool){0};
}
