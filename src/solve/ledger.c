#include "solve/ledger.h"

static int64_t combine_all(const Ledger *ledger, const int64_t *parts) {
    const Objective *const objective = &ledger->components->objective;
    int64_t total = objective->constant;
    for (uint32_t c = 0; c < ledger->components->count; c++)
        total = objective_combine(objective->kind, total, parts[c]);
    return total;
}

static void tell_gains(Ledger *ledger) {
    const CostListener *const listener = ledger->listener;
    if (ledger->components->objective.kind == OBJECTIVE_NONE)
        return;
    const int64_t cost = ledger->unsolved > 0 ? COST_INFINITE : combine_all(ledger, ledger->cost);
    const int64_t bound =
        ledger->unbounded > 0 ? COST_UNBOUNDED : combine_all(ledger, ledger->bound);
    if (bound > ledger->total_bound && listener)
        listener->bound(listener->context, bound);
    if (cost < ledger->total_cost && listener)
        listener->improve(listener->context, ledger->assignment, cost);
    ledger->total_cost = cost;
    ledger->total_bound = bound;
}

bool ledger_init(Ledger *ledger, Pool *pool, const Components *components,
                 const CostListener *listener, Index *assignment) {
    *ledger = (Ledger){components,
                       listener,
                       PTHREAD_MUTEX_INITIALIZER,
                       assignment,
                       .unsolved = components->count,
                       .unbounded = components->count,
                       .total_cost = COST_INFINITE,
                       .total_bound = COST_UNBOUNDED};
    if (!POOL_ARRAY(pool, ledger->cost, components->count) ||
        !POOL_ARRAY(pool, ledger->bound, components->count))
        return false;
    for (uint32_t x = 0; x < components->network->variables; x++)
        if (components->label[x] == NONE)
            assignment[x] = store_index(components->store, x);
    for (uint32_t c = 0; c < components->count; c++) {
        ledger->cost[c] = COST_INFINITE;
        ledger->bound[c] = INT64_MIN;
    }
    tell_gains(ledger);
    return true;
}

void ledger_post_solution(Ledger *ledger, uint32_t number, const Component *component,
                          const Index *own, bool is_optimal) {
    const Network *const network = &component->network;
    const int64_t cost = network->objective.kind == OBJECTIVE_NONE
                             ? objective_neutral(ledger->components->objective.kind)
                             : network_cost(network, own);
    if (is_optimal)
        ledger_post_bound(ledger, number, cost);
    (void)pthread_mutex_lock(&ledger->lock);
    if (cost < ledger->cost[number]) {
        ledger->unsolved -= ledger->cost[number] == COST_INFINITE;
        ledger->cost[number] = cost;
        for (uint32_t i = 0; i < component->size; i++)
            ledger->assignment[component->original[i]] = own[i];
        tell_gains(ledger);
    }
    (void)pthread_mutex_unlock(&ledger->lock);
}

void ledger_post_bound(Ledger *ledger, uint32_t number, int64_t bound) {
    (void)pthread_mutex_lock(&ledger->lock);
    bound = MIN(bound, ledger->cost[number]);
    if (bound > ledger->bound[number]) {
        ledger->unbounded -= ledger->bound[number] == INT64_MIN;
        ledger->bound[number] = bound;
        tell_gains(ledger);
    }
    (void)pthread_mutex_unlock(&ledger->lock);
}

bool ledger_is_content(Ledger *ledger, uint32_t number) {
    (void)pthread_mutex_lock(&ledger->lock);
    const bool content = ledger->cost[number] <= ledger->bound[number] ||
                         (ledger->components->objective.kind == OBJECTIVE_MAXIMUM &&
                          ledger->cost[number] <= ledger->total_bound);
    (void)pthread_mutex_unlock(&ledger->lock);
    return content;
}
