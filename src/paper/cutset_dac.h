/* The cycle-cutset method (the paper's section 3), with directional arc consistency for each
 * forest. */
#ifndef PAPER_CUTSET_DAC_H
#define PAPER_CUTSET_DAC_H

#include "paper/dac.h"
#include "paper/naive.h"

static inline Outcome cutset_dac_solve(NaiveRun *run, const Network *network, const Graph *graph,
                                       Index *assignment) {
    return naive_solve(run, dac_solve, network, graph, assignment);
}

#endif
