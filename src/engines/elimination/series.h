/* A series has an entry for each slot of the budgets, from 0 on. Eliminating a variable adds series
 * up, and joining two parts multiplies them, as polynomials that are cut off at some length. */
#ifndef ENGINES_ELIMINATION_SERIES_H
#define ENGINES_ELIMINATION_SERIES_H

#include "base/vec.h"
#include "model/objective.h"

#include <gmp.h>

/* An entry is a count of `width` limbs, or else a least cost. Zeroed, it stands for no solution. */
typedef struct Series {
    mp_limb_t *limbs;
    uint32_t slots, width;
} Series;

/* A cost is shifted so that it is never 0. */
static inline mp_limb_t cost_entry(int64_t cost) {
    return (mp_limb_t)(cost + MAX_MAGNITUDE + 1);
}

static inline int64_t entry_cost(mp_limb_t entry) {
    return (int64_t)entry - MAX_MAGNITUDE - 1;
}

/* How entries are combined. Its owner calls arithmetic_free. */
typedef struct Arithmetic {
    bool counts;
    ObjectiveKind kind; /* of the costs */
    VEC(mp_limb_t) scratch;
    uint64_t work;
} Arithmetic;

/* Adds a series that is moved up by some slots, and has a weight or one more cost. */
void series_add(Arithmetic *arithmetic, Series to, Series from, uint64_t shift, uint64_t weight,
                int64_t cost);

/* Adds a product. Returns false when memory runs out. */
bool series_add_product(Arithmetic *arithmetic, Series to, Series one, Series other);

/* The bits of its largest count. */
uint64_t series_bits(Series series);

void arithmetic_free(Arithmetic *arithmetic);

#endif
