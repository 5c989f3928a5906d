/* What is to be minimised: a sum or a maximum of terms, each on one variable. It is kept apart from
 * the constraints, so that it joins no components and closes no cycles. Its arrays belong to the
 * pool of its network. */
#ifndef MODEL_OBJECTIVE_H
#define MODEL_OBJECTIVE_H

#include "base/buckets.h"
#include "model/fact.h"

typedef enum ObjectiveKind { OBJECTIVE_NONE, OBJECTIVE_SUM, OBJECTIVE_MAXIMUM } ObjectiveKind;

/* The cost of no solution, and a bound that every cost meets. */
#define COST_INFINITE INT64_MAX
#define COST_UNBOUNDED (-MAX_MAGNITUDE)

typedef struct Objective {
    ObjectiveKind kind;
    uint32_t view_count, fact_count;
    View *views; /* in a sum, their offsets are 0 */
    Fact *facts; /* only in a sum: each that is true costs its weight */
    int64_t *weights;
    int64_t constant; /* one more term */
    /* A network that is ready for search has a total: a view of its last variable, which the
     * primitive of this number makes equal to the cost. In any other the total is a constant. */
    View total;
    uint32_t total_definition;
    /* A sum may be known to cost just this in every solution, which then narrows its total. */
    bool is_known;
    int64_t known_cost;
} Objective;

static inline int64_t objective_combine(ObjectiveKind kind, int64_t one, int64_t other) {
    return kind == OBJECTIVE_MAXIMUM ? MAX(one, other) : one + other;
}

/* The terms are numbered with the views first, and then the facts. */
static inline uint32_t objective_terms(const Objective *objective) {
    return objective->view_count + objective->fact_count;
}

static inline uint32_t term_variable(const Objective *objective, uint32_t term) {
    return term < objective->view_count ? objective->views[term].variable
                                        : objective->facts[term - objective->view_count].variable;
}

/* What a term costs at a value of its variable. */
static inline int64_t term_cost(const Objective *objective, uint32_t term, int64_t value) {
    const uint32_t k = term - objective->view_count;
    return term < objective->view_count
               ? view_at(objective->views[term], value)
               : fact_allows(objective->facts[k], value) * objective->weights[k];
}

/* `values` has an entry for each variable. */
static inline int64_t objective_value(const Objective *objective, const int64_t *values) {
    int64_t cost = objective->constant;
    for (uint32_t i = 0; i < objective_terms(objective); i++)
        cost = objective_combine(objective->kind, cost,
                                 term_cost(objective, i, values[term_variable(objective, i)]));
    return cost;
}

/* A sum moves in steps of the common divisor of its coefficients. */
static inline int64_t objective_step(const Objective *objective) {
    int64_t step = objective->kind != OBJECTIVE_SUM;
    for (uint32_t i = 0; i < objective->view_count; i++)
        step = common_divisor(step, objective->views[i].scale);
    for (uint32_t i = 0; i < objective->fact_count; i++)
        step = common_divisor(step, objective->weights[i]);
    return MAX(step, 1);
}

/* Groups the terms by their variables. Returns false when memory runs out. */
bool objective_by_variable(Buckets *terms, Pool *pool, const Objective *costs, uint32_t variables);

/* The cost of no terms. */
static inline int64_t objective_neutral(ObjectiveKind kind) {
    return kind == OBJECTIVE_MAXIMUM ? COST_UNBOUNDED : 0;
}

#endif
