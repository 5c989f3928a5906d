#include "engines/parity/echelon.h"

#include <stdlib.h>

static Word *row_at(const Echelon *echelon, uint32_t row) {
    return echelon->matrix + (size_t)row * echelon->words * (echelon->modulus - 1);
}

uint64_t echelon_size(uint32_t modulus, uint32_t columns, uint64_t rows) {
    return (MIN(rows, columns) + 1) * words_for(columns) * (modulus - 1);
}

bool echelon_init(Echelon *echelon, uint32_t modulus, uint32_t columns, uint64_t rows) {
    *echelon = (Echelon){modulus,
                         columns,
                         .words = words_for(columns),
                         .matrix = calloc(echelon_size(modulus, columns, rows), sizeof(Word)),
                         .pivot = calloc(columns, sizeof(uint32_t)),
                         .row = calloc(columns, sizeof(uint32_t))};
    if (echelon->row)
        fill_none(echelon->row, columns);
    return echelon->matrix && echelon->pivot && echelon->row;
}

void echelon_free(Echelon *echelon) {
    free(echelon->matrix);
    free(echelon->pivot);
    free(echelon->row);
    *echelon = (Echelon){0};
}

uint32_t echelon_entry(const Echelon *echelon, uint32_t row, uint32_t column) {
    const Word *const ones = row_at(echelon, row);
    return echelon->modulus == 3 && bit_test(ones + echelon->words, column)
               ? 2
               : bit_test(ones, column);
}

void echelon_add(Echelon *echelon, uint32_t column) {
    Word *const ones = row_at(echelon, echelon->rank) + column / WORD_BITS;
    const uint32_t entry = echelon_entry(echelon, echelon->rank, column);
    if (entry < 2)
        *ones ^= bit_mask(column);
    if (entry > 0 && echelon->modulus == 3)
        ones[echelon->words] ^= bit_mask(column);
}

/* Subtracts from a row the multiple of another that clears the other's pivot. */
static void eliminate(Echelon *echelon, uint32_t row, uint32_t other) {
    const uint32_t factor = echelon_entry(echelon, row, echelon->pivot[other]);
    const uint32_t words = factor == 0 ? 0 : echelon->words;
    Word *const to = row_at(echelon, row);
    const Word *const from = row_at(echelon, other);
    echelon->work += 4 + (uint64_t)words * (echelon->modulus == 2 ? 1 : 4);
    for (uint32_t w = 0; w < words && echelon->modulus == 2; w++)
        to[w] ^= from[w];
    for (uint32_t w = 0; w < words && echelon->modulus == 3; w++) {
        /* Subtracting once is adding the row with its ones and twos exchanged. */
        const Word ones = from[factor == 1 ? words + w : w];
        const Word twos = from[factor == 1 ? w : words + w];
        const Word differ = (to[w] | twos) ^ (to[words + w] | ones);
        const Word sum_is_one = (to[words + w] | twos) ^ differ;
        to[words + w] = (to[w] | ones) ^ differ;
        to[w] = sum_is_one;
    }
}

/* The first column from `from` on in which the row that is being written is not 0, or NONE. */
static uint32_t next_entry(const Echelon *echelon, uint32_t from) {
    const Word *const ones = row_at(echelon, echelon->rank);
    const Word *const twos = ones + (size_t)echelon->words * (echelon->modulus - 2);
    for (uint32_t w = from / WORD_BITS; w < echelon->words; w++) {
        const Word set = (ones[w] | twos[w]) & interval_mask(w, from, echelon->columns);
        if (set)
            return w * WORD_BITS + word_first(set);
    }
    return NONE;
}

uint32_t echelon_close(Echelon *echelon) {
    const uint32_t last = echelon->rank;
    echelon->work += 2 * (uint64_t)echelon->words;
    for (uint32_t c = 0; (c = next_entry(echelon, c)) != NONE; c++, echelon->work += 4)
        if (echelon->row[c] != NONE)
            eliminate(echelon, last, echelon->row[c]);
    const uint32_t pivot = next_entry(echelon, 0);
    if (pivot == NONE)
        return NONE;
    Word *const ones = row_at(echelon, last);
    const bool is_negated = echelon_entry(echelon, last, pivot) == 2;
    for (uint32_t w = 0; is_negated && w < echelon->words; w++) {
        const Word twos = ones[echelon->words + w];
        ones[echelon->words + w] = ones[w];
        ones[w] = twos;
    }
    echelon->pivot[last] = pivot;
    echelon->row[pivot] = echelon->rank++;
    for (uint32_t row = 0; row < last; row++)
        eliminate(echelon, row, last);
    return pivot;
}
