#include "model/total.h"

/* A sum has the negated total as its last view, and a maximum has the total as its first. */
bool network_define_total(Network *network) {
    Objective *const objective = &network->objective;
    const bool is_sum = objective->kind == OBJECTIVE_SUM;
    objective->total_definition = (uint32_t)network->primitives.count;
    objective->views[objective->view_count] = view_negated(objective->total);
    const Primitive definition = {.kind = is_sum ? PRIMITIVE_LINEAR : PRIMITIVE_MAXIMUM,
                                  .view_count = objective->view_count + 1,
                                  .fact_count = objective->fact_count,
                                  .views = objective->views,
                                  .facts = objective->facts,
                                  .weights = objective->weights,
                                  .guard = FACT_TRUE};
    if (!network_add_primitive(network, definition))
        return false;
    View *const views = network->primitives.items[objective->total_definition].views;
    if (!is_sum) {
        views[objective->view_count] = views[0];
        views[0] = objective->total;
    }
    return true;
}

int64_t network_write_total(const Network *network, Index *assignment) {
    const View total = network->objective.total;
    const int64_t cost = network_cost(network, assignment);
    assignment[total.variable] = domain_rank(network->domain[total.variable], cost / total.scale);
    return cost;
}

bool network_without_total(Network *rest, Pool *pool, const Network *network) {
    const Primitives *const all = &network->primitives;
    *rest = *network;
    rest->objective.total_definition = NONE;
    rest->primitives = (Primitives){0};
    if (!POOL_ARRAY(pool, rest->primitives.items, all->count))
        return false;
    for (size_t p = 0; p < all->count; p++)
        if (!defines_total(network, &all->items[p]))
            rest->primitives.items[rest->primitives.count++] = all->items[p];
    return true;
}
