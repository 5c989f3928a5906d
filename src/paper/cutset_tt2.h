/* The cycle-cutset method (the paper's section 3), with TreeTracker-2 for each forest. */
#ifndef PAPER_CUTSET_TT2_H
#define PAPER_CUTSET_TT2_H

#include "paper/naive.h"
#include "tree/tt2.h"

static inline Outcome cutset_tt2_solve(NaiveRun *run, const Network *network, const Graph *graph,
                                       Index *assignment) {
    return naive_solve(run, tt2_solve, network, graph, assignment);
}

#endif
