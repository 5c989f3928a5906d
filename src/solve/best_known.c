#include "solve/best_known.h"

static int64_t combine_all(const BestKnown *best, const int64_t *parts) {
    const Objective *const objective = &best->components->objective;
    int64_t total = objective->constant;
    for (uint32_t c = 0; c < best->components->count; c++)
        total = objective_combine(objective->kind, total, parts[c]);
    return total;
}

static void tell_gains(BestKnown *best) {
    const CostListener *const listener = best->listener;
    if (best->components->objective.kind == OBJECTIVE_NONE)
        return;
    const int64_t cost = best->unsolved > 0 ? COST_INFINITE : combine_all(best, best->cost);
    const int64_t bound = best->unbounded > 0 ? COST_UNBOUNDED : combine_all(best, best->bound);
    if (bound > best->total_bound && listener)
        listener->bound(listener->context, bound);
    if (cost < best->total_cost && listener)
        listener->improve(listener->context, best->assignment, cost);
    best->total_cost = cost;
    best->total_bound = bound;
}

bool best_known_init(BestKnown *best, Pool *pool, const Components *components,
                     const CostListener *listener, Index *assignment) {
    *best = (BestKnown){components,
                        listener,
                        PTHREAD_MUTEX_INITIALIZER,
                        assignment,
                        .unsolved = components->count,
                        .unbounded = components->count,
                        .total_cost = COST_INFINITE,
                        .total_bound = COST_UNBOUNDED};
    if (!POOL_ARRAY(pool, best->cost, components->count) ||
        !POOL_ARRAY(pool, best->bound, components->count))
        return false;
    for (uint32_t x = 0; x < components->network->variables; x++)
        if (components->label[x] == NONE)
            assignment[x] = store_index(components->store, x);
    for (uint32_t c = 0; c < components->count; c++) {
        best->cost[c] = COST_INFINITE;
        best->bound[c] = INT64_MIN;
    }
    tell_gains(best);
    return true;
}

void best_known_post_solution(BestKnown *best, uint32_t number, const Component *component,
                              const Index *own, bool is_optimal) {
    const Network *const network = &component->network;
    const int64_t cost = network->objective.kind == OBJECTIVE_NONE
                             ? objective_neutral(best->components->objective.kind)
                             : network_cost(network, own);
    if (is_optimal)
        best_known_post_bound(best, number, cost);
    (void)pthread_mutex_lock(&best->lock);
    if (cost < best->cost[number]) {
        best->unsolved -= best->cost[number] == COST_INFINITE;
        best->cost[number] = cost;
        for (uint32_t i = 0; i < component->size; i++)
            best->assignment[component->original[i]] = own[i];
        tell_gains(best);
    }
    (void)pthread_mutex_unlock(&best->lock);
}

void best_known_post_bound(BestKnown *best, uint32_t number, int64_t bound) {
    (void)pthread_mutex_lock(&best->lock);
    bound = MIN(bound, best->cost[number]);
    if (bound > best->bound[number]) {
        best->unbounded -= best->bound[number] == INT64_MIN;
        best->bound[number] = bound;
        tell_gains(best);
    }
    (void)pthread_mutex_unlock(&best->lock);
}

bool best_known_is_content(BestKnown *best, uint32_t number) {
    (void)pthread_mutex_lock(&best->lock);
    const bool content = best->cost[number] <= best->bound[number] ||
                         (best->components->objective.kind == OBJECTIVE_MAXIMUM &&
                          best->cost[number] <= best->total_bound);
    (void)pthread_mutex_unlock(&best->lock);
    return content;
}
