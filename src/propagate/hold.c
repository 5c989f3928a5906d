#include "propagate/hold.h"

#include "propagate/bounds.h"

/* Holds those from `first` up to `end`, or none of them. */
static bool hold_run(Propagator *propagator, const uint32_t *variables, uint32_t first,
                     uint32_t end, const Index *assignment) {
    Store *const store = &propagator->store;
    const size_t mark = store->trail.count;
    bool consistent = true;
    for (uint32_t i = first; consistent && i < end; i++) {
        const uint32_t x = variables ? variables[i] : i;
        if (assignment[x] != NO_PREFERENCE && store_allows_index(store, x, assignment[x]))
            consistent = store_fix(store, x, assignment[x]);
    }
    if (consistent && propagate(propagator))
        return true;
    propagator_undo(propagator, mark);
    return false;
}

/* A run is halved when it fails, and the next is twice as long when it holds. */
void hold_most(Propagator *propagator, const uint32_t *variables, uint32_t count,
               const Index *assignment) {
    uint64_t length = count;
    for (uint32_t first = 0; first < count && !propagator->store.failed;) {
        const uint32_t end = (uint32_t)MIN(first + length, count);
        const bool is_held = hold_run(propagator, variables, first, end, assignment);
        if (is_held || length == 1)
            first = end;
        length = is_held ? MIN(2 * length, count) : (length + 1) / 2;
    }
}
