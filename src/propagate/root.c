#include "propagate/root.h"

#include "propagate/justify.h"

static Outcome revise_edges(Root *root, const Network *network, const Structure *structure) {
    Store *const store = &root->store;
    uint32_t *const order = pool_alloc(&root->pool, network->variables, sizeof *order);
    if (!order || !store_init(store, network, &root->arcs) || !justify_revisions(store))
        return OUTCOME_NO_MEMORY;
    for (uint32_t i = 0; i < network->variables; i++)
        order[i] = i < structure->forest.count ? structure->forest.place[i].vertex
                                               : structure->cutset[i - structure->forest.count];
    if (revise_from_scratch(store, order))
        return OUTCOME_UNKNOWN;
    return store->failed ? OUTCOME_NO_MEMORY : OUTCOME_UNSATISFIABLE;
}

/* Gives the narrowed network domains of its own. */
static bool detach_domains(Root *root) {
    Network *const narrowed = &root->narrowed;
    narrowed->live =
        pool_copy(&root->pool, narrowed->live, network_total_words(narrowed), sizeof(Word));
    if (narrowed->bounds)
        narrowed->bounds =
            pool_copy(&root->pool, narrowed->bounds, narrowed->variables, sizeof(Range));
    return !root->pool.failed;
}

static void take_domains(Network *narrowed, const Store *store) {
    vec_copy(narrowed->live, store->words, network_total_words(narrowed) * sizeof(Word));
    for (uint32_t x = 0; narrowed->bounds && x < narrowed->variables; x++)
        if (network_is_bounded(narrowed, x))
            narrowed->bounds[x] = store_range(store, x);
}

/* A propagator is many times the size of its domains, so only those are kept. */
static Outcome propagate_primitives(Root *root) {
    Propagator propagator;
    Outcome outcome = OUTCOME_NO_MEMORY;
    if (propagator_init(&propagator, &root->narrowed, &root->arcs, NULL, false))
        outcome = propagator.refuted ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
    if (outcome == OUTCOME_UNKNOWN)
        take_domains(&root->narrowed, &propagator.store);
    propagator_free(&propagator);
    return outcome;
}

Outcome root_propagate(Root *root, const Network *network, const Structure *structure) {
    *root = (Root){.narrowed = *network};
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    if (!arcs_build(&root->arcs, &root->pool, network, &structure->graph))
        return OUTCOME_NO_MEMORY;
    if (network_is_binary(network))
        return revise_edges(root, network, structure);
    if (!detach_domains(root))
        return OUTCOME_NO_MEMORY;
    if (network_edges(network) > 0) {
        const Outcome outcome = revise_edges(root, network, structure);
        if (outcome != OUTCOME_UNKNOWN)
            return outcome;
        take_domains(&root->narrowed, &root->store);
        store_free(&root->store);
    }
    const Outcome outcome = propagate_primitives(root);
    if (outcome != OUTCOME_UNKNOWN)
        return outcome;
    return store_init(&root->store, &root->narrowed, &root->arcs) ? OUTCOME_UNKNOWN
                                                                  : OUTCOME_NO_MEMORY;
}

void root_free(Root *root) {
    store_free(&root->store);
    pool_release(&root->pool);
}
