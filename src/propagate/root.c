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

static bool take_domains(Root *root, const Store *store) {
    Network *const narrowed = &root->narrowed;
    narrowed->live =
        pool_copy(&root->pool, store->words, network_total_words(narrowed), sizeof(Word));
    if (narrowed->bounds)
        narrowed->bounds =
            pool_copy(&root->pool, narrowed->bounds, narrowed->variables, sizeof(Range));
    for (uint32_t x = 0; narrowed->bounds && x < narrowed->variables; x++)
        if (network_is_bounded(narrowed, x))
            narrowed->bounds[x] = store_range(store, x);
    return !root->pool.failed;
}

/* A propagator is many times the size of its domains, so only those are kept. */
static Outcome propagate_primitives(Root *root) {
    static const ValueGraphs no_cliques;
    Propagator propagator;
    Outcome outcome = OUTCOME_NO_MEMORY;
    if (propagator_init(&propagator, &root->narrowed, &root->arcs, &no_cliques, false)) {
        if (propagator.refuted)
            outcome = OUTCOME_UNSATISFIABLE;
        else if (take_domains(root, &propagator.store))
            outcome = OUTCOME_UNKNOWN;
    }
    propagator_free(&propagator);
    return outcome;
}

Outcome root_propagate(Root *root, const Network *network, const Structure *structure) {
    *root = (Root){.narrowed = *network};
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    if (!arcs_build(&root->arcs, &root->pool, network, &structure->graph))
        return OUTCOME_NO_MEMORY;
    Outcome outcome = revise_edges(root, &root->store, network, structure);
    if (outcome != OUTCOME_UNKNOWN || network_is_binary(network))
        return outcome;
    outcome = take_domains(root, &root->store) ? propagate_primitives(root) : OUTCOME_NO_MEMORY;
    if (outcome != OUTCOME_UNKNOWN)
        return outcome;
    store_free(&root->store);
    return store_init(&root->store, &root->narrowed, &root->arcs) ? OUTCOME_UNKNOWN
                                                                  : OUTCOME_NO_MEMORY;
}

void root_free(Root *root) {
    store_free(&root->store);
    pool_release(&root->pool);
}
