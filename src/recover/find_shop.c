#include "recover/find_shop.h"

#include "recover/dependencies.h"
#include "recover/shop_parts.h"
#include "tuning/parameters.h"

/* Returns whether the network has any resource or switch. */
static bool mark_starts(const Network *network, bool *is_time) {
    bool any = false;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        any |= is_resource(primitive) || switch_of(network, primitive) != NONE;
        for (uint32_t i = 0; is_resource(primitive) && i < job_count(primitive); i++)
            if (!view_is_constant(primitive->views[i]))
                is_time[primitive->views[i].variable] = true;
    }
    return any;
}

/* A Boolean that merely reports on other variables is no choice. */
static bool find_shop_modes(ShopFinder *finder, const bool *is_time) {
    const Network *const network = finder->supposition->network;
    Pool scratch = {0};
    Dependencies dependencies;
    bool *const excluded = pool_alloc(&scratch, network->variables, sizeof *excluded);
    bool ok = dependencies_build(&dependencies, &scratch, network, NULL);
    for (uint32_t x = 0; ok && x < network->variables; x++)
        excluded[x] = is_time[x] || dependencies.definer[x] == DEFINED_JOINTLY ||
                      x == network->objective.total.variable;
    ok = ok && find_modes(&finder->shop->modes, finder->pool, finder->supposition, excluded,
                          parameters.recover_options);
    hypergraph_free(&dependencies.scopes);
    pool_release(&scratch);
    return ok;
}

static void find_effects(ShopFinder *finder, bool *is_time) {
    Supposition *const supposition = finder->supposition;
    const Network *const network = supposition->network;
    bool *const is_tried = pool_alloc(&supposition->pool, network->variables, sizeof *is_tried);
    memset(finder->effect, UINT8_MAX, network->variables * sizeof *finder->effect);
    for (size_t p = 0;
         is_tried && p < network->primitives.count && !supposition_is_spent(supposition); p++) {
        const uint32_t x = switch_of(network, &network->primitives.items[p]);
        if (x == NONE || is_tried[x])
            continue;
        is_tried[x] = true;
        for (uint32_t high = 0; high < 2; high++) {
            const Range range = supposition->range[x];
            const bool is_possible =
                suppose_only(supposition, (Fact){x, TEST_EQUAL, high ? range.high : range.low});
            for (size_t i = 0; is_possible && i < supposition->lags.count; i++) {
                const Lag lag = supposition->lags.items[i];
                if (lag.from == NONE || lag.to == NONE || is_mode(finder, lag.from) ||
                    is_mode(finder, lag.to))
                    continue;
                finder->effect[x][high] = lag;
                is_time[lag.from] = is_time[lag.to] = true;
                break;
            }
        }
    }
}

static void add_price(ShopFinder *finder, const Objective *costs, uint32_t term) {
    Shop *const shop = finder->shop;
    const Amount amount = shop->modes.of_variable[term_variable(costs, term)];
    int64_t **const price = &shop->price[amount.choice];
    if (!*price)
        (void)POOL_ARRAY(finder->pool, *price, options_of(shop, amount.choice));
    for (uint32_t option = 0; *price && option < options_of(shop, amount.choice); option++)
        (*price)[option] += term_cost(costs, term, amount.of_option[option]);
}

/* A term that falls as time passes is no goal, since operations are started as early as can be. */
static void read_objective(ShopFinder *finder, const Objective *costs) {
    Shop *const shop = finder->shop;
    const bool is_sum = costs->kind == OBJECTIVE_SUM;
    if (!POOL_ARRAY(finder->pool, shop->goals, costs->view_count) ||
        !POOL_ARRAY(finder->pool, shop->price, shop->modes.choices.count))
        return;
    for (uint32_t term = 0; term < objective_terms(costs); term++) {
        const uint32_t x = term_variable(costs, term);
        const View view = term < costs->view_count ? costs->views[term] : view_constant(0);
        if (finder->event_of[x] != NONE && (is_sum ? view.scale > 0 : view.scale == 1))
            shop->goals[shop->goal_count++] =
                (ShopGoal){finder->event_of[x], view.scale, view.offset};
        else if (is_sum && is_mode(finder, x))
            add_price(finder, costs, term);
        else
            shop->has_other_costs = true;
    }
}

static bool has_memory(const ShopFinder *finder) {
    return !finder->pool->failed && !finder->supposition->pool.failed;
}

static void find_parts(ShopFinder *finder, bool *is_time, const Objective *costs) {
    static void (*const steps[])(ShopFinder *) = {find_conflicts, find_resources};
    find_effects(finder, is_time);
    find_operations(finder, is_time);
    for (size_t i = 0; i < COUNT_OF(steps) && has_memory(finder); i++)
        steps[i](finder);
    if (has_memory(finder))
        read_objective(finder, costs);
    if (has_memory(finder))
        find_tails(finder, costs);
}

bool find_shop(Shop *shop, Pool *pool, Supposition *supposition, const Objective *costs) {
    const uint32_t variables = supposition->network->variables;
    Pool *const scratch = &supposition->pool;
    ShopFinder finder = {.shop = shop, .pool = pool, .supposition = supposition};
    bool *const is_time = pool_alloc(scratch, variables, sizeof *is_time);
    *shop = (Shop){0};
    if (!is_time || !mark_starts(supposition->network, is_time))
        return is_time != NULL;
    const bool ok = POOL_ARRAY(scratch, finder.event_of, variables) &&
                    POOL_ARRAY(scratch, finder.effect, variables) &&
                    supposition_find_base(supposition) && find_shop_modes(&finder, is_time);
    if (ok)
        find_parts(&finder, is_time, costs);
    if (shop->resource_count == 0)
        shop->operations = 0;
    VEC_FREE(finder.events);
    VEC_FREE(finder.precedences);
    VEC_FREE(finder.conflicts);
    return ok && has_memory(&finder);
}
