/* The kernel for AVX-512 (BW, VL and VPOPCNTDQ). Only this file is compiled for it. */
#include "engines/lanes/board.h"

#include <immintrin.h>

#define VECTOR_BYTES 64
typedef __m512i Vector;
typedef __m512 Scores;
typedef int32_t Sizes __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t Keys __attribute__((vector_size(VECTOR_BYTES)));

/* The least lane so far at each place. */
typedef Vector Vacancy;

KERNEL_INLINE Vacancy no_vacancy(uint32_t lane_bits) {
    (void)lane_bits;
    return _mm512_set1_epi32(-1);
}

KERNEL_INLINE Vacancy note_vacancy(Vacancy least, Vector lanes, uint32_t lane_bits) {
    switch (lane_bits) {
    case 8:
        return _mm512_min_epu8(least, lanes);
    case 16:
        return _mm512_min_epu16(least, lanes);
    case 32:
        return _mm512_min_epu32(least, lanes);
    default:
        return _mm512_min_epu64(least, lanes);
    }
}

KERNEL_INLINE bool has_vacancy(Vacancy least, uint32_t lane_bits) {
    switch (lane_bits) {
    case 8:
        return _mm512_testn_epi8_mask(least, least) != 0;
    case 16:
        return _mm512_testn_epi16_mask(least, least) != 0;
    case 32:
        return _mm512_testn_epi32_mask(least, least) != 0;
    default:
        return _mm512_testn_epi64_mask(least, least) != 0;
    }
}

KERNEL_INLINE Sizes lane_sizes(const void *lanes, uint32_t lane_bits) {
    const Vector *const whole = lanes;
    switch (lane_bits) {
    case 8:
        return (Sizes)_mm512_popcnt_epi32(_mm512_cvtepu8_epi32(_mm_load_si128(lanes)));
    case 16:
        return (Sizes)_mm512_popcnt_epi32(_mm512_cvtepu16_epi32(_mm256_load_si256(lanes)));
    case 32:
        return (Sizes)_mm512_popcnt_epi32(whole[0]);
    default:
        return (Sizes)_mm512_permutex2var_epi32(
            _mm512_popcnt_epi64(whole[0]),
            _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30),
            _mm512_popcnt_epi64(whole[1]));
    }
}

KERNEL_INLINE Keys lesser_keys(Keys one, Keys other) {
    return (Keys)_mm512_min_epu32((Vector)one, (Vector)other);
}

KERNEL_INLINE uint32_t least_key(Keys keys) {
    return _mm512_reduce_min_epu32((Vector)keys);
}

#include "engines/lanes/kernel.h"

KernelStop kernel_avx512(Boards *boards, uint64_t node_limit) {
    return search_any_shape(boards, node_limit);
}
