/* The cheapest way to give each row of a square matrix a column of its own, by shortest augmenting
 * paths (Jonker and Volgenant, 1987). The arrays belong to a pool. */
#ifndef GRAPH_ASSIGNMENT_H
#define GRAPH_ASSIGNMENT_H

#include "base/bits.h"
#include "base/pool.h"

typedef struct Assigner {
    int64_t *row_price, *column_price, *distance;
    uint32_t *row_of, *came_from, *columns;
    uint64_t work;
} Assigner;

/* For matrices of up to that many rows. Returns false when memory runs out. */
bool assigner_init(Assigner *assigner, Pool *pool, uint32_t size);

/* Returns the least cost, and takes as much from the rows and columns, so that no cell is negative
 * and every assignment is cheaper by just that. No sum of `size` cells may pass 2^60. */
int64_t assigner_reduce(Assigner *assigner, int64_t *cells, uint32_t size);

#endif
