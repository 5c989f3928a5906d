/* The Booleans that stand for a variable in the formula of `treetracker-check --cnf`: one for
 * "x = v" at each declared value, and then one for "x <= v" at each but the last. They are
 * numbered from 1, and negated by their sign, as in DIMACS. */
#ifndef MODEL_BOOLEANS_H
#define MODEL_BOOLEANS_H

#include "model/domain.h"

typedef struct Booleans {
    const Domain *declared; /* NULL for a hole, which has none */
    int32_t first;
} Booleans;

/* Both take the rank of a declared value. */
static inline int32_t boolean_equal(Booleans booleans, uint32_t rank) {
    return booleans.first + (int32_t)rank;
}

static inline int32_t boolean_at_most(Booleans booleans, uint32_t rank) {
    return boolean_equal(booleans, (uint32_t)booleans.declared->size + rank);
}

#endif
