#include "engines/mac/nogoods.h"

#include "tuning/parameters.h"

static bool holds(const Store *store, Assignment assignment) {
    return store->size[assignment.variable] == 1 &&
           store_has(store, assignment.variable, assignment.value);
}

static bool watch(Nogoods *nogoods, Assignment assignment, uint32_t start, uint32_t length) {
    return VEC_PUSH(nogoods->watches[assignment.variable],
                    (NogoodWatch){assignment.value, start, length});
}

void nogoods_add(Nogoods *nogoods, const Assignment *assignments, uint32_t length) {
    Store *const store = nogoods->store;
    const uint32_t start = (uint32_t)nogoods->assignments.count;
    if (!nogoods->watches)
        nogoods->watches = calloc(store->network->variables, sizeof *nogoods->watches);
    if (!nogoods->watches || start + length > parameters.optional_words ||
        !VEC_RESERVE(nogoods->assignments, start + length))
        return;
    /* The deepest assignments are the least likely to be made again, so they are watched. */
    for (uint32_t i = length; i-- > 0;)
        nogoods->assignments.items[nogoods->assignments.count++] = assignments[i];
    store->failed |= !watch(nogoods, assignments[length - 1], start, length) ||
                     !watch(nogoods, assignments[length - 2], start, length);
    store->work += 2 * (uint64_t)length;
}

typedef enum Visit { WATCH_KEPT, WATCH_MOVED, NOGOOD_VIOLATED } Visit;

/* The watched assignment of x has come to hold. */
static Visit visit(Nogoods *nogoods, uint32_t x, NogoodWatch watched) {
    Store *const store = nogoods->store;
    Assignment *const set = nogoods->assignments.items + watched.start;
    const uint32_t own = set[1].variable == x;
    const Assignment other = set[own ^ 1];
    if (!store_has(store, other.variable, other.value))
        return WATCH_KEPT;
    for (uint32_t i = 2; i < watched.length; i++) {
        store->work += 2;
        const Assignment next = set[i];
        if (!holds(store, next)) {
            set[i] = set[own];
            set[own] = next;
            store->failed |= !watch(nogoods, next, watched.start, watched.length);
            return WATCH_MOVED;
        }
    }
    nogoods->prunings++;
    store->culprit[0] = x;
    store->culprit[1] = other.variable;
    return store_remove(store, other.variable, other.value) ? WATCH_KEPT : NOGOOD_VIOLATED;
}

bool nogoods_propagate(Nogoods *nogoods) {
    Store *const store = nogoods->store;
    for (; nogoods->watches && nogoods->seen < store->trail.count; nogoods->seen++) {
        const uint32_t x = store->trail.items[nogoods->seen].variable;
        NogoodWatches *const watches = &nogoods->watches[x];
        if (store->size[x] > 1 || watches->count == 0)
            continue;
        const uint32_t value = store_first(store, x);
        store->work += 2 * watches->count;
        for (size_t i = watches->count; i-- > 0;) {
            const Visit result = watches->items[i].value == value
                                     ? visit(nogoods, x, watches->items[i])
                                     : WATCH_KEPT;
            if (result == NOGOOD_VIOLATED)
                return false;
            if (result == WATCH_MOVED)
                watches->items[i] = watches->items[--watches->count];
        }
    }
    return true;
}

void nogoods_free(Nogoods *nogoods) {
    for (uint32_t x = 0; nogoods->watches && x < nogoods->store->network->variables; x++)
        VEC_FREE(nogoods->watches[x]);
    free(nogoods->watches);
    VEC_FREE(nogoods->assignments);
}

bool nogoods_add_clause(Nogoods *nogoods, const Fact *facts, uint32_t count) {
    Store *const store = nogoods->store;
    Assignment open[PARAMETER_MOST(nogood_size)];
    uint32_t length = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = facts[i].variable;
        const uint32_t a = domain_index(store->network->domain[x], facts[i].value);
        if (!store_has(store, x, a) || length == parameters.nogood_size)
            return true;
        if (store->size[x] > 1)
            open[length++] = (Assignment){x, a};
    }
    if (length > 1)
        nogoods_add(nogoods, open, length);
    return length > 1 || (length == 1 && store_remove(store, open[0].variable, open[0].value));
}
