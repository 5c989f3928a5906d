/* The paths through one number of nodes. Of those that have the same nodes and the same last one,
 * it keeps just the ones that no other matches in cost and in every quantity. A zeroed Stage with
 * its `width` set is empty; its owner calls stage_free. */
#ifndef ENGINES_SUBSETS_STAGE_H
#define ENGINES_SUBSETS_STAGE_H

#include "base/intern.h"

typedef struct Stage {
    uint32_t width;  /* of a path: its cost, and then its quantities */
    Interner states; /* a set of nodes, and then a word for the last */
    Indices latest;  /* path of each state */
    Indices earlier; /* for each path: the next of its state, or NONE */
    Integers amounts;
    uint64_t work;
} Stage;

/* Returns false when memory runs out. */
bool stage_offer(Stage *stage, const Word *state, uint32_t words, const int64_t *amounts);

/* Leaves it empty. */
void stage_free(Stage *stage);

static inline int64_t *path_amounts(const Stage *stage, uint32_t path) {
    return stage->amounts.items + (size_t)path * stage->width;
}

#endif
