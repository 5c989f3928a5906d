#include "solve/start.h"

#include "propagate/bounds.h"

/* Takes the hints of the variables from `first` up to `end`, or none of them. */
static bool take_hints(Propagator *propagator, uint32_t first, uint32_t end) {
    Store *const store = &propagator->store;
    const Index *const hints = store->network->hints;
    const size_t mark = store->trail.count;
    bool consistent = true;
    for (uint32_t x = first; consistent && x < end; x++)
        if (hints[x] != NO_PREFERENCE && store_allows_index(store, x, hints[x]))
            consistent = store_fix(store, x, hints[x]);
    if (consistent && propagate(propagator))
        return true;
    propagator_undo(propagator, mark);
    return false;
}

/* A run of hints is halved when it fails, and the next is twice as long when it holds. */
static void take_most_hints(Propagator *propagator) {
    const uint32_t variables = propagator->store.network->variables;
    uint64_t length = variables;
    for (uint32_t first = 0; first < variables && !propagator->store.failed;) {
        const uint32_t end = (uint32_t)MIN(first + length, variables);
        const bool taken = take_hints(propagator, first, end);
        if (taken || length == 1)
            first = end;
        length = taken ? MIN(2 * length, variables) : (length + 1) / 2;
    }
}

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
    take_most_hints(&start->propagator);
    return start->propagator.store.failed ? OUTCOME_NO_MEMORY : OUTCOME_UNKNOWN;
}

void start_free(Start *start) {
    propagator_free(&start->propagator);
    root_free(&start->root);
}
