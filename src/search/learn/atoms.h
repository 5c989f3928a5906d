/* The atoms that stand for a network's values: "x = a" for each live value, and, for the variables
 * that need them, a ladder of "x is at most its r-th live value". The arrays belong to the pool of
 * the clauses. */
#ifndef SEARCH_LEARN_ATOMS_H
#define SEARCH_LEARN_ATOMS_H

#include "model/network.h"
#include "search/learn/clauses.h"

typedef struct Atoms {
    const Network *network;
    Clauses *clauses;
    uint32_t *first;  /* the first value atom of each variable; they follow in order of index */
    uint32_t *index;  /* of each value atom */
    uint32_t *before; /* for each word of the network: the value atom of its first live value */
    Literal *ladder;  /* the first rung of each variable, or 0 */
    Literal *buffer;  /* room for a clause over two variables or one clique */
} Atoms;

/* Makes the value atoms, and the clauses that give each variable exactly one value. Returns false
 * when memory runs out. */
bool atoms_init(Atoms *atoms, Clauses *clauses, const Network *network);

/* "x is at most its live value of this rank", for any rank. Makes the ladder if there is none. */
Literal atoms_at_most(Atoms *atoms, uint32_t x, int64_t rank);

static inline uint32_t atoms_count(const Atoms *atoms, uint32_t x) {
    return atoms->first[x + 1] - atoms->first[x];
}

/* "x = a", for a live index. */
static inline Literal atoms_equal(const Atoms *atoms, uint32_t x, uint32_t a) {
    const uint32_t at = atoms->network->offset[x] + a / WORD_BITS;
    return 2 * (atoms->before[at] + word_count(atoms->network->live[at] & (bit_mask(a) - 1)));
}

#define ADD_CLAUSE(atoms, ...)                                                                     \
    clauses_add((atoms)->clauses, (Literal[]){__VA_ARGS__},                                        \
                sizeof((Literal[]){__VA_ARGS__}) / sizeof(Literal))

#endif
