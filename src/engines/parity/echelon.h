/* Rows over the integers modulo 2 or 3, kept in reduced echelon form as they come. Its owner calls
 * echelon_free, even if echelon_init failed. */
#ifndef ENGINES_PARITY_ECHELON_H
#define ENGINES_PARITY_ECHELON_H

#include "base/bits.h"

typedef struct Echelon {
    uint32_t modulus, columns;
    uint32_t rank; /* It is also the number of the row that is being written. */

    /* A row is the set of the columns that hold 1, and modulo 3 then the set that holds 2. */
    Word *matrix;
    uint32_t words;  /* of one set */
    uint32_t *pivot; /* of each row */
    uint32_t *row;   /* of each column: that whose pivot it is, or NONE */
    uint64_t work;
} Echelon;

/* The words that a matrix needs, if it is given so many rows. */
uint64_t echelon_size(uint32_t modulus, uint32_t columns, uint64_t rows);

/* Returns false when memory runs out. */
bool echelon_init(Echelon *echelon, uint32_t modulus, uint32_t columns, uint64_t rows);
void echelon_free(Echelon *echelon);

/* Adds 1 to a column of the row that is being written. */
void echelon_add(Echelon *echelon, uint32_t column);

/* Ends that row. Returns its pivot, or NONE if it follows from the others. */
uint32_t echelon_close(Echelon *echelon);

uint32_t echelon_entry(const Echelon *echelon, uint32_t row, uint32_t column);

#endif
