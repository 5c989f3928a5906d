/* Tables over two variables, as written. They are nearly all of a large binary file, so they do not
 * go on its tape: a dense one takes a bit for each pair of declared values, which the rows of its
 * group share. A zeroed Pairs is empty; its owner calls pairs_free. */
#ifndef XCSP_PAIRS_H
#define XCSP_PAIRS_H

#include "xcsp/tape.h"

enum { PAIRS_PAGE_WORDS = 4096 };

typedef struct PairScope {
    uint32_t x : 31;
    uint32_t opens_matrix : 1; /* Otherwise it has the matrix of the scope before. */
    uint32_t y : 31;
    uint32_t supports : 1;
} PairScope;

typedef struct Pairs {
    VEC(PairScope) scopes;
    /* The matrices, end to end. The pair of ranks (a, b) has bit a * |D(y)| + b of its own. They
     * are cut into pages, since one array would leave holes in the heap as it grew. */
    VEC(Word *) pages;
    uint64_t bit_count;
    Tape sparse; /* the tables that have no matrix */

    /* The latest matrix. */
    uint64_t first_bit, serial;
    const Domain *x, *y;
    bool is_open; /* More of its table is to come. */
} Pairs;

/* Takes an extension, or an instalment of one, over two distinct variables with these declared
 * domains, each of fewer than 2^32 values. */
bool pairs_record(Pairs *pairs, const Constraint *constraint, const Domain *x, const Domain *y,
                  Error *error);

void pairs_free(Pairs *pairs);

static inline Word *pairs_word(const Pairs *pairs, uint64_t word) {
    return pairs->pages.items[word / PAIRS_PAGE_WORDS] + word % PAIRS_PAGE_WORDS;
}

#endif
