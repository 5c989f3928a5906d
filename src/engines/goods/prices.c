#include "engines/goods/prices.h"

bool prices_init(Prices *prices, Pool *pool, const Network *network) {
    const Objective *const objective = prices->objective = &network->objective;
    const uint32_t terms = objective_terms(objective);
    uint32_t *const variable = pool_alloc(pool, terms, sizeof *variable);
    for (uint32_t i = 0; variable && i < terms; i++)
        variable[i] = term_variable(objective, i);
    return variable && buckets_build(&prices->terms, pool, variable, terms, network->variables);
}

int64_t prices_of(const Prices *prices, const Store *store, const uint32_t *variables,
                  uint32_t count) {
    const Objective *const objective = prices->objective;
    int64_t total = objective_neutral(objective->kind);
    for (const uint32_t *x = variables; x < variables + count; x++)
        for (uint32_t k = 0; k < bucket_size(&prices->terms, *x); k++) {
            const uint32_t i = bucket_items(&prices->terms, *x)[k];
            const int64_t value = view_fixed_value(store, view_of(*x));
            total = objective_combine(objective->kind, total, term_cost(objective, i, value));
        }
    return total;
}
