/* Naive backtrack (the paper's Figure 1), and the cycle-cutset method on top of it (section 3),
 * with every constraint test counted. */
#ifndef PAPER_NAIVE_H
#define PAPER_NAIVE_H

#include "graph/order.h"
#include "model/outcome.h"
#include "tree/tree.h"

typedef struct NaiveRun {
    OrderKind order;
    uint64_t check_limit; /* the outcome is unknown once this many tests are passed */
    uint64_t checks;      /* result */
    uint32_t cutset_size; /* result: the shortest prefix of the order that leaves a forest */
} NaiveRun;

/* `finish` takes over after the cutset; with NULL, this is plain backtracking. */
Outcome naive_solve(NaiveRun *run, TreeAlgorithm *finish, const Network *network,
                    const Graph *graph, Index *assignment);

#endif
