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

bool revise_towards_roots(Tree *tree, const Word *domains) {
    for (uint32_t i = 0; i < tree->forest->count; i++)
        tree_load(tree, &tree->node[i], domains);
    for (uint32_t i = tree->forest->count; i-- > 0;)
        if (tree->node[i].parent != NONE && !revise_parent(tree, i))
            return false;
    return true;
}

bool assign_in_order(Tree *tree) {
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
