#include "base/buckets.h"

bool buckets_build(Buckets *buckets, Pool *pool, const uint32_t *key, uint32_t count,
                   uint32_t keys) {
    if (!POOL_ARRAY(pool, buckets->first, (size_t)keys + 1) ||
        !POOL_ARRAY(pool, buckets->item, count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (key[i] != NONE)
            buckets->first[key[i]]++;
    for (uint32_t k = 0; k < keys; k++)
        buckets->first[k + 1] += buckets->first[k];
    for (uint32_t i = count; i-- > 0;)
        if (key[i] != NONE)
            buckets->item[--buckets->first[key[i]]] = i;
    return true;
}
