/* Counts the solutions of trees exactly, by sums and products from the leaves up. A zeroed
 * TreeCounter is ready; its owner calls tree_counter_free. */
#ifndef TREE_COUNT_H
#define TREE_COUNT_H

#include "base/product.h"
#include "tree/tree.h"

typedef struct TreeCounter {
    /* A stack of tables: for each value of a position, the solutions of the children done so far.
     * The largest subtree is done first, so it is never deeper than log n. */
    VEC(Product) cells; /* all initialised; `count` is how many are in use */
    size_t initialised;
    Indices owners; /* the position of each table */
    VEC(Word) scratch;
} TreeCounter;

/* Counts the tree at position `root` within `domains`, which is laid out as the network's. Returns
 * false when memory runs out. */
bool tree_count(TreeCounter *counter, const Tree *tree, const Word *domains, uint32_t root,
                mpz_t count);

void tree_counter_free(TreeCounter *counter);

#endif
