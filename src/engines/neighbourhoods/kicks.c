#include "engines/neighbourhoods/kicks.h"

#include "propagate/bounds.h"
#include "propagate/hold.h"
#include "tuning/parameters.h"

/* Positive if the cost rises with a variable, negative if it falls, and else 0. */
static int64_t slope_of(const Objective *costs, uint32_t x) {
    for (uint32_t i = 0; i < costs->view_count; i++)
        if (costs->views[i].variable == x)
            return costs->views[i].scale;
    return 0;
}

/* Leaves only the values below an index, or only those above it. */
static bool keep_one_side(Store *store, uint32_t x, Index index, bool below) {
    if (!store_is_listed(store, x)) {
        const int64_t value = domain_value(store->network->domain[x], index);
        return below ? view_lower(store, view_of(x), value - 1)
                     : view_raise(store, view_of(x), value + 1);
    }
    FOR_EACH_LIVE (a, store->network, x)
        if ((below ? a >= index : a <= index) && !store_remove(store, x, a))
            return false;
    return true;
}

/* Either a term that costs must get cheaper, or a variable that is free must change. */
static bool force_change(const Neighbourhood *neighbourhood, Store *store, const Index *solution) {
    Random *const random = neighbourhood->random;
    const uint32_t costly = random_chance(random, parameters.kick_greed)
                                ? neighbourhood_draw_costly(neighbourhood, solution)
                                : NONE;
    const uint32_t x =
        costly != NONE ? costly
                       : neighbourhood->reached[random_below(random, neighbourhood->reached_count)];
    const int64_t slope = costly != NONE ? slope_of(&neighbourhood->task->costs, x) : 0;
    store->work += 100 + objective_terms(&neighbourhood->task->costs);
    if (slope == 0 && store_is_listed(store, x))
        return store_remove(store, x, (uint32_t)solution[x]);
    return keep_one_side(store, x, solution[x],
                         slope == 0 ? random_chance(random, 0.5) : slope > 0);
}

bool kicks_narrow(const Kicks *kicks, const Neighbourhood *neighbourhood, Propagator *propagator,
                  const Index *solution) {
    if (!force_change(neighbourhood, &propagator->store, solution) || !propagate(propagator))
        return false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++)
        if (!neighbourhood->is_free[neighbourhood->basis[i]])
            kicks->held[count++] = neighbourhood->basis[i];
    hold_most(propagator, kicks->held, count, solution);
    return !propagator->store.failed;
}

bool kicks_accept(Kicks *kicks, double rise, Random *random) {
    if (rise <= 0)
        return true;
    if (kicks->temperature == 0)
        kicks->temperature = rise * parameters.kick_uphill;
    const bool passes = rise <= kicks->temperature * random_exponential(random);
    kicks->temperature *= 1 + parameters.kick_steering * (parameters.kick_uphill - passes);
    return passes;
}
