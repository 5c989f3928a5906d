#include "paper/paper.h"

#include "paper/dac.h"
#include "paper/tt1.h"
#include "tree/tt2.h"

Outcome paper_solve(Algorithm algorithm, NaiveRun *run, const Network *network, const Graph *graph,
                    const Forest *forest, uint32_t *assignment) {
    static TreeAlgorithm *const tree_algorithm[] = {
        [ALGORITHM_TT2] = tt2_solve,        [ALGORITHM_TT1] = tt1_solve,
        [ALGORITHM_DAC] = dac_solve,        [ALGORITHM_AC] = ac_solve,
        [ALGORITHM_CUTSET_TT2] = tt2_solve, [ALGORITHM_CUTSET_DAC] = dac_solve};
    run->finish = tree_algorithm[algorithm];
    run->checks = run->cutset_size = 0;
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    if (!needs_forest(algorithm))
        return naive_solve(run, network, graph, assignment);
    Pool pool = {0};
    Tree tree;
    Outcome outcome = OUTCOME_NO_MEMORY;
    if (tree_init(&tree, &pool, network, forest)) {
        tree.counts_checks = true;
        outcome = run->finish(&tree, network->live) ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE;
        run->checks = tree.checks;
        tree_export(&tree, 0, forest->count, assignment);
    }
    pool_release(&pool);
    return outcome;
}
