#include "model/objective.h"

bool objective_by_variable(Buckets *terms, Pool *pool, const Objective *costs, uint32_t variables) {
    uint32_t *const variable = pool_alloc(pool, objective_terms(costs), sizeof *variable);
    for (uint32_t i = 0; variable && i < objective_terms(costs); i++)
        variable[i] = term_variable(costs, i);
    return variable && buckets_build(terms, pool, variable, objective_terms(costs), variables);
}
