/* The algorithms of the paper, each with its count of constraint tests. */
#ifndef PAPER_PAPER_H
#define PAPER_PAPER_H

#include "paper/naive.h"

typedef enum Algorithm {
    ALGORITHM_AUTO, /* not the paper's: the default route */
    ALGORITHM_TT2,
    ALGORITHM_TT1,
    ALGORITHM_DAC,
    ALGORITHM_AC,
    ALGORITHM_NAIVE,
    ALGORITHM_CUTSET_TT2,
    ALGORITHM_CUTSET_DAC
} Algorithm;

static inline bool needs_forest(Algorithm algorithm) {
    return algorithm >= ALGORITHM_TT2 && algorithm <= ALGORITHM_AC;
}

/* `forest` is read only by the algorithms that need one, and must then span the graph. Of `run`,
 * the caller sets the order and the limit, which the others use. */
Outcome paper_solve(Algorithm algorithm, NaiveRun *run, const Network *network, const Graph *graph,
                    const Forest *forest, Index *assignment);

#endif
