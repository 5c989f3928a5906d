/* Items grouped by a small key, in the order of their numbers. The arrays belong to a pool. */
#ifndef BASE_BUCKETS_H
#define BASE_BUCKETS_H

#include "base/bits.h"
#include "base/pool.h"

/* The items with key k are item[first[k]] to item[first[k + 1] - 1]. */
typedef struct Buckets {
    uint32_t *first;
    uint32_t *item;
} Buckets;

/* Groups the items 0 to count - 1, leaving out those whose key is NONE. Returns false when memory
 * runs out. */
bool buckets_build(Buckets *buckets, Pool *pool, const uint32_t *key, uint32_t count,
                   uint32_t keys);

static inline uint32_t bucket_size(const Buckets *buckets, uint32_t key) {
    return buckets->first[key + 1] - buckets->first[key];
}

static inline uint32_t *bucket_items(const Buckets *buckets, uint32_t key) {
    return buckets->item + buckets->first[key];
}

#endif
