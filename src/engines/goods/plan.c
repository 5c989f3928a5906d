#include "engines/goods/plan.h"

#include "recover/dependencies.h"
#include "tuning/parameters.h"

bool decompose_network(Decomposition *decomposition, Pool *pool, const Network *network,
                       const Structure *structure) {
    Pool scratch = {0};
    Graph primal;
    const bool ok = structure_primal(structure, &scratch, network, &primal) &&
                    (primal.vertices < network->variables
                         ? decompose_trivially(decomposition, pool, network->variables)
                         : decompose(decomposition, pool, &primal,
                                     network_is_binary(network) ? parameters.binary_separator
                                                                : parameters.wider_separator));
    pool_release(&scratch);
    return ok;
}

/* A search of the whole need not branch on variables that follow from others, whereas a bag may
 * lack what its variables follow from. Negative when memory runs out. */
static float cutset_bits(const Network *network, const Structure *structure) {
    Pool scratch = {0};
    const bool *const follows =
        network_is_binary(network) ? NULL : find_followers(&scratch, network);
    float bits = follows || network_is_binary(network) ? 0 : -1;
    for (uint32_t x = 0; bits >= 0 && x < network->variables; x++)
        if (structure->in_cutset[x] && !(follows && follows[x]))
            bits += structure_cost(network, x);
    pool_release(&scratch);
    return bits;
}

static float branching_bits(const Network *network, const Structure *structure, uint32_t x) {
    return structure->in_cutset[x] ? structure_cost(network, x) : 0;
}

/* Bounds are compared as logarithms of the number of assignments. */
bool decomposition_pays(const Decomposition *decomposition, const Network *network,
                        const Structure *structure, bool *pays, float *bag_bits) {
    float *const bag = calloc((size_t)decomposition->count + 1, sizeof *bag);
    if (!bag)
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        bag[decomposition->owner[x]] += branching_bits(network, structure, x);
    float largest = 0;
    for (uint32_t c = 0; c < decomposition->count; c++) {
        const Cluster *const cluster = &decomposition->cluster[c];
        for (uint32_t i = 0; i < cluster->separator_size; i++)
            bag[c] += branching_bits(network, structure, cluster->separator[i]);
        largest = MAX(largest, bag[c]);
    }
    free(bag);
    *bag_bits = largest;
    const float cutset = cutset_bits(network, structure);
    *pays = largest < cutset * (float)parameters.worthy_bag;
    return cutset >= 0;
}

static bool fill_buckets(Plan *plan, Pool *pool, uint32_t variables) {
    const Decomposition *const decomposition = &plan->decomposition;
    uint32_t *const key = malloc(((size_t)variables + 1) * sizeof *key);
    if (!key)
        return false;
    for (uint32_t c = 0; c < decomposition->count; c++)
        key[c] = decomposition->cluster[c].parent;
    bool ok = buckets_build(&plan->children, pool, key, decomposition->count, decomposition->count);
    for (uint32_t x = 0; x < variables; x++)
        key[x] = plan->branched[x] ? decomposition->owner[x] : NONE;
    ok = ok && buckets_build(&plan->variables, pool, key, variables, decomposition->count);
    /* An edge between two clusters has an end in a separator, so each tree lies in one cluster. */
    for (uint32_t i = 0; i < plan->forest.count; i++)
        key[i] = plan->forest.place[i].parent == NONE
                     ? decomposition->owner[plan->forest.place[i].vertex]
                     : NONE;
    ok = ok && buckets_build(&plan->trees, pool, key, plan->forest.count, decomposition->count);
    free(key);
    return ok;
}

bool plan_build(Plan *plan, Pool *pool, const Network *network, const Structure *structure,
                bool decomposed) {
    Decomposition *const decomposition = &plan->decomposition;
    *plan =
        (Plan){.branched = pool_copy(pool, structure->in_cutset, network->variables, sizeof(bool))};
    if (!plan->branched || !POOL_ARRAY(pool, plan->separating, network->variables) ||
        (decomposed &&
         !(decompose_network(decomposition, pool, network, structure) &&
           decomposition_pays(decomposition, network, structure, &plan->pays, &plan->bag_bits))) ||
        (!plan->pays && !decompose_trivially(decomposition, pool, network->variables)))
        return false;
    for (uint32_t c = 0; c < decomposition->count; c++)
        for (uint32_t i = 0; i < decomposition->cluster[c].separator_size; i++)
            plan->separating[decomposition->cluster[c].separator[i]] = true;
    for (uint32_t x = 0; x < network->variables; x++)
        plan->branched[x] |= plan->separating[x];
    return forest_order(&plan->forest, pool, &structure->graph, plan->branched) &&
           fill_buckets(plan, pool, network->variables);
}
