#include "engines/mac/factors.h"

#include "search/costs.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

enum { WORK_PER_TEST = 10 };

typedef struct Eliminator {
    const Task *task;
    const Network *network;
    Buckets terms_of;
    int64_t *values;   /* of the assignment at hand */
    uint32_t *indices; /* of the assignment at hand */
} Eliminator;

static const Primitive *mention_of(const Eliminator *eliminator, uint32_t x, uint32_t k) {
    return &eliminator->network->primitives
                .items[bucket_items(&eliminator->task->structure->mentions, x)[k]];
}

static uint32_t cells_of(const Network *network, const Factor *factor) {
    const uint32_t last = factor->arity - 1;
    return factor->arity == 0
               ? 1
               : factor->stride[last] * network_size(network, factor->variable[last]);
}

static bool add_to_scope(const Network *network, Factor *factor, uint32_t x) {
    for (uint32_t i = 0; i < factor->arity; i++)
        if (factor->variable[i] == x)
            return true;
    const uint32_t cells = cells_of(network, factor);
    if (factor->arity == LARGEST_SCOPE || network_is_bounded(network, x) ||
        network_size(network, x) > parameters.factor_cells / cells)
        return false;
    factor->variable[factor->arity] = x;
    factor->stride[factor->arity++] = cells;
    return true;
}

/* Modellers declare what they measure after what they decide, so all neighbours must come earlier.
 * Returns the tests of one assignment, or 0 if the variable is to stay. */
static uint64_t find_scope(const Eliminator *eliminator, uint32_t x, Factor *factor) {
    const Structure *const structure = eliminator->task->structure;
    uint64_t tests = 0;
    FOR_EACH_LINK (link, &structure->graph, x) {
        if (link->to > x || !add_to_scope(eliminator->network, factor, link->to))
            return 0;
        tests++;
    }
    for (uint32_t k = 0; k < bucket_size(&structure->mentions, x); k++) {
        const Primitive *const primitive = mention_of(eliminator, x, k);
        if (defines_total(eliminator->network, primitive))
            continue;
        FOR_EACH_VARIABLE (y, primitive)
            if (y > x || (y < x && !add_to_scope(eliminator->network, factor, y)))
                return 0;
        tests += primitive->kind == PRIMITIVE_TABLE ? primitive->tuples->count / 2 + 1 : 1;
    }
    return tests;
}

static void set_index(const Eliminator *eliminator, uint32_t x, uint32_t a) {
    eliminator->indices[x] = a;
    eliminator->values[x] = domain_value(eliminator->network->domain[x], a);
}

static bool constraints_hold(const Eliminator *eliminator, uint32_t x) {
    const Structure *const structure = eliminator->task->structure;
    FOR_EACH_LINK (link, &structure->graph, x)
        if (!arc_allows(eliminator->network, link->arc, eliminator->indices[x],
                        eliminator->indices[link->to]))
            return false;
    for (uint32_t k = 0; k < bucket_size(&structure->mentions, x); k++)
        if (!defines_total(eliminator->network, mention_of(eliminator, x, k)) &&
            !primitive_holds(mention_of(eliminator, x, k), eliminator->values))
            return false;
    return true;
}

static int64_t price_of(const Eliminator *eliminator, uint32_t x, uint32_t a) {
    int64_t price = 0;
    for (uint32_t k = 0; k < bucket_size(&eliminator->terms_of, x); k++)
        price += term_cost(&eliminator->task->costs, bucket_items(&eliminator->terms_of, x)[k],
                           domain_value(eliminator->network->domain[x], a));
    return price;
}

static Range price_range(const Eliminator *eliminator, uint32_t x) {
    const Network *const network = eliminator->network;
    Range range = {INT64_MAX, INT64_MIN};
    FOR_EACH_LIVE (a, network, x) {
        const int64_t price = price_of(eliminator, x, a);
        range = (Range){MIN(range.low, price), MAX(range.high, price)};
    }
    return range;
}

/* Tells whether all the indices of the cell are live. */
static bool set_cell(const Eliminator *eliminator, const Factor *factor, uint32_t cell) {
    const Network *const network = eliminator->network;
    for (uint32_t i = 0; i < factor->arity; i++) {
        const uint32_t x = factor->variable[i];
        const uint32_t a = cell / factor->stride[i] % (uint32_t)network->domain[x]->size;
        if (!bit_test(network_live(network, x), a))
            return false;
        set_index(eliminator, x, a);
    }
    return true;
}

/* A cell that is in no solution may cost anything. */
static void fill_costs(const Eliminator *eliminator, uint32_t x, const Factor *factor,
                       int64_t *cost) {
    const Network *const network = eliminator->network;
    const Range prices = price_range(eliminator, x);
    for (uint32_t cell = 0; cell < cells_of(network, factor); cell++) {
        if (!set_cell(eliminator, factor, cell))
            continue;
        if (factor->variable[0] == x) {
            cost[cell] = price_of(eliminator, x, cell) - prices.low;
            continue;
        }
        cost[cell] = prices.high - prices.low;
        FOR_EACH_LIVE (a, network, x) {
            const int64_t excess = price_of(eliminator, x, a) - prices.low;
            set_index(eliminator, x, a);
            if (excess < cost[cell] && constraints_hold(eliminator, x))
                cost[cell] = excess;
        }
    }
}

/* The least that the terms of any variable cost. */
static int64_t least_price(const Eliminator *eliminator, uint32_t x) {
    const Objective *const costs = &eliminator->task->costs;
    if (!network_is_bounded(eliminator->network, x))
        return price_range(eliminator, x).low;
    int64_t least = 0;
    for (uint32_t k = 0; k < bucket_size(&eliminator->terms_of, x); k++) {
        const uint32_t term = bucket_items(&eliminator->terms_of, x)[k];
        least += term < costs->view_count
                     ? network_view_range(eliminator->network, costs->views[term]).low
                     : MIN(costs->weights[term - costs->view_count], 0);
    }
    return least;
}

/* Finds the scopes, and for each factor the variable whose terms it has. Tells whether they pay. */
static bool plan_factors(const Eliminator *eliminator, Factors *factors, uint32_t *owner) {
    const Network *const network = eliminator->network;
    uint64_t tests = 0;
    uint32_t joining = 0;
    for (uint32_t x = 0; x < network->variables && tests <= parameters.factor_tests; x++) {
        if (bucket_size(&eliminator->terms_of, x) == 0)
            continue;
        factors->least += least_price(eliminator, x);
        Factor factor = {0};
        const uint64_t own =
            network_is_bounded(network, x) ? 0 : find_scope(eliminator, x, &factor);
        factors->is_eliminated[x] = own > 0 && factor.arity > 0;
        if (!factors->is_eliminated[x]) {
            factor = (Factor){0};
            if (!add_to_scope(network, &factor, x))
                continue;
        }
        tests += (own * network_live_count(network, x) + 1) * cells_of(network, &factor);
        joining += factor.arity > 1;
        owner[factors->count] = x;
        factors->factor[factors->count++] = factor;
    }
    const bool pays =
        tests <= parameters.factor_tests && 2 * joining > objective_terms(&eliminator->task->costs);
    factors->work = pays ? WORK_PER_TEST * tests : 0;
    return pays;
}

bool factors_build(Factors *factors, Pool *pool, const Task *task) {
    const Objective *const costs = &task->costs;
    const uint32_t n = task->network->variables;
    const uint32_t terms = objective_terms(costs);
    *factors = (Factors){.least = costs->constant};
    if (costs->kind != OBJECTIVE_SUM || !pass_is_on(PASS_COST_FACTORS))
        return true;
    Pool scratch = {0};
    Eliminator eliminator = {task, task->network};
    uint32_t *const owner = pool_alloc(&scratch, terms, sizeof *owner);
    bool ok =
        owner && objective_by_variable(&eliminator.terms_of, &scratch, costs, n) &&
        POOL_ARRAY(&scratch, eliminator.values, n) && POOL_ARRAY(&scratch, eliminator.indices, n) &&
        POOL_ARRAY(pool, factors->factor, terms) && POOL_ARRAY(pool, factors->is_eliminated, n);
    if (!ok || !plan_factors(&eliminator, factors, owner))
        factors->count = 0;
    for (uint32_t f = 0; ok && f < factors->count; f++) {
        Factor *const factor = &factors->factor[f];
        int64_t *const cost = pool_alloc(pool, cells_of(task->network, factor), sizeof *cost);
        factor->cost = cost;
        ok = cost != NULL;
        if (ok)
            fill_costs(&eliminator, owner[f], factor, cost);
    }
    pool_release(&scratch);
    return ok;
}
