/* Sets of small integers, stored as arrays of words that the caller owns. Bits past the size of a
 * set are always zero. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Holds any product of two 64-bit integers, and any sum of a list of them. */
__extension__ typedef __int128 Exact;

typedef uint64_t Word;

#define WORD_BITS 64U

/* The index that stands for "no variable", "no value" and so on. */
#define NONE UINT32_MAX

static inline void fill_none(uint32_t *items, size_t count) {
    __builtin_memset(items, UINT8_MAX, count * sizeof *items);
}

/* Negative, zero or positive, as qsort wants. */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Visits the members in increasing order. The body may remove members. */
#define FOR_EACH_BIT(bit, set, words)                                                              \
    for (uint32_t bit = bits_next(set, words, 0); (bit) != NONE;                                   \
         (bit) = bits_next(set, words, (bit) + 1))

static inline uint32_t words_for(uint32_t bits) {
    return (bits + WORD_BITS - 1) / WORD_BITS;
}

/* Plain x86-64 does not promise the instruction, so the builtin is a slow library call there.
 * Asking the processor is one predictable branch. */
static inline uint32_t word_count(Word word) {
#if defined(__POPCNT__) || !defined(__x86_64__)
    return (uint32_t)__builtin_popcountll(word);
#else
    if (__builtin_expect(__builtin_cpu_supports("popcnt") != 0, 1)) {
        __asm__ volatile("popcnt %0, %0" : "+r"(word) : : "cc");
        return (uint32_t)word;
    }
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (uint32_t)((word * 0x0101010101010101U) >> 56);
#endif
}

/* The lowest and the highest member of a word that is not zero. */
static inline uint32_t word_first(Word word) {
    return (uint32_t)__builtin_ctzll(word);
}

static inline uint32_t word_last(Word word) {
    return WORD_BITS - 1 - (uint32_t)__builtin_clzll(word);
}

static inline Word bit_mask(uint32_t bit) {
    return (Word)1 << (bit % WORD_BITS);
}

static inline bool bit_test(const Word *set, uint32_t bit) {
    return (set[bit / WORD_BITS] & bit_mask(bit)) != 0;
}

static inline void bit_set(Word *set, uint32_t bit) {
    set[bit / WORD_BITS] |= bit_mask(bit);
}

static inline void bit_clear(Word *set, uint32_t bit) {
    set[bit / WORD_BITS] &= ~bit_mask(bit);
}

/* The least member of both sets that is at least `from`, or NONE. */
static inline uint32_t bits_next_common(const Word *one, const Word *other, uint32_t words,
                                        uint32_t from) {
    Word wanted = ~(bit_mask(from) - 1);
    for (uint32_t w = from / WORD_BITS; w < words; w++) {
        const Word found = one[w] & other[w] & wanted;
        if (found)
            return w * WORD_BITS + word_first(found);
        wanted = ~(Word)0;
    }
    return NONE;
}

static inline uint32_t bits_next(const Word *set, uint32_t words, uint32_t from) {
    return bits_next_common(set, set, words, from);
}

static inline uint32_t bits_last(const Word *set, uint32_t words) {
    while (words-- > 0)
        if (set[words])
            return words * WORD_BITS + word_last(set[words]);
    return NONE;
}

static inline bool bits_meet(const Word *one, const Word *other, uint32_t words) {
    return bits_next_common(one, other, words, 0) != NONE;
}

static inline bool bits_empty(const Word *set, uint32_t words) {
    return bits_next(set, words, 0) == NONE;
}

static inline bool bits_within(const Word *part, const Word *whole, uint32_t words) {
    for (uint32_t w = 0; w < words; w++)
        if (part[w] & ~whole[w])
            return false;
    return true;
}

static inline uint32_t bits_count(const Word *set, uint32_t words) {
    uint32_t count = 0;
    for (uint32_t w = 0; w < words; w++)
        count += word_count(set[w]);
    return count;
}

/* The bits of word `w` that lie in [from, to), where that word meets the interval. */
static inline Word interval_mask(uint32_t w, uint32_t from, uint32_t to) {
    const Word low = w == from / WORD_BITS ? bit_mask(from) - 1 : 0;
    const Word high = w == to / WORD_BITS ? bit_mask(to) - 1 : ~(Word)0;
    return high & ~low;
}

static inline uint32_t bits_count_between(const Word *set, uint32_t from, uint32_t to) {
    uint32_t count = 0;
    for (uint32_t w = from / WORD_BITS; w * WORD_BITS < to; w++)
        count += word_count(set[w] & interval_mask(w, from, to));
    return count;
}

static inline void bits_clear_between(Word *set, uint32_t from, uint32_t to) {
    for (uint32_t w = from / WORD_BITS; w * WORD_BITS < to; w++)
        set[w] &= ~interval_mask(w, from, to);
}

/* Makes the set {0, ..., size - 1}. */
static inline void bits_fill(Word *set, uint32_t size) {
    for (uint32_t w = 0; w * WORD_BITS < size; w++)
        set[w] = interval_mask(w, 0, size);
}

/* Most sets are one word long, where a call to memcpy or memset would be most of the cost. */
static inline void bits_copy(Word *to, const Word *from, uint32_t words) {
    if (words == 1)
        to[0] = from[0];
    else
        __builtin_memcpy(to, from, words * sizeof *to);
}

static inline void bits_zero(Word *set, uint32_t words) {
    if (words == 1)
        set[0] = 0;
    else
        __builtin_memset(set, 0, words * sizeof *set);
}

static inline void bits_and(Word *set, const Word *other, uint32_t words) {
    for (uint32_t w = 0; w < words; w++)
        set[w] &= other[w];
}

static inline void bits_or(Word *set, const Word *other, uint32_t words) {
    for (uint32_t w = 0; w < words; w++)
        set[w] |= other[w];
}

/* Removes the members of `other`, and tells whether any member is left. */
static inline bool bits_subtract(Word *set, const Word *other, uint32_t words) {
    Word left = 0;
    for (uint32_t w = 0; w < words; w++) {
        set[w] &= ~other[w];
        left |= set[w];
    }
    return left != 0;
}

#endif
