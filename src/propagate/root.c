#include "propagate/root.h"

static Outcome revise_edges(Root *root, Store *store, const Network *network,
                            const Structure *structure) {
    uint32_t *const order = pool_alloc(&root->pool, network->variables, sizeof *order);
    if (!order || !store_init(store, network, &root->arcs))
        return OUTCOME_NO_MEMORY;
    for (uint32_t i = 0; i < network->variables; i++)
        order[i] = i < structure->forest.count ? structure->forest.place[i].vertex
                                               : structure->cutset[i - structure->forest.count];
    if (revise_from_scratch(store, order))
        return OUTCOME_UNKNOWN;
    return store->failed ? OUTCOME_NO_MEMORY : OUTCOME_UNSATISFIABLE;
}

Outcome root_propagate(Root *root, const Network *network, const Structure *structure) {
    static const ValueGraphs no_cliques;
    *root = (Root){.consistent = *network};
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    if (!arcs_build(&root->arcs, &root->pool, network, &structure->graph))
        return OUTCOME_NO_MEMORY;
    if (network_is_binary(network))
        return revise_edges(root, &root->propagator.store, network, structure);
    Store store = {0};
    const Outcome outcome = revise_edges(root, &store, network, structure);
    if (outcome == OUTCOME_UNKNOWN)
        root->consistent.live =
            pool_copy(&root->pool, store.words, network_total_words(network), sizeof(Word));
    store_free(&store);
    if (outcome != OUTCOME_UNKNOWN)
        return outcome;
    if (!root->consistent.live ||
        !propagator_init(&root->propagator, &root->consistent, &root->arcs, &no_cliques, false))
        return OUTCOME_NO_MEMORY;
    return root->propagator.refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
}

void root_free(Root *root) {
    propagator_free(&root->propagator);
    pool_release(&root->pool);
}
