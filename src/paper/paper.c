#include "paper/paper.h"

#include "paper/ac.h"
#include "paper/dac.h"
#include "paper/tt1.h"
#include "tree/tt2.h"

Outcome paper_solve(Algorithm algorithm, NaiveRun *run, const Network *network, const Graph *graph,
                    const Forest *forest, Index *assignment) {
    static TreeAlgorithm *const on_forests[] = {[ALGORITHM_TT2] = tt2_solve,
                                                [ALGORITHM_TT1] = tt1_solve,
                                                [ALGORITHM_DAC] = dac_solve,
                                                [ALGORITHM_AC] = ac_solve};
    run->checks = run->cutset_size = 0;
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    switch (algorithm) {
    case ALGORITHM_NAIVE:
        return naive_solve(run, NULL, network, graph, assignment);
    case ALGORITHM_CUTSET_TT2: /* These two are the cycle-cutset method of the paper's section 3. */
        return naive_solve(run, tt2_solve, network, graph, assignment);
    case ALGORITHM_CUTSET_DAC:
        return naive_solve(run, dac_solve, network, graph, assignment);
    default:
        return forest_solve(network, forest, on_forests[algorithm], &run->checks, assignment);
    }
}
