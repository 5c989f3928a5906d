#include "solve/start.h"

#include "propagate/hold.h"

Outcome start_narrow(Start *start, const Network *network, const Structure *structure) {
    Root *const root = &start->root;
    start->propagator = (Propagator){0};
    const Outcome outcome = root_propagate(root, network, structure);
    if (outcome != OUTCOME_UNKNOWN)
        return outcome;
    root->narrowed.live = root->store.words;
    if (!propagator_init(&start->propagator, &root->narrowed, &root->arcs, NULL, false))
        return OUTCOME_NO_MEMORY;
    if (start->propagator.refuted)
        return OUTCOME_UNSATISFIABLE;
    hold_most(&start->propagator, NULL, network->variables, network->hints);
    return start->propagator.store.failed ? OUTCOME_NO_MEMORY : OUTCOME_UNKNOWN;
}

void start_free(Start *start) {
    propagator_free(&start->propagator);
    root_free(&start->root);
}
