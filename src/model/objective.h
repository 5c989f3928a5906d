/* What is to be minimised: a sum or a maximum of terms, each on one variable. It is kept apart from
 * the constraints, so that it joins no components and closes no cycles. Its arrays belong to the
 * pool of its network. */
#ifndef MODEL_OBJECTIVE_H
#define MODEL_OBJECTIVE_H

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
    View total;       /* equal to the cost, in a network that is ready for search */
} Objective;

static inline int64_t objective_combine(ObjectiveKind kind, int64_t one, int64_t other) {
    return kind == OBJECTIVE_MAXIMUM ? MAX(one, other) : one + other;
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

/* The cost of no terms. */
static inline int64_t objective_neutral(ObjectiveKind kind) {
    return kind == OBJECTIVE_MAXIMUM ? COST_UNBOUNDED : 0;
}

#endif
