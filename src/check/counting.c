#include "check/definitions.h"

/* A term of the list times its coefficient, if there are any. */
static Exact weighted(const Judge *judge, Part coefficients, size_t i) {
    const Integers *const factors = &judge->part[coefficients];
    return (Exact)judge->part[PART_LIST].items[i] * (factors->count > 0 ? factors->items[i] : 1);
}

static bool add_up(Judge *judge, Part coefficients, Exact *sum) {
    *sum = 0;
    for (size_t i = 0; i < judge->part[PART_LIST].count; i++)
        if (__builtin_add_overflow(*sum, weighted(judge, coefficients, i), sum))
            return judge_overflow(judge);
    return true;
}

static bool sum_meets(Judge *judge, Part coefficients, uint32_t condition) {
    Exact sum = 0;
    return add_up(judge, coefficients, &sum) && judge_meets(judge, condition, sum);
}

bool holds_sum(Judge *judge) {
    return sum_meets(judge, PART_VALUES, 0);
}

bool holds_knapsack(Judge *judge) {
    return sum_meets(judge, PART_SECOND, 0) && sum_meets(judge, PART_VALUES, 1);
}

bool holds_flow(Judge *judge) {
    const Integers *const flows = &judge->part[PART_LIST];
    const Integers *const balance = &judge->part[PART_THIRD];
    const int64_t *const ends = judge->part[PART_SECOND].items;
    if (!judge_allocated(judge, VEC_RESERVE(judge->totals, balance->count)))
        return false;
    for (size_t node = 0; node < balance->count; node++)
        judge->totals.items[node] = balance->items[node];
    for (size_t arc = 0; arc < flows->count; arc++) {
        judge->totals.items[ends[2 * arc]] -= flows->items[arc];
        judge->totals.items[ends[2 * arc + 1]] += flows->items[arc];
    }
    for (size_t node = 0; node < balance->count; node++)
        if (judge->totals.items[node] != 0)
            return false;
    return judge->part[PART_CONDITIONS].count == 0 || sum_meets(judge, PART_VALUES, 0);
}

/* Totals the occurrences in the list of each of PART_VALUES, and of all of them. */
static bool count_occurrences(Judge *judge, size_t *all) {
    const Integers *const list = &judge->part[PART_LIST];
    if (!judge_rank(judge, &judge->part[PART_VALUES]))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t position = judge_position(judge, list->items[i]);
        if (position != NONE) {
            judge->totals.items[position]++;
            ++*all;
        }
    }
    return true;
}

bool holds_count(Judge *judge) {
    size_t all = 0;
    return count_occurrences(judge, &all) && judge_meets(judge, 0, (Exact)all);
}

bool holds_cardinality(Judge *judge) {
    const Integers *const values = &judge->part[PART_VALUES];
    size_t all = 0;
    if (!count_occurrences(judge, &all))
        return false;
    for (uint32_t i = 0; i < values->count; i++)
        if (!judge_meets(judge, i, judge->totals.items[judge_position(judge, values->items[i])]))
            return false;
    return !(judge->constraint->flags & FLAG_CLOSED) || all == judge->part[PART_LIST].count;
}

bool holds_n_values(Judge *judge) {
    if (!judge_drop_exceptions(judge, PART_VALUES))
        return false;
    sort_distinct(&judge->part[PART_LIST]);
    return judge_meets(judge, 0, (Exact)judge->part[PART_LIST].count);
}

/* With no factor of 0 a product only grows, so an overflow on the way is one of the result. */
static bool multiply_out(Judge *judge, Exact *product) {
    const size_t count = judge->part[PART_LIST].count;
    *product = 1;
    for (size_t i = 0; i < count; i++)
        if (weighted(judge, PART_VALUES, i) == 0)
            *product = 0;
    for (size_t i = 0; i < count; i++) {
        const Exact factor = weighted(judge, PART_VALUES, i);
        if (*product != 0 && (!is_value(factor) || !is_value(*product *= factor)))
            return judge_overflow(judge);
    }
    return true;
}

static bool count_distinct(Judge *judge, Exact *count) {
    Integers *const list = &judge->part[PART_LIST];
    for (size_t i = 0; i < list->count; i++) {
        const Exact term = weighted(judge, PART_VALUES, i);
        if (!is_value(term))
            return judge_overflow(judge);
        list->items[i] = (int64_t)term;
    }
    if (!judge_drop_exceptions(judge, PART_SECOND))
        return false;
    sort_distinct(list);
    *count = (Exact)list->count;
    return true;
}

static bool find_cost(Judge *judge, Exact *cost) {
    const Operator op = judge->constraint->op;
    if (op == OP_ADD)
        return add_up(judge, PART_VALUES, cost);
    if (op == OP_MUL)
        return multiply_out(judge, cost);
    if (op == OP_NE)
        return count_distinct(judge, cost);
    *cost = weighted(judge, PART_VALUES, 0);
    for (size_t i = 1; i < judge->part[PART_LIST].count; i++) {
        const Exact term = weighted(judge, PART_VALUES, i);
        *cost = op == OP_MIN ? MIN(*cost, term) : MAX(*cost, term);
    }
    return true;
}

bool holds_objective(Judge *judge) {
    Exact cost = 0;
    if (!find_cost(judge, &cost))
        return false;
    judge->cost = (int64_t)cost;
    return is_value(cost) || judge_overflow(judge);
}
