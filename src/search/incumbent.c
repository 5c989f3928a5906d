#include "search/incumbent.h"

bool incumbent_init(Incumbent *incumbent, Pool *pool, const Network *network) {
    *incumbent =
        (Incumbent){network, PTHREAD_MUTEX_INITIALIZER, NULL, COST_INFINITE, COST_UNBOUNDED};
    if (network->objective.kind == OBJECTIVE_NONE)
        return true;
    incumbent->bound = network_view_range(network, network->objective.total).low;
    return POOL_ARRAY(pool, incumbent->assignment, network->variables) != NULL;
}

bool incumbent_offer(Incumbent *incumbent, const Index *assignment) {
    const int64_t cost = network_cost(incumbent->network, assignment);
    (void)pthread_mutex_lock(&incumbent->lock);
    const bool better = cost < incumbent_cost(incumbent);
    if (better) {
        memcpy(incumbent->assignment, assignment,
               incumbent->network->variables * sizeof *assignment);
        atomic_store(&incumbent->cost, cost);
    }
    (void)pthread_mutex_unlock(&incumbent->lock);
    return better;
}

void incumbent_raise_bound(Incumbent *incumbent, int64_t bound) {
    (void)pthread_mutex_lock(&incumbent->lock);
    const int64_t proved = MIN(bound, incumbent_cost(incumbent));
    if (proved > atomic_load(&incumbent->bound))
        atomic_store(&incumbent->bound, proved);
    (void)pthread_mutex_unlock(&incumbent->lock);
}

static void favour_end(Guide *guide, const Network *network, uint32_t x, bool low) {
    const Range range = network_range(network, x);
    guide->index[x] = domain_rank(network->domain[x], low ? range.low : range.high);
}

bool guide_init(Guide *guide, Pool *pool, const Network *network, const Objective *objective) {
    *guide = (Guide){.cost = COST_INFINITE};
    if (objective->kind == OBJECTIVE_NONE)
        return true;
    if (!POOL_ARRAY(pool, guide->index, network->variables))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        guide->index[x] = NO_PREFERENCE;
    for (uint32_t i = 0; i < objective->fact_count; i++) {
        const Fact cheap =
            objective->weights[i] > 0 ? fact_negated(objective->facts[i]) : objective->facts[i];
        if (cheap.test == TEST_EQUAL)
            guide->index[cheap.variable] =
                domain_rank(network->domain[cheap.variable], cheap.value);
        else
            favour_end(guide, network, cheap.variable,
                       fact_allows(cheap, network_range(network, cheap.variable).low));
    }
    for (uint32_t i = 0; i < objective->view_count; i++)
        favour_end(guide, network, objective->views[i].variable, objective->views[i].scale > 0);
    return true;
}

bool guide_follow(Guide *guide, Incumbent *incumbent) {
    if (incumbent_cost(incumbent) >= guide->cost)
        return false;
    (void)pthread_mutex_lock(&incumbent->lock);
    memcpy(guide->index, incumbent->assignment,
           incumbent->network->variables * sizeof *guide->index);
    guide->cost = incumbent_cost(incumbent);
    (void)pthread_mutex_unlock(&incumbent->lock);
    return true;
}
