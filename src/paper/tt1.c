/* The numbers in the comments are the lines of Figure 3. */
#include "paper/tt1.h"

bool tt1_solve(Tree *tree, const Word *domains) {
    uint32_t reached = 0;
    uint32_t from = 0;
    for (uint32_t i = 0; i < tree->forest->count;) {
        TreeNode *const node = &tree->node[i];
        if (i == reached) {
            tree_load(tree, node, domains);
            reached++;
        }
        node->value = tree_scan(tree, i, tree_parent_value(tree, node), from); /* 5, 11 */
        if (node->value != NONE) {
            i++; /* 14, 15 */
            from = 0;
        } else if (node->parent == NONE) {
            return false; /* 8 */
        } else {
            i = node->parent; /* 9, 10 */
            bit_clear(tree_domain(tree, &tree->node[i]), tree->node[i].value);
            from = tree->node[i].value + 1;
        }
    }
    return true;
}
