#include "propagate/residue.h"

#include "propagate/primitives/rules.h"

static bool sum_is_entailed(const Store *store, const Primitive *primitive) {
    Range sum = {0, 0};
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const Range range = store_view_range(store, primitive->views[i]);
        sum = (Range){sum.low + range.low, sum.high + range.high};
    }
    for (uint32_t i = 0; i < primitive->fact_count; i++) {
        const int32_t verdict = store_judge(store, primitive->facts[i]);
        const int64_t weight = primitive->weights[i];
        sum.low += verdict > 0 || (verdict == 0 && weight < 0) ? weight : 0;
        sum.high += verdict > 0 || (verdict == 0 && weight > 0) ? weight : 0;
    }
    const Range range = primitive->range;
    return primitive->kind == PRIMITIVE_LINEAR ? sum.low >= range.low && sum.high <= range.high
                                               : sum.low > range.low || sum.high < range.low;
}

static uint32_t open_places_allowed(const Store *store, const Primitive *primitive, uint32_t x) {
    return store_is_listed(store, x) && filtering[primitive->kind].settles_last_variable;
}

bool primitive_is_entailed(const Store *store, const Primitive *primitive) {
    if (store_judge(store, primitive->guard) < 0)
        return true;
    if (primitive->kind == PRIMITIVE_CLAUSE) {
        for (uint32_t i = 0; i < primitive->fact_count; i++)
            if (store_judge(store, primitive->facts[i]) > 0)
                return true;
        return false;
    }
    if (traits_of(primitive)->is_sum && sum_is_entailed(store, primitive))
        return true;
    uint32_t open = 0;
    FOR_EACH_VARIABLE (x, primitive)
        if (store->size[x] > 1 && ++open > open_places_allowed(store, primitive, x))
            return false;
    return true;
}

uint32_t primitive_open_variable(const Store *store, const Primitive *primitive, uint32_t place) {
    const uint32_t x = primitive_variable(primitive, place);
    if (x == NONE || store->size[x] == 1)
        return NONE;
    if (place < primitive->view_count)
        return x;
    const uint32_t k = place - primitive->view_count;
    const Fact fact = k < primitive->fact_count ? primitive->facts[k] : primitive->guard;
    return store_judge(store, fact) == 0 ? x : NONE;
}

/* Drops the decided facts, and returns the weight of the true ones. */
static int64_t drop_facts(const Store *store, Fact *facts, int64_t *weights, uint32_t *count) {
    int64_t total = 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < *count; i++) {
        const int32_t verdict = store_judge(store, facts[i]);
        total += weights && verdict > 0 ? weights[i] : 0;
        if (weights)
            weights[kept] = weights[i];
        facts[kept] = facts[i];
        kept += verdict == 0;
    }
    *count = kept;
    return total;
}

/* Drops the fixed views, and returns their values combined. */
static int64_t drop_views(const Store *store, View *views, uint32_t *count, ObjectiveKind kind) {
    int64_t total = objective_neutral(kind);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < *count; i++) {
        if (view_is_fixed(store, views[i]))
            total = objective_combine(kind, total, view_fixed_value(store, views[i]));
        else
            views[kept++] = views[i];
    }
    *count = kept;
    return total;
}

static bool can_drop_fixed(const Store *store, const Primitive *primitive) {
    bool listed = filtering[primitive->kind].forgets_fixed_views;
    FOR_EACH_VARIABLE (x, primitive)
        listed = listed && store_is_listed(store, x);
    return listed || traits_of(primitive)->is_sum;
}

void primitive_reduce(const Store *store, Primitive *primitive) {
    if (store_judge(store, primitive->guard) > 0)
        primitive->guard = FACT_TRUE;
    int64_t constant =
        drop_facts(store, primitive->facts, primitive->weights, &primitive->fact_count);
    const bool is_sum = traits_of(primitive)->is_sum;
    if (can_drop_fixed(store, primitive))
        constant += drop_views(store, primitive->views, &primitive->view_count,
                               is_sum ? OBJECTIVE_SUM : OBJECTIVE_MAXIMUM);
    for (uint32_t i = 0; i < primitive->view_count; i++)
        if (view_is_fixed(store, primitive->views[i]))
            primitive->views[i] = view_constant(view_fixed_value(store, primitive->views[i]));
    if (!is_sum)
        return;
    primitive->range.low -= primitive->range.low == -MAX_MAGNITUDE ? 0 : constant;
    primitive->range.high -= primitive->range.high == MAX_MAGNITUDE ? 0 : constant;
}

void objective_reduce(const Store *store, Objective *objective) {
    objective->constant +=
        drop_facts(store, objective->facts, objective->weights, &objective->fact_count);
    objective->constant = objective_combine(
        objective->kind, objective->constant,
        drop_views(store, objective->views, &objective->view_count, objective->kind));
}
