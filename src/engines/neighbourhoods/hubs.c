#include "engines/neighbourhoods/hubs.h"

#include "graph/sets.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static void mark_hubs(const Task *task, bool *is_hub) {
    const uint32_t n = task->network->variables;
    const uint64_t ratio = parameters.hub_ratio;
    uint64_t degrees = 0;
    for (uint32_t x = 0; x < n; x++)
        degrees += structure_degree(task->structure, x);
    for (uint32_t x = 0; x < n; x++)
        is_hub[x] = (uint64_t)structure_degree(task->structure, x) * n > ratio * degrees;
}

static void join_parts(const Network *network, const bool *is_hub, uint32_t *sets) {
    for (uint32_t arc = 0; arc < network->source.count; arc += 2)
        if (!is_hub[arc_source(network, arc)] && !is_hub[arc_target(network, arc)])
            (void)sets_join(sets, arc_source(network, arc), arc_target(network, arc));
    for (size_t p = 0; p < network->primitives.count; p++) {
        uint32_t first = NONE;
        FOR_EACH_VARIABLE (x, &network->primitives.items[p]) {
            if (is_hub[x])
                continue;
            first = first == NONE ? x : first;
            (void)sets_join(sets, first, x);
        }
    }
}

/* Returns the number of variables in the largest part. */
static uint32_t number_parts(Hubs *hubs, const Network *network, const bool *is_hub, uint32_t *sets,
                             uint32_t *size) {
    uint32_t largest = 0;
    fill_none(hubs->part, network->variables);
    for (uint32_t i = 0; i < objective_terms(&network->objective); i++) {
        const uint32_t x = term_variable(&network->objective, i);
        if (!is_hub[x] && hubs->part[sets_find(sets, x)] == NONE)
            hubs->part[sets_find(sets, x)] = hubs->parts++;
    }
    for (uint32_t x = 0; x < network->variables; x++) {
        const uint32_t part = hubs->part[x] = hubs->part[sets_find(sets, x)];
        if (part != NONE && ++size[part] > largest)
            largest = size[part];
    }
    return largest;
}

bool hubs_find(Hubs *hubs, Pool *pool, const Task *task, const Network *network) {
    const uint32_t n = network->variables;
    const uint32_t fewest = parameters.hub_parts;
    Pool scratch = {0};
    bool *const is_hub = pool_alloc(&scratch, n, sizeof *is_hub);
    uint32_t *const sets = pool_alloc(&scratch, n, sizeof *sets);
    uint32_t *const size = pool_alloc(&scratch, n, sizeof *size);
    *hubs = (Hubs){0};
    const bool ok = !scratch.failed && POOL_ARRAY(pool, hubs->part, n);
    if (ok) {
        mark_hubs(task, is_hub);
        join_parts(network, is_hub, sets);
        const uint32_t largest = number_parts(hubs, network, is_hub, sets, size);
        const bool are_ample = largest >= fewest / 2 && (uint64_t)largest * (fewest / 2) <= n;
        hubs->sample = pass_is_on(PASS_HUBS) && hubs->parts >= fewest && are_ample
                           ? MIN(parameters.hub_sample, fewest / 2)
                           : 0;
    }
    pool_release(&scratch);
    return ok;
}

void hubs_heed_basis(Hubs *hubs, const uint32_t *basis, uint32_t count) {
    uint32_t in_parts = 0;
    for (uint32_t i = 0; i < count; i++)
        in_parts += hubs->part[basis[i]] != NONE;
    if (in_parts < hubs->parts)
        hubs->sample = 0;
}

/* The sample is a run of the parts. */
static bool is_left_out(const Hubs *hubs, uint32_t first, uint32_t x) {
    return hubs->part[x] != NONE &&
           (hubs->part[x] + hubs->parts - first) % hubs->parts >= hubs->sample;
}

/* The other parts are held, and their constraints are taken away. */
static void improve_sample(const Hubs *hubs, Store *store, Improver *improve, Subtask subtask,
                           uint32_t first) {
    const Primitives *const all = &subtask.network->primitives;
    Network sample = *subtask.network;
    sample.primitives = (Primitives){0};
    for (size_t p = 0; p < all->count; p++) {
        bool is_kept = true;
        FOR_EACH_VARIABLE (x, &all->items[p])
            is_kept &= !is_left_out(hubs, first, x);
        store->failed |= is_kept && !VEC_PUSH(sample.primitives, all->items[p]);
        store->work += 10 * (uint64_t)primitive_places(&all->items[p]);
    }
    for (uint32_t x = 0; x < sample.variables; x++)
        if (is_left_out(hubs, first, x))
            (void)store_fix(store, x, subtask.solution[x]);
    subtask.network = &sample;
    subtask.work = (uint64_t)parameters.hub_sample_work * hubs->sample;
    if (!store->failed) {
        (void)improve(&subtask);
        store->work += subtask.work;
    }
    VEC_FREE(sample.primitives);
}

bool hubs_resolve(Hubs *hubs, Propagator *propagator, Improver *improve, Subtask subtask,
                  Random *random) {
    Store *const store = &propagator->store;
    const uint32_t total = subtask.network->objective.total.variable;
    improve_sample(hubs, store, improve, subtask, random_below(random, hubs->parts));
    propagator_undo(propagator, 0);
    hubs->sample = 4 * hubs->sample <= hubs->parts ? 2 * hubs->sample : 0;
    for (uint32_t x = 0; x < subtask.network->variables; x++)
        if (hubs->part[x] == NONE && x != total)
            (void)store_fix(store, x, subtask.solution[x]);
    subtask.is_solved = false;
    subtask.work = (uint64_t)parameters.hub_part_work * hubs->parts;
    if (!store->failed && propagate(propagator)) {
        (void)improve(&subtask);
        store->work += subtask.work;
    }
    propagator_undo(propagator, 0);
    return subtask.is_solved;
}
