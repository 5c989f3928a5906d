#include "tree/odometer.h"

static uint32_t next_value(const Tree *tree, const TreeNode *node, const Word *domains,
                           uint32_t from) {
    return tree_next(node, tree_parent_value(tree, node), domains + node->source, from);
}

static void reset_from(Tree *tree, const Word *domains, uint32_t position) {
    for (; position < tree->forest->count; position++)
        tree->node[position].value = next_value(tree, &tree->node[position], domains, 0);
}

void odometer_first(Tree *tree, const Word *domains) {
    reset_from(tree, domains, 0);
}

bool odometer_next(Tree *tree, const Word *domains) {
    for (uint32_t i = tree->forest->count; i-- > 0;) {
        TreeNode *const node = &tree->node[i];
        node->value = next_value(tree, node, domains, node->value + 1);
        if (node->value != NONE) {
            reset_from(tree, domains, i + 1);
            return true;
        }
    }
    return false;
}
