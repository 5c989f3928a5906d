#include "translate/presolve/steps.h"

#include "translate/lower/lower.h"
#include "tuning/passes.h"

/* Constants up to this size cannot take the new objective past LARGEST_VALUE by themselves. */
#define LARGEST_SHIFT (LARGEST_VALUE / 4)

/* The one place at which a variable is mentioned. */
typedef struct Definition {
    Primitive *primitive; /* NULL if there is none, or more than one, or it is no plain view */
    uint32_t place;
} Definition;

static Definition find_definition(const Network *network, uint32_t z) {
    Definition found = {0};
    uint32_t mentions = 0;
    for (size_t arc = 0; arc < network->source.count; arc++)
        mentions += network->source.items[arc] == z ? 2 : 0;
    for (size_t p = 0; p < network->primitives.count && mentions < 2; p++)
        for (uint32_t place = 0; place < primitive_places(&network->primitives.items[p]); place++)
            if (primitive_variable(&network->primitives.items[p], place) == z) {
                found = (Definition){&network->primitives.items[p], place};
                mentions++;
            }
    return mentions == 1 && found.place < found.primitive->view_count &&
                   magnitude_of(found.primitive->views[found.place].scale) == 1
               ? found
               : (Definition){0};
}

/* Unless the variable can take every value of its definition, its domain constrains the costs. */
static bool takes_all(const Draft *draft, View view, Range values) {
    const Range own = draft_range(draft, view);
    return range_size(own) == draft_size(draft, view) && own.low <= values.low &&
           own.high >= values.high && range_magnitude(own) <= LARGEST_SHIFT;
}

/* The cost drives the variable's term to one end of what the constraint allows. */
static bool substitute_sum(Draft *draft, Definition definition, View cost) {
    const Primitive *const linear = definition.primitive;
    const View term = linear->views[definition.place];
    const int64_t sign = cost.scale * term.scale;
    const int64_t end = sign > 0 ? linear->range.low : linear->range.high;
    if (!fact_is_true(linear->guard) || magnitude_of(end) > LARGEST_SHIFT)
        return false;
    Sum sum = {0};
    for (uint32_t i = 0; i < linear->view_count; i++)
        sum_add_view(draft, &sum, linear->views[i], i == definition.place ? 0 : -1);
    for (uint32_t i = 0; i < linear->fact_count; i++)
        sum_add_fact(draft, &sum, linear->facts[i], -linear->weights[i]);
    sum_add_constant(draft, &sum, end, 1);
    const Range reach = sum_normalise(draft, &sum, false);
    const bool fits =
        takes_all(draft, term, (Range){reach.low + sum.constant, reach.high + sum.constant}) &&
        range_magnitude(reach) <= LARGEST_SHIFT;
    if (fits) {
        sum_add_constant(draft, &sum, term.offset, -1);
        sum_scale(draft, &sum, sign);
        sum_add_constant(draft, &sum, cost.offset, 1);
        set_sum_objective(draft, &sum);
    }
    sum_free(&sum);
    return fits;
}

static bool substitute_maximum(Draft *draft, Definition definition, View cost) {
    const Primitive *const maximum = definition.primitive;
    if (definition.place != 0 || maximum->views[0].scale != cost.scale)
        return false;
    Views terms = {0};
    Range values = {-MAX_MAGNITUDE, -MAX_MAGNITUDE};
    for (uint32_t i = 1; i < maximum->view_count; i++) {
        const Range range = draft_range(draft, maximum->views[i]);
        values = (Range){MAX(values.low, range.low), MAX(values.high, range.high)};
        DRAFT_PUSH(draft, terms,
                   view_plus(maximum->views[i], cost.offset - maximum->views[0].offset));
    }
    const bool fits = takes_all(draft, maximum->views[0], values);
    if (fits)
        set_maximum_objective(draft, &terms, false);
    VEC_FREE(terms);
    return fits;
}

static bool substitute(Draft *draft, Definition definition, View cost) {
    if (definition.primitive->kind == PRIMITIVE_LINEAR)
        return substitute_sum(draft, definition, cost);
    return definition.primitive->kind == PRIMITIVE_MAXIMUM &&
           substitute_maximum(draft, definition, cost);
}

void substitute_objective(Draft *draft) {
    Network *const network = draft->network;
    const Objective objective = network->objective;
    if (objective.kind != OBJECTIVE_SUM || objective.view_count != 1 || objective.fact_count > 0 ||
        magnitude_of(objective.views[0].scale) != 1 ||
        magnitude_of(objective.constant) > LARGEST_SHIFT || network->contradicted ||
        draft_size(draft, objective.views[0]) == 1)
        return;
    const View cost = view_plus(objective.views[0], objective.constant);
    const Definition definition = find_definition(network, cost.variable);
    if (!definition.primitive || !substitute(draft, definition, cost))
        return;
    const size_t later = (size_t)(&VEC_LAST(network->primitives) - definition.primitive);
    memmove(definition.primitive, definition.primitive + 1, later * sizeof(Primitive));
    network->primitives.count--;
    draft->unknowns.items[cost.variable].substituted = true;
    draft->cost = cost;
    pass_count(PASS_COST_DEFINITION, 1);
}
