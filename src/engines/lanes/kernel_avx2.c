/* The kernel for AVX2. Only this file is compiled for it. */
#include "engines/lanes/board.h"

#include <immintrin.h>

#define VECTOR_BYTES 32
typedef __m256i Vector;
typedef __m256 Scores;
typedef int32_t Sizes __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t Keys __attribute__((vector_size(VECTOR_BYTES)));

/* All ones at each place where a lane was empty. */
typedef Vector Vacancy;

KERNEL_INLINE Vacancy no_vacancy(uint32_t lane_bits) {
    (void)lane_bits;
    return _mm256_setzero_si256();
}

KERNEL_INLINE Vacancy note_vacancy(Vacancy found, Vector lanes, uint32_t lane_bits) {
    const Vector zero = _mm256_setzero_si256();
    switch (lane_bits) {
    case 8:
        return found | _mm256_cmpeq_epi8(lanes, zero);
    case 16:
        return found | _mm256_cmpeq_epi16(lanes, zero);
    case 32:
        return found | _mm256_cmpeq_epi32(lanes, zero);
    default:
        return found | _mm256_cmpeq_epi64(lanes, zero);
    }
}

KERNEL_INLINE bool has_vacancy(Vacancy found, uint32_t lane_bits) {
    (void)lane_bits;
    return _mm256_movemask_epi8(found) != 0;
}

/* Looks up the count of each half byte, and adds those of each 32 bits. */
KERNEL_INLINE Vector count_bits(Vector bits) {
    const Vector table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const Vector low = _mm256_set1_epi8(0x0f);
    const Vector bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(table, bits & low),
                        _mm256_shuffle_epi8(table, _mm256_srli_epi16(bits, 4) & low));
    return _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)),
                             _mm256_set1_epi16(1));
}

KERNEL_INLINE Sizes lane_sizes(const void *lanes, uint32_t lane_bits) {
    const Vector *const whole = lanes;
    switch (lane_bits) {
    case 8:
        return (Sizes)count_bits(_mm256_cvtepu8_epi32(_mm_loadl_epi64(lanes)));
    case 16:
        return (Sizes)count_bits(_mm256_cvtepu16_epi32(_mm_load_si128(lanes)));
    case 32:
        return (Sizes)count_bits(whole[0]);
    default:
        return (Sizes)_mm256_permute4x64_epi64(
            _mm256_hadd_epi32(count_bits(whole[0]), count_bits(whole[1])), _MM_SHUFFLE(3, 1, 2, 0));
    }
}

KERNEL_INLINE Keys lesser_keys(Keys one, Keys other) {
    return (Keys)_mm256_min_epu32((Vector)one, (Vector)other);
}

KERNEL_INLINE uint32_t least_key(Keys keys) {
    __m128i least = _mm_min_epu32(_mm256_castsi256_si128((Vector)keys),
                                  _mm256_extracti128_si256((Vector)keys, 1));
    least = _mm_min_epu32(least, _mm_shuffle_epi32(least, _MM_SHUFFLE(1, 0, 3, 2)));
    least = _mm_min_epu32(least, _mm_shuffle_epi32(least, _MM_SHUFFLE(2, 3, 0, 1)));
    return (uint32_t)_mm_cvtsi128_si32(least);
}

#include "engines/lanes/kernel.h"

KernelStop kernel_avx2(Boards *boards, uint64_t node_limit) {
    return search_any_shape(boards, node_limit);
}
