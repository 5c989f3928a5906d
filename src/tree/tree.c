#include "tree/tree.h"

bool tree_init(Tree *tree, Pool *pool, const Network *network, const Forest *forest) {
    *tree = (Tree){.network = network, .forest = forest};
    if (!POOL_ARRAY(pool, tree->node, (size_t)forest->count + TREE_LOOKAHEAD))
        return false;
    uint32_t offset = 0;
    for (uint32_t i = 0; i < forest->count; i++) {
        const Place place = forest->place[i];
        /* Where every domain is one word, there is no need to look up a random variable's. */
        const bool one_word = network->widest == 1 && !network->bounds;
        tree->node[i] =
            (TreeNode){.relation = place.parent == NONE ? NULL : arc_relation(network, place.arc),
                       .parent = place.parent,
                       .end = place.end,
                       .offset = offset,
                       .source = one_word ? place.vertex : network->offset[place.vertex],
                       .words = one_word ? 1 : network_words(network, place.vertex) & 0x3fffffff,
                       .parent_side = place.arc & 1};
        tree->node[i].narrow = place.parent != NONE && tree->node[i].words == 1 &&
                               tree->node[i].relation->kind == RELATION_ROWS;
        offset += tree->node[i].words;
    }
    return POOL_ARRAY(pool, tree->skipped, forest->count) &&
           POOL_ARRAY(pool, tree->domain, offset) && POOL_ARRAY(pool, tree->goodlist, offset);
}

void tree_export(const Tree *tree, uint32_t begin, uint32_t end, Index *assignment) {
    for (uint32_t i = begin; i < end; i++)
        assignment[tree->forest->place[i].vertex] = tree->node[i].value;
}

bool tree_solve(Tree *tree, TreeAlgorithm *algorithm, const Word *domains, Index *assignment) {
    if (!algorithm(tree, domains))
        return false;
    tree_export(tree, 0, tree->forest->count, assignment);
    return true;
}

Outcome forest_solve(const Network *network, const Forest *forest, TreeAlgorithm *algorithm,
                     uint64_t *checks, Index *assignment) {
    Pool pool = {0};
    Tree tree;
    Outcome outcome = OUTCOME_NO_MEMORY;
    if (tree_init(&tree, &pool, network, forest)) {
        tree.counts_checks = checks != NULL;
        tree.proves = network->proof != NULL;
        outcome = tree_solve(&tree, algorithm, network->live, assignment) ? OUTCOME_SATISFIABLE
                                                                          : OUTCOME_UNSATISFIABLE;
    }
    if (checks)
        *checks = tree.checks;
    pool_release(&pool);
    return outcome;
}
