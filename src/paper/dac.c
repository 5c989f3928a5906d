#include "paper/dac.h"

/* REVISE of Figure 2. Tells whether the parent has a value left. */
static bool revise_parent(Tree *tree, uint32_t child) {
    const uint32_t position = tree->node[child].parent;
    const TreeNode *const parent = &tree->node[position];
    Word *const domain = tree_domain(tree, parent);
    if (tree->filter.apply)
        tree->filter.apply(tree->filter.context, position, NONE, domain);
    FOR_EACH_BIT (a, domain, parent->words)
        if (tree_scan(tree, child, a, 0) == NONE)
            bit_clear(domain, a);
    return !bits_empty(domain, parent->words);
}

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

static bool revise_towards_roots(Tree *tree, const Word *domains) {
    for (uint32_t i = 0; i < tree->forest->count; i++)
        tree_load(tree, &tree->node[i], domains);
    for (uint32_t i = tree->forest->count; i-- > 0;)
        if (tree->node[i].parent != NONE && !revise_parent(tree, i))
            return false;
    return true;
}

/* Naive backtrack, which now can fail only at a lone variable with no value. */
static bool assign_in_order(Tree *tree) {
    for (uint32_t i = 0; i < tree->forest->count; i++) {
        tree->node[i].value = tree_scan(tree, i, tree_parent_value(tree, &tree->node[i]), 0);
        if (tree->node[i].value == NONE)
            return false;
    }
    return true;
}

bool dac_solve(Tree *tree, const Word *domains) {
    return revise_towards_roots(tree, domains) && assign_in_order(tree);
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
