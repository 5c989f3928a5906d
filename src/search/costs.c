#include "search/costs.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct Expansion {
    const Network *network;
    const Structure *structure;
    bool *used; /* for each primitive */
    VEC(View) views;
    VEC(Fact) facts;
    Integers weights;
    int64_t constant;
    double reach; /* no partial sum is larger in magnitude */
} Expansion;

static double reach_of(const Network *network, View view) {
    const Range range = network_view_range(network, view);
    return (double)range_magnitude(range) + (double)magnitude_of(view.offset);
}

/* The scale, 1 or -1, at which an equation has x, if no other term is wider; else 0. */
static int64_t defining_scale(const Network *network, const Primitive *primitive, uint32_t x,
                              double *reach) {
    if (!primitive_is_equation(primitive))
        return 0;
    const uint64_t width =
        range_size((Range){network->domain[x]->least, domain_greatest(network->domain[x])});
    int64_t scale = 0;
    *reach = (double)magnitude_of(primitive->range.low);
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const View view = primitive->views[i];
        if (view.variable == x)
            scale += view.scale;
        else if (range_size(network_view_range(network, view)) > width)
            return 0;
        *reach += reach_of(network, view);
    }
    for (uint32_t i = 0; i < primitive->fact_count; i++)
        *reach += (double)magnitude_of(primitive->weights[i]);
    return magnitude_of(scale) == 1 ? scale : 0;
}

/* Adds factor * (the constant of an equation, less its terms other than x). */
static bool add_definition(Expansion *expansion, const Primitive *equation, uint32_t x,
                           int64_t factor) {
    bool ok = true;
    expansion->constant += factor * equation->range.low;
    for (uint32_t i = 0; ok && i < equation->view_count; i++) {
        const View view = equation->views[i];
        expansion->constant -= factor * view.offset;
        ok = view.variable == x || view_is_constant(view) ||
             VEC_PUSH(expansion->views, (View){-factor * view.scale, 0, view.variable});
    }
    for (uint32_t i = 0; ok && i < equation->fact_count; i++)
        ok = VEC_PUSH(expansion->facts, equation->facts[i]) &&
             VEC_PUSH(expansion->weights, -factor * equation->weights[i]);
    return ok;
}

/* Leaves a constant 0 in the place of a term that it replaces. Only a lone equation will do: a
 * variable in several is likely to be an operand. */
static bool expand_term(Expansion *expansion, size_t i) {
    const Network *const network = expansion->network;
    const Buckets *const mentions = &expansion->structure->mentions;
    const View term = expansion->views.items[i];
    uint32_t chosen = NONE;
    int64_t factor = 0;
    double reach = 0;
    if (range_size(network_range(network, term.variable)) <= parameters.narrow_term)
        return true;
    for (uint32_t k = 0; k < bucket_size(mentions, term.variable); k++) {
        const uint32_t p = bucket_items(mentions, term.variable)[k];
        if (expansion->used[p])
            continue;
        double own = 0;
        const int64_t scale =
            defining_scale(network, &network->primitives.items[p], term.variable, &own);
        if (scale == 0)
            continue;
        if (chosen != NONE)
            return true;
        chosen = p;
        factor = term.scale * scale;
        reach = own * (double)magnitude_of(term.scale);
    }
    if (chosen == NONE || expansion->reach + reach > (double)MAX_MAGNITUDE / 4)
        return true;
    pass_count(PASS_COST_EXPANSION, 1);
    expansion->used[chosen] = true;
    expansion->reach += reach;
    expansion->views.items[i] = view_constant(0);
    return add_definition(expansion, &network->primitives.items[chosen], term.variable, factor);
}

static bool gather(Objective *costs, Pool *pool, const Expansion *expansion) {
    int64_t *const scale = calloc(expansion->network->variables, sizeof *scale);
    *costs = (Objective){
        .kind = OBJECTIVE_SUM,
        .fact_count = (uint32_t)expansion->facts.count,
        .views = pool_alloc(pool, expansion->views.count, sizeof(View)),
        .facts = pool_copy(pool, expansion->facts.items, expansion->facts.count, sizeof(Fact)),
        .weights =
            pool_copy(pool, expansion->weights.items, expansion->facts.count, sizeof(int64_t)),
        .constant = expansion->constant,
        .total = costs->total};
    const bool ok = scale && !pool->failed;
    for (size_t i = 0; ok && i < expansion->views.count; i++)
        scale[expansion->views.items[i].variable] += expansion->views.items[i].scale;
    for (uint32_t x = 0; ok && x < expansion->network->variables; x++)
        if (scale[x] != 0)
            costs->views[costs->view_count++] = (View){scale[x], 0, x};
    free(scale);
    return ok;
}

bool costs_expand(Objective *costs, Pool *pool, const Network *network,
                  const Structure *structure) {
    *costs = network->objective;
    if (costs->kind != OBJECTIVE_SUM || !structure->mentions.first ||
        !pass_is_on(PASS_COST_EXPANSION))
        return true;
    Expansion expansion = {network, structure, calloc(network->primitives.count + 1, sizeof(bool)),
                           .constant = costs->constant};
    bool ok = expansion.used && VEC_APPEND(expansion.views, costs->views, costs->view_count) &&
              VEC_APPEND(expansion.facts, costs->facts, costs->fact_count) &&
              VEC_APPEND(expansion.weights, costs->weights, costs->fact_count);
    for (uint32_t k = 0; ok && !view_is_constant(costs->total) &&
                         k < bucket_size(&structure->mentions, costs->total.variable);
         k++)
        expansion.used[bucket_items(&structure->mentions, costs->total.variable)[k]] = true;
    for (size_t i = 0; ok && i < expansion.views.count; i++)
        ok = expand_term(&expansion, i);
    ok = ok && gather(costs, pool, &expansion);
    free(expansion.used);
    VEC_FREE(expansion.views);
    VEC_FREE(expansion.facts);
    VEC_FREE(expansion.weights);
    return ok;
}

bool costs_are_narrow(const Objective *costs, const Network *network) {
    double steps = costs->fact_count;
    for (uint32_t i = 0; i < costs->view_count; i++)
        steps += (double)MIN(range_size(network_range(network, costs->views[i].variable)),
                             network->domain[costs->views[i].variable]->size);
    return costs->kind == OBJECTIVE_SUM && objective_terms(costs) > 2 &&
           steps <= (double)parameters.narrow_costs * objective_terms(costs);
}

View costs_heavy_term(const Objective *costs) {
    View heaviest = view_constant(0);
    int64_t runner_up = 0;
    for (uint32_t i = 0; i < costs->view_count; i++) {
        const View view = costs->views[i];
        runner_up = MAX(runner_up, MIN(magnitude_of(view.scale), magnitude_of(heaviest.scale)));
        heaviest = magnitude_of(view.scale) > magnitude_of(heaviest.scale) ? view : heaviest;
    }
    for (uint32_t i = 0; i < costs->fact_count; i++)
        runner_up = MAX(runner_up, magnitude_of(costs->weights[i]));
    return runner_up > 0 && magnitude_of(heaviest.scale) / parameters.heavy_ratio >= runner_up
               ? heaviest
               : view_constant(0);
}
