/* The numbers in the comments are the lines of Figure 5. */
#include "tree/tt2.h"

#include "proof/proof.h"

static Word *goodlist_of(const Tree *tree, const TreeNode *node) {
    return tree->goodlist + node->offset;
}

/* 18, 19: the first good value that is compatible with the parent's, or NONE. */
static inline uint32_t scan_goodlist(Tree *tree, const TreeNode *node) {
    const Word *const goodlist = goodlist_of(tree, node);
    const uint32_t good = tree_next(node, tree_parent_value(tree, node), goodlist, 0);
    tree_charge(tree, node, goodlist, 0, good);
    return good;
}

/* 18 to 22: returns the first position from `i` on that no good value lets us pass over. */
static uint32_t try_good_lists(Tree *tree, uint32_t i, uint32_t reached) {
    while (i < reached) {
        TreeNode *const node = &tree->node[i];
        const uint32_t good = scan_goodlist(tree, node);
        if (good == NONE)
            break;
        node->value = good;
        tree->skipped[i] = true;
        i = node->end;
    }
    return i;
}

/* 13: parents come first, and by Lemma 2.5 each finds a good value in each of its children. */
static void instantiate_skipped(Tree *tree, uint32_t begin, uint32_t end) {
    for (uint32_t i = begin; i < end;) {
        const uint32_t stop = tree->skipped[i] ? tree->node[i].end : i + 1;
        for (i++; i < stop; i++)
            tree->node[i].value = scan_goodlist(tree, &tree->node[i]);
    }
}

bool tt2_solve_range(Tree *tree, const Word *domains, uint32_t begin, uint32_t end) {
    uint32_t reached = begin; /* the positions from here on have not been visited */
    uint32_t from = 0;        /* the iterator of position i */
    for (uint32_t i = begin; i < end;) {
        TreeNode *const node = &tree->node[i];
        if (i == reached) {
            tree_load(tree, node, domains);
            bits_zero(goodlist_of(tree, node), node->words);
            reached++;
        }
        const uint32_t v = tree_scan(tree, i, tree_parent_value(tree, node), from); /* 5, 11 */
        if (v != NONE) {
            node->value = v;
            tree->skipped[i] = false;
            bit_clear(tree_domain(tree, node), v); /* 15, for the last variable too */
            bit_set(goodlist_of(tree, node), v);
            i = try_good_lists(tree, i + 1, reached); /* 16, 17 */
            from = 0;                                 /* 23 */
        } else if (node->parent == NONE) {
            return false; /* 8 */
        } else {
            i = node->parent; /* 9, 10 */
            bit_clear(goodlist_of(tree, &tree->node[i]), tree->node[i].value);
            from = tree->node[i].value + 1;
            if (tree->proves)
                prove_removal(tree->network, tree->forest->place[i].vertex, tree->node[i].value);
        }
    }
    instantiate_skipped(tree, begin, end);
    return true;
}
