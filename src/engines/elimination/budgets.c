#include "engines/elimination/budgets.h"

#include "model/total.h"
#include "tuning/parameters.h"

static bool is_long_sum(const Network *network, const Primitive *primitive) {
    return (traits_of(primitive)->is_sum || primitive->kind == PRIMITIVE_CLAUSE) &&
           fact_is_true(primitive->guard) &&
           primitive_places(primitive) > parameters.budget_terms &&
           !defines_total(network, primitive);
}

bool has_long_sum(const Network *network) {
    size_t sums = 0;
    size_t wide = 0;
    for (const Primitive *p = network->primitives.items;
         p < network->primitives.items + network->primitives.count; p++) {
        sums += is_long_sum(network, p);
        wide += primitive_places(p) > LARGEST_SCOPE + 1 && !defines_total(network, p);
    }
    return sums > 0 && wide <= MOST_BUDGETS;
}

static bool is_on_hidden(const Primitive *primitive, const bool *hidden) {
    FOR_EACH_VARIABLE (x, primitive)
        if (hidden && hidden[x])
            return true;
    return false;
}

static void choose_longest(Budgets *budgets, const Network *network, const bool *hidden) {
    const Primitives *const primitives = &network->primitives;
    while (budgets->count < MOST_BUDGETS) {
        const Primitive *longest = NULL;
        for (const Primitive *p = primitives->items; p < primitives->items + primitives->count; p++)
            if (is_long_sum(network, p) && !is_budget(budgets, p) && !is_on_hidden(p, hidden) &&
                (!longest || primitive_places(p) > primitive_places(longest)))
                longest = p;
        if (!longest)
            return;
        budgets->list[budgets->count++].sum = longest;
    }
}

/* The total of an objective has none. */
static uint64_t count_candidates(const Network *network, uint32_t x) {
    const View total = network->objective.total;
    const Range range = network_range(network, x);
    if (x == total.variable && !view_is_constant(total))
        return 0;
    return network_is_bounded(network, x) ? domain_rank(network->domain[x], range.high) -
                                                domain_rank(network->domain[x], range.low) + 1
                                          : network_live_count(network, x);
}

static bool has_few_candidates(const Network *network) {
    uint64_t count = 0;
    for (uint32_t x = 0; x < network->variables && count <= parameters.elimination_cells; x++)
        count += count_candidates(network, x);
    return count <= parameters.elimination_cells;
}

static bool list_candidates(Candidates *own, Pool *pool, const Network *network, uint32_t x) {
    const Index first = domain_rank(network->domain[x], network_range(network, x).low);
    const uint64_t count = count_candidates(network, x);
    if (count == 0)
        return true;
    if (!POOL_ARRAY(pool, own->index, count) || !POOL_ARRAY(pool, own->slots, count))
        return false;
    FOR_EACH_LIVE (a, network, x)
        own->index[own->count++] = a;
    for (; own->count < count; own->count++)
        own->index[own->count] = first + own->count;
    return true;
}

static Range allowed_range(const Primitive *sum) {
    if (sum->kind == PRIMITIVE_DISEQUAL)
        return (Range){-MAX_MAGNITUDE, MAX_MAGNITUDE};
    return sum->kind == PRIMITIVE_CLAUSE ? (Range){1, MAX_MAGNITUDE} : sum->range;
}

/* What each value of each variable adds to a sum, above the least that one of them does. */
typedef struct Amounts {
    int64_t **of_variable; /* NULL for one that is not in the sum */
    Range reach;           /* of the sum */
    int64_t divisor;
} Amounts;

static bool add_term(Amounts *amounts, Pool *pool, const Network *network, const Candidates *all,
                     const Primitive *sum, uint32_t place) {
    const uint32_t x = primitive_variable(sum, place);
    const uint32_t k = place - sum->view_count;
    const bool is_view = place < sum->view_count;
    const int64_t weight = is_view || !sum->weights ? 1 : sum->weights[k];
    if (x == NONE) {
        amounts->reach.low +=
            is_view ? sum->views[place].offset : weight * fact_is_true(sum->facts[k]);
        return true;
    }
    if (!amounts->of_variable[x] && !POOL_ARRAY(pool, amounts->of_variable[x], all[x].count))
        return false;
    for (uint32_t i = 0; i < all[x].count; i++) {
        const int64_t value = domain_value(network->domain[x], all[x].index[i]);
        amounts->of_variable[x][i] += is_view ? view_at(sum->views[place], value)
                                              : weight * fact_allows(sum->facts[k], value);
    }
    return true;
}

static bool find_amounts(Amounts *amounts, Pool *pool, const Network *network,
                         const Candidates *all, const Primitive *sum) {
    bool ok = POOL_ARRAY(pool, amounts->of_variable, network->variables);
    for (uint32_t place = 0; ok && place + 1 < primitive_places(sum); place++)
        ok = add_term(amounts, pool, network, all, sum, place);
    amounts->reach.high = amounts->reach.low;
    for (uint32_t x = 0; ok && x < network->variables; x++) {
        int64_t *const own = amounts->of_variable[x];
        Range range = {own ? own[0] : 0, own ? own[0] : 0};
        for (uint32_t i = 0; own && i < all[x].count; i++)
            range = (Range){MIN(range.low, own[i]), MAX(range.high, own[i])};
        for (uint32_t i = 0; own && i < all[x].count; i++)
            amounts->divisor = common_divisor(amounts->divisor, own[i] -= range.low);
        amounts->reach = (Range){amounts->reach.low + range.low, amounts->reach.high + range.high};
    }
    amounts->divisor = MAX(amounts->divisor, 1);
    return ok;
}

/* A budget counts from whichever end of its reach leaves it fewer digits that can be allowed. */
static uint64_t orient(Budget *budget, const Amounts *amounts) {
    const Range reach = amounts->reach;
    const Range allowed = allowed_range(budget->sum);
    const int64_t upward = MIN(allowed.high, reach.high) - reach.low;
    const int64_t downward = reach.high - MAX(allowed.low, reach.low);
    budget->base = upward <= downward ? reach.low : reach.high;
    budget->step = upward <= downward ? amounts->divisor : -amounts->divisor;
    budget->digits = (uint64_t)((reach.high - reach.low) / amounts->divisor) + 1;
    return (uint64_t)(MAX(MIN(upward, downward), 0) / amounts->divisor) + 1;
}

static void add_digit(Budgets *budgets, uint32_t variables, const Budget *budget,
                      const Amounts *amounts) {
    for (uint32_t x = 0; x < variables; x++) {
        Candidates *const own = &budgets->of_variable[x];
        const int64_t *const amount = amounts->of_variable[x];
        int64_t most = 0;
        for (uint32_t i = 0; amount && i < own->count; i++)
            most = MAX(most, amount[i]);
        for (uint32_t i = 0; amount && i < own->count; i++) {
            const uint64_t digit =
                (uint64_t)((budget->step > 0 ? amount[i] : most - amount[i]) / amounts->divisor);
            own->slots[i] += MIN(digit, budgets->slots) * budget->stride;
            own->most_slots = MAX(own->most_slots, own->slots[i]);
        }
    }
}

/* Only the last digit can be cut off at its limit, so that is the one which gains most by it. */
static bool lay_out_slots(Budgets *budgets, Pool *scratch, const Network *network) {
    Amounts amounts[MOST_BUDGETS] = {0};
    double slots = 1;
    double least_part = 1;
    uint32_t last = 0;
    uint64_t last_digits = 1;
    for (uint32_t k = 0; k < budgets->count; k++) {
        if (!find_amounts(&amounts[k], scratch, network, budgets->of_variable,
                          budgets->list[k].sum))
            return false;
        const uint64_t digits = orient(&budgets->list[k], &amounts[k]);
        const double part = (double)digits / (double)budgets->list[k].digits;
        slots *= (double)budgets->list[k].digits;
        if (k == 0 || part < least_part)
            least_part = part, last = k, last_digits = digits;
    }
    if (slots * least_part > parameters.budget_slots)
        return false;
    budgets->slots = 1;
    for (uint32_t i = 1; i <= budgets->count; i++) {
        Budget *const budget = &budgets->list[(last + i) % budgets->count];
        budget->stride = budgets->slots;
        budget->digits = i == budgets->count ? last_digits : budget->digits;
        budgets->slots *= budget->digits;
    }
    for (uint32_t k = 0; k < budgets->count; k++)
        add_digit(budgets, network->variables, &budgets->list[k], &amounts[k]);
    return true;
}

bool budgets_find(Budgets *budgets, Pool *pool, const Network *network, const bool *hidden) {
    Pool scratch = {0};
    *budgets = (Budgets){0};
    choose_longest(budgets, network, hidden);
    bool ok =
        has_few_candidates(network) && POOL_ARRAY(pool, budgets->of_variable, network->variables);
    for (uint32_t x = 0; ok && x < network->variables; x++)
        ok = list_candidates(&budgets->of_variable[x], pool, network, x);
    ok = ok && lay_out_slots(budgets, &scratch, network);
    pool_release(&scratch);
    return ok;
}

bool budgets_allow(const Budgets *budgets, uint64_t slot) {
    for (const Budget *budget = budgets->list; budget < budgets->list + budgets->count; budget++) {
        const int64_t sum =
            budget->base + budget->step * (int64_t)(slot / budget->stride % budget->digits);
        const Range allowed = allowed_range(budget->sum);
        if (sum < allowed.low || sum > allowed.high ||
            (budget->sum->kind == PRIMITIVE_DISEQUAL && sum == budget->sum->range.low))
            return false;
    }
    return true;
}
