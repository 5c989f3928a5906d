/* Static advice on which values to try first. */
#ifndef SEARCH_ADVICE_H
#define SEARCH_ADVICE_H

#include "propagate/choice.h"

/* A score for each live index; higher is more promising. The arrays belong to a pool. */
typedef struct Advice {
    uint32_t *first; /* of each variable's scores */
    float *score;    /* NULL for no advice: lowest index first */
} Advice;

/* The share of the live pairs that an edge forbids, estimated from a bounded number of rows. */
float edge_tightness(const Network *network, uint32_t edge, Word *scratch);

/* These return false when memory runs out. */

/* Scores a value by the logarithm of the share of its neighbours' assignments that it allows. */
bool advise_by_promise(Advice *advice, Pool *pool, const Network *network);

/* Scores a value by its share of the solutions of a spanning tree of the tightest edges (Dechter
 * and Pearl, 1987). The network must be arc consistent. */
bool advise_by_tree_counts(Advice *advice, Pool *pool, const Network *network);

static inline float advice_score(const Advice *advice, uint32_t x, uint32_t a) {
    return advice->score ? advice->score[advice->first[x] + a] : 0;
}

/* The best member of a set that is not empty; the lowest of equals. */
uint32_t advice_best(const Advice *advice, uint32_t x, const Word *values, uint32_t words);

/* The choice that the advice suggests for any variable with several values. */
static inline Choice advice_choice(const Advice *advice, const Store *store, uint32_t x) {
    return store_is_listed(store, x)
               ? choice_of(store, x,
                           advice_best(advice, x, store_domain(store, x), store_words(store, x)))
               : choice_towards(store, x, NO_PREFERENCE);
}

#endif
