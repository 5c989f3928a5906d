/* Growable arrays. A zeroed VEC is empty; its owner calls VEC_FREE. Each operation that can grow
 * the array yields false, and changes nothing, when memory runs out. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef VEC(uint32_t) Indices;
typedef VEC(int64_t) Integers;

/* Returns the array, moved if it grew; `*capacity` is unchanged if it could not. */
void *vec_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `needed` items in all. */
#define VEC_RESERVE(vec, needed)                                                                   \
    ((vec).capacity >= (needed) ||                                                                 \
     ((vec).items = vec_grow((vec).items, &(vec).capacity, needed, sizeof *(vec).items),           \
      (vec).capacity >= (needed)))

#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, (vec).count + 1) &&                                                          \
     ((vec).items[(vec).count] = (__VA_ARGS__), (vec).count++, true))

#define VEC_APPEND(vec, source, length)                                                            \
    (VEC_RESERVE(vec, (vec).count + (length) + 1) &&                                               \
     (vec_copy((vec).items + (vec).count, source, (length) * sizeof *(vec).items),                 \
      (vec).count += (length), true))

#define VEC_LAST(vec) ((vec).items[(vec).count - 1])

#define VEC_FREE(vec) (free((vec).items), (vec).items = NULL, (vec).count = (vec).capacity = 0)

/* Lengthens an array from malloc, or NULL, with zeros. `pointer` is the address of the pointer to
 * it. Returns false, and changes nothing, when memory runs out. */
bool array_grow(void *pointer, size_t old_count, size_t count, size_t size);

#define ARRAY_GROW(array, old_count, count) array_grow(&(array), old_count, count, sizeof *(array))

/* memcpy and qsort, which may not be given the null pointer of an empty array. */
static inline void vec_copy(void *to, const void *from, size_t bytes) {
    if (to && from)
        memcpy(to, from, bytes);
}

static inline void sort_items(void *items, size_t count, size_t size,
                              int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

/* Sorts in increasing order. A key in the high half and an index in the low half sorts indices. */
void sort_keys(uint64_t *keys, size_t count);

/* The same for values, whose repeats are removed. */
void sort_distinct(Integers *values);

static inline uint32_t key_high(uint64_t key) {
    return (uint32_t)(key >> 32);
}

static inline uint32_t key_low(uint64_t key) {
    return (uint32_t)key;
}

static inline uint64_t make_key(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

#endif
