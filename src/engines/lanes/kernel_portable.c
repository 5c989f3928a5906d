/* The kernel for any processor, in the compiler's generic 16-byte vectors. */
#include "engines/lanes/board.h"

#define VECTOR_BYTES 16
typedef uint64_t Vector __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef float Scores __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef int32_t Sizes __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t Keys __attribute__((vector_size(VECTOR_BYTES)));

/* Subtracting 1 from each lane sets a top bit that was clear only if some lane was empty. */
typedef Vector Vacancy;

KERNEL_INLINE uint64_t lowest_bits(uint32_t lane_bits) {
    return UINT64_MAX / (UINT64_MAX >> (WORD_BITS - lane_bits));
}

KERNEL_INLINE Vacancy no_vacancy(uint32_t lane_bits) {
    (void)lane_bits;
    return (Vacancy){0};
}

KERNEL_INLINE Vacancy note_vacancy(Vacancy found, Vector lanes, uint32_t lane_bits) {
    return found | ((lanes - lowest_bits(lane_bits)) & ~lanes);
}

KERNEL_INLINE bool has_vacancy(Vacancy found, uint32_t lane_bits) {
    return ((found[0] | found[1]) & lowest_bits(lane_bits) << (lane_bits - 1)) != 0;
}

/* The count of each byte's bits, for the four lanes from `shift` on. */
KERNEL_INLINE Keys count_by_byte(const uint8_t *lanes, uint32_t lane_bits, uint32_t shift) {
    Keys bits = {(uint32_t)(lane_read(lanes, 0, lane_bits) >> shift),
                 (uint32_t)(lane_read(lanes, 1, lane_bits) >> shift),
                 (uint32_t)(lane_read(lanes, 2, lane_bits) >> shift),
                 (uint32_t)(lane_read(lanes, 3, lane_bits) >> shift)};
    bits -= (bits >> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333);
    return (bits + (bits >> 4)) & 0x0f0f0f0f;
}

KERNEL_INLINE Sizes lane_sizes(const uint8_t *lanes, uint32_t lane_bits) {
    Keys counts = count_by_byte(lanes, lane_bits, 0);
    if (lane_bits > 32)
        counts += count_by_byte(lanes, lane_bits, 32);
    counts += counts >> 16;
    return (Sizes)((counts + (counts >> 8)) & 0xff);
}

KERNEL_INLINE Keys lesser_keys(Keys one, Keys other) {
    return other ^ ((one ^ other) & (Keys)(one < other));
}

KERNEL_INLINE uint32_t least_key(Keys keys) {
    return MIN(MIN(keys[0], keys[1]), MIN(keys[2], keys[3]));
}

#include "engines/lanes/kernel.h"

KernelStop kernel_portable(Boards *boards, uint64_t node_limit) {
    return search_any_shape(boards, node_limit);
}
