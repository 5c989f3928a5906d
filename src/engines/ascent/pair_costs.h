/* A quadratic assignment in normal form: each of `size` items takes a place of its own, at
 *
 *     floor + sum of own[item, place] + sum over the pairs of joint[item, place, other, its place],
 *
 * with no term negative. So the floor is a lower bound, and costs are moved to raise it (Hahn and
 * Grant, 1998). Lowering any term keeps it one, which is how the terms stay within 32 bits. The
 * arrays belong to a pool. */
#ifndef ENGINES_ASCENT_PAIR_COSTS_H
#define ENGINES_ASCENT_PAIR_COSTS_H

#include "graph/assignment.h"

/* No term is larger. */
enum { LARGEST_TERM = 1 << 29 };

typedef struct PairCosts {
    uint32_t size;
    int64_t floor;
    int64_t *own;
    int32_t *joint; /* a square for each item and each before it; see joint_square */
} PairCosts;

/* All zeros. Returns false when memory runs out. */
bool pair_costs_init(PairCosts *costs, Pool *pool, uint32_t size);

/* One sweep moves what the pairs are sure to cost to the items, and from those to the floor. The
 * first gives at least the bound of Gilmore (1962) and Lawler (1963). It is made in a step for each
 * item, and then closed. `scratch` has room for a square. */
void sweep_item(PairCosts *costs, uint32_t item, Assigner *assigner, int64_t *scratch);
void close_sweep(PairCosts *costs, Assigner *assigner);

/* To be called before any sweep but the first: hands the costs of the items back to the pairs. */
void spread_own_costs(PairCosts *costs);

/* Writes what is left, with one item less, once an item has a place. */
void place_item(PairCosts *rest, const PairCosts *costs, uint32_t item, uint32_t place);

/* It has a row for each place of the item, which must come after the other. */
static inline int32_t *joint_square(const PairCosts *costs, uint32_t later, uint32_t earlier) {
    return costs->joint + ((size_t)later * (later - 1) / 2 + earlier) * costs->size * costs->size;
}

static inline uint64_t joint_cells(uint64_t size) {
    return size * (size - 1) / 2 * size * size;
}

#endif
