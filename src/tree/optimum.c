#include "tree/optimum.h"

typedef struct Offer {
    int64_t cost;
    uint32_t index;
} Offer;

typedef struct Costs {
    const Network *network;
    size_t *first; /* of each variable's costs */
    int64_t *cost; /* of each index, with the children that are done */
    Offer *offers; /* room for those of any one variable */
} Costs;

static int64_t *costs_of(const Costs *costs, uint32_t x) {
    return costs->cost + costs->first[x];
}

static bool price_values(Costs *costs, Pool *pool) {
    const Network *const network = costs->network;
    const Objective *const objective = &network->objective;
    if (!POOL_ARRAY(pool, costs->first, (size_t)network->variables + 1))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        costs->first[x + 1] = costs->first[x] + network_size(network, x);
    if (!POOL_ARRAY(pool, costs->cost, costs->first[network->variables]) ||
        !POOL_ARRAY(pool, costs->offers, (size_t)network->widest * WORD_BITS))
        return false;
    for (size_t i = 0; objective->kind == OBJECTIVE_MAXIMUM && i < costs->first[network->variables];
         i++)
        costs->cost[i] = objective_neutral(objective->kind);
    for (uint32_t i = 0; i < objective_terms(objective); i++) {
        const uint32_t x = term_variable(objective, i);
        int64_t *const own = costs_of(costs, x);
        FOR_EACH_LIVE (a, network, x)
            own[a] =
                objective_combine(objective->kind, own[a],
                                  term_cost(objective, i, domain_value(network->domain[x], a)));
    }
    return true;
}

/* The cheapest value of a position that goes with its parent's, or NONE. */
static uint32_t cheapest(const Tree *tree, const TreeNode *node, const int64_t *cost, uint32_t a) {
    const Word *const domain = tree_domain(tree, node);
    uint32_t best = tree_next(node, a, domain, 0);
    for (uint32_t b = best; b != NONE; b = tree_next(node, a, domain, b + 1))
        best = cost[b] < cost[best] ? b : best;
    return best;
}

static int compare_offers(const void *one, const void *other) {
    const Offer *const a = one;
    const Offer *const b = other;
    return a->cost != b->cost ? COMPARE(a->cost, b->cost) : COMPARE(a->index, b->index);
}

/* Where a relation is given by what it forbids, trying the cheapest values first costs only that.
 * Returns the number of offers, which is 0 under any other. */
static uint32_t rank_offers(const Tree *tree, const TreeNode *node, const int64_t *cost,
                            Offer *offers) {
    const Relation *const relation = node->relation;
    const uint32_t side = node->parent_side ^ 1U;
    uint32_t count = 0;
    if (relation->kind != RELATION_CONFLICTS && relation->kind != RELATION_DIFFERENT &&
        (relation->kind != RELATION_BOTH ||
         relation->most_conflicts[side] > relation->size[side] / 2))
        return 0;
    FOR_EACH_BIT (b, tree_domain(tree, node), node->words)
        offers[count++] = (Offer){cost[b], b};
    sort_items(offers, count, sizeof *offers, compare_offers);
    return count;
}

static uint32_t first_allowed(const TreeNode *node, const Offer *offers, uint32_t count,
                              uint32_t a) {
    for (const Offer *offer = offers; offer < offers + count; offer++)
        if (relation_allows(node->relation, node->parent_side, a, offer->index))
            return offer->index;
    return NONE;
}

static bool fold_and_choose(Tree *tree, const Costs *costs) {
    const Place *const place = tree->forest->place;
    for (uint32_t i = 0; i < tree->forest->count; i++)
        tree_load(tree, &tree->node[i], tree->network->live);
    for (uint32_t i = tree->forest->count; i-- > 0;) {
        const TreeNode *const node = &tree->node[i];
        if (node->parent == NONE)
            continue;
        const int64_t *const own = costs_of(costs, place[i].vertex);
        int64_t *const above = costs_of(costs, place[node->parent].vertex);
        Word *const values = tree_domain(tree, &tree->node[node->parent]);
        const uint32_t ranked = rank_offers(tree, node, own, costs->offers);
        FOR_EACH_BIT (a, values, tree->node[node->parent].words) {
            const uint32_t b = ranked > 0 ? first_allowed(node, costs->offers, ranked, a)
                                          : cheapest(tree, node, own, a);
            if (b == NONE)
                bit_clear(values, a);
            else
                above[a] = objective_combine(tree->network->objective.kind, above[a], own[b]);
        }
    }
    for (uint32_t i = 0; i < tree->forest->count; i++) {
        TreeNode *const node = &tree->node[i];
        node->value =
            cheapest(tree, node, costs_of(costs, place[i].vertex), tree_parent_value(tree, node));
        if (node->value == NONE)
            return false;
    }
    return true;
}

Outcome forest_optimise(const Network *network, const Forest *forest, Index *assignment) {
    Pool pool = {0};
    Tree tree;
    Costs costs = {network};
    Outcome outcome = OUTCOME_NO_MEMORY;
    if (tree_init(&tree, &pool, network, forest) && price_values(&costs, &pool))
        outcome = fold_and_choose(&tree, &costs) ? OUTCOME_SATISFIABLE : OUTCOME_UNSATISFIABLE;
    if (outcome == OUTCOME_SATISFIABLE)
        tree_export(&tree, 0, forest->count, assignment);
    pool_release(&pool);
    return outcome;
}
