#include "base/vec.h"

#include "base/bits.h"
#include "base/pages.h"

void *vec_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    enum { MALLOC_OVERHEAD = 64 };
    size_t bytes = 0;
    if (__builtin_mul_overflow(MAX(needed, *capacity + *capacity / 2 + 4), size, &bytes) ||
        bytes > PTRDIFF_MAX / 2)
        return items;
    if (bytes >= LARGE_BLOCK_BYTES) /* the system aligns a mapping of whole huge pages */
        bytes += -(bytes + MALLOC_OVERHEAD) % HUGE_PAGE_BYTES;
    void *const grown = realloc(items, bytes);
    if (!grown)
        return items;
    pages_advise(grown, bytes);
    *capacity = bytes / size;
    return grown;
}

/* A byte at a time, from the lowest, passing over those in which all keys agree. Returns false when
 * memory runs out. */
static bool sort_by_bytes(uint64_t *keys, size_t count) {
    uint64_t *const spare = malloc(count * sizeof *spare);
    if (!spare)
        return false;
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++)
        differing |= keys[i] ^ keys[0];
    for (uint32_t shift = 0; shift < 64; shift += 8) {
        size_t next[UINT8_MAX + 2] = {0};
        if ((differing >> shift & UINT8_MAX) == 0)
            continue;
        for (size_t i = 0; i < count; i++)
            next[(keys[i] >> shift & UINT8_MAX) + 1]++;
        for (uint32_t byte = 0; byte < UINT8_MAX; byte++)
            next[byte + 1] += next[byte];
        for (size_t i = 0; i < count; i++)
            spare[next[keys[i] >> shift & UINT8_MAX]++] = keys[i];
        memcpy(keys, spare, count * sizeof *keys);
    }
    free(spare);
    return true;
}

/* Most lists are short, where Shell's method (with Ciura's gaps) is the quickest. */
void sort_keys(uint64_t *keys, size_t count) {
    static const size_t gaps[] = {701, 301, 132, 57, 23, 10, 4, 1};
    size_t sorted = 1;
    while (sorted < count && keys[sorted - 1] <= keys[sorted])
        sorted++;
    if (sorted >= count || (count > 150 && sort_by_bytes(keys, count)))
        return;
    for (const size_t *gap = gaps; gap < gaps + COUNT_OF(gaps); gap++)
        for (size_t i = *gap; i < count; i++) {
            const uint64_t key = keys[i];
            size_t at = i;
            for (; at >= *gap && keys[at - *gap] > key; at -= *gap)
                keys[at] = keys[at - *gap];
            keys[at] = key;
        }
}

bool array_grow(void *pointer, size_t old_count, size_t count, size_t size) {
    char *items = NULL;
    memcpy(&items, pointer, sizeof items);
    const bool fresh = items == NULL;
    items = fresh ? calloc(count + 1, size) : realloc(items, (count + 1) * size);
    if (!items)
        return false;
    if (!fresh)
        memset(items + old_count * size, 0, (count - old_count) * size);
    memcpy(pointer, &items, sizeof items);
    return true;
}

/* With the sign bit flipped, the order of the unsigned keys is that of the values. */
void sort_distinct(Integers *values) {
    for (size_t i = 0; i < values->count; i++)
        values->items[i] ^= INT64_MIN;
    sort_keys((uint64_t *)values->items, values->count);
    size_t kept = 0;
    for (size_t i = 0; i < values->count; i++) {
        const int64_t value = values->items[i] ^ INT64_MIN;
        if (kept == 0 || value != values->items[kept - 1])
            values->items[kept++] = value;
    }
    values->count = kept;
}
