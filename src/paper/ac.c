#include "paper/ac.h"

#include "paper/dac.h"

static void revise_child(Tree *tree, const TreeNode *child) {
    const TreeNode *const parent = &tree->node[child->parent];
    const Word *const supports = tree_domain(tree, parent);
    FOR_EACH_BIT (b, tree_domain(tree, child), child->words) {
        const uint32_t a = relation_next(child->relation, child->parent_side ^ 1U, b, supports, 0);
        tree->checks +=
            bits_count_between(supports, 0, a == NONE ? parent->words * WORD_BITS : a + 1);
        if (a == NONE)
            bit_clear(tree_domain(tree, child), b);
    }
}

/* On a forest, one sweep in each direction reaches the fixpoint: a value that the second sweep
 * removes supported nothing in the parent. So each arc is revised once. */
bool ac_solve(Tree *tree, const Word *domains) {
    if (!revise_towards_roots(tree, domains))
        return false;
    for (uint32_t i = 0; i < tree->forest->count; i++)
        if (tree->node[i].parent != NONE)
            revise_child(tree, &tree->node[i]);
    return assign_in_order(tree);
}
