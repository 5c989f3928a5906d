/* A forest of a network, laid out in its width-1 order, with the working state that the tree
 * algorithms share. Its arrays belong to the pool that it was made in. */
#ifndef TREE_TREE_H
#define TREE_TREE_H

#include "graph/forest.h"
#include "model/network.h"
#include "model/outcome.h"

/* So many zeroed nodes follow the last. */
enum { TREE_LOOKAHEAD = 32 };

typedef struct TreeNode {
    const Relation *relation; /* with the parent */
    uint32_t parent, end;     /* positions, as in the Place */
    uint32_t offset;          /* of its words in `domain` and `goodlist` */
    uint32_t source;          /* of its words among the network's */
    uint32_t value;           /* assigned; also the position of its iterator */
    uint32_t words : 30;
    uint32_t parent_side : 1;
    uint32_t narrow : 1; /* it has a parent, and the row of each parent value is one stored word */
} TreeNode;

/* Filters domains lazily against a cutset (section 3.1.2): before a scan looks at the values of a
 * position up to `last`, it is given the chance to remove them. `last` may be NONE. */
typedef struct Filter {
    void (*apply)(void *context, uint32_t position, uint32_t last, Word *domain);
    void *context;
} Filter;

typedef struct Tree {
    const Network *network;
    const Forest *forest;
    TreeNode *node;
    Word *domain, *goodlist;
    bool *skipped;      /* for each position: its subtree was passed over on the latest descent */
    Filter filter;      /* `apply` is NULL if the domains come filtered */
    bool counts_checks; /* false at first: only the paper's algorithms report them */
    bool proves;     /* false at first: TreeTracker-2 gives the network's proof each value that it
                        deletes */
    uint64_t checks; /* constraint tests so far, as the paper counts them */
} Tree;

/* Returns false when memory runs out. */
bool tree_init(Tree *tree, Pool *pool, const Network *network, const Forest *forest);

/* Writes the values of the positions in [begin, end) to an assignment of the network. */
void tree_export(const Tree *tree, uint32_t begin, uint32_t end, Index *assignment);

/* Solves a forest within domains that are laid out as the network's, leaving the values in the
 * nodes. */
typedef bool TreeAlgorithm(Tree *tree, const Word *domains);

/* Runs an algorithm, and writes the values of the forest to an assignment if it succeeds. */
bool tree_solve(Tree *tree, TreeAlgorithm *algorithm, const Word *domains, Index *assignment);

/* The same, once, within the live values. Counts the constraint tests unless `checks` is NULL, and
 * writes to the network's proof if it has one. */
Outcome forest_solve(const Network *network, const Forest *forest, TreeAlgorithm *algorithm,
                     uint64_t *checks, Index *assignment);

static inline Word *tree_domain(const Tree *tree, const TreeNode *node) {
    return tree->domain + node->offset;
}

/* Starts a position on its domain in `domains`, which is laid out as the network's. Positions start
 * in order but their domains lie anywhere, so one further on is fetched meanwhile. */
static inline void tree_load(const Tree *tree, const TreeNode *node, const Word *domains) {
    __builtin_prefetch(domains + node[TREE_LOOKAHEAD].source);
    bits_copy(tree_domain(tree, node), domains + node->source, node->words);
}

/* The first value of `set`, from `from` on, that is compatible with the parent's value `a`. */
static inline uint32_t tree_next(const TreeNode *node, uint32_t a, const Word *set, uint32_t from) {
    if (node->narrow) {
        const Word candidates =
            from < WORD_BITS ? node->relation->rows[node->parent_side][a] & *set & -bit_mask(from)
                             : 0;
        return candidates ? word_first(candidates) : NONE;
    }
    if (node->parent == NONE)
        return bits_next(set, node->words, from);
    return relation_next(node->relation, node->parent_side, a, set, from);
}

static inline uint32_t tree_parent_value(const Tree *tree, const TreeNode *node) {
    return node->parent == NONE ? 0 : tree->node[node->parent].value;
}

/* A scan takes a word of candidates at a time. The paper would have tested each that it passed. */
static inline void tree_charge(Tree *tree, const TreeNode *node, const Word *set, uint32_t from,
                               uint32_t found) {
    if (tree->counts_checks && node->parent != NONE)
        tree->checks +=
            bits_count_between(set, from, found == NONE ? node->words * WORD_BITS : found + 1);
}

/* tree_next on the position's own domain, filtered as needed, with the tests counted. */
static inline uint32_t tree_scan(Tree *tree, uint32_t position, uint32_t a, uint32_t from) {
    const TreeNode *const node = &tree->node[position];
    Word *const domain = tree_domain(tree, node);
    uint32_t found = tree_next(node, a, domain, from);
    while (tree->filter.apply) {
        tree->filter.apply(tree->filter.context, position, found, domain);
        if (found == NONE || bit_test(domain, found))
            break;
        found = tree_next(node, a, domain, found + 1);
    }
    tree_charge(tree, node, domain, from, found);
    return found;
}

#endif
