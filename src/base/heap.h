/* A heap of 64-bit keys, least first. A zeroed Heap is empty; its owner calls VEC_FREE. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "base/vec.h"

typedef VEC(uint64_t) Heap;

/* Returns false when memory runs out, which it cannot right after a pop. */
bool heap_push(Heap *heap, uint64_t key);

/* The heap must not be empty. */
uint64_t heap_pop(Heap *heap);

/* A 32-bit key that orders like a float that is not negative. */
static inline uint32_t float_key(float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

#endif
