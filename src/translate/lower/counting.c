/* The constraints that add up, all as sums over facts. */
#include "translate/draft/arithmetic.h"
#include "translate/draft/expression_tables.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/lower/bins.h"
#include "translate/lower/condition.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

void add_weighted_term(const Written *written, Part factors, uint32_t i, Sum *sum) {
    if (written->count[factors] == 0)
        lower_into_sum(written->lowering, list_term(written, i), 1, sum);
    else
        lower_product_into_sum(written->lowering, list_term(written, i),
                               terms_at(&written->constraint->part[factors], i), sum);
}

void add_weighted(const Written *written, Part factors, Sum *sum) {
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++)
        add_weighted_term(written, factors, i, sum);
}

/* A sum with a comparison is an expression too. */
static bool post_sum_as_table(const Written *written) {
    const Terms *const part = written->constraint->part;
    const Condition condition = constraint_condition(written->constraint, 0);
    Error *const error = written->draft->error;
    Terms sum = {0};
    bool ok = !is_membership(condition.op) && terms_add_node(&sum, (Node){OP_CONSTANT}, error);
    for (uint32_t i = 0; ok && i < written->count[PART_LIST]; i++)
        ok = terms_add(&sum, list_term(written, i), error) &&
             (written->count[PART_VALUES] == 0 ||
              (terms_add(&sum, terms_at(&part[PART_VALUES], i), error) &&
               terms_add_node(&sum, (Node){OP_MUL, 2}, error))) &&
             terms_add_node(&sum, (Node){OP_ADD, 2}, error);
    ok = ok && terms_add(&sum, condition.operand, error) &&
         terms_add_node(&sum, (Node){condition.op, 2}, error) &&
         post_expression_as_table(written->draft, terms_joined(&sum));
    terms_free(&sum);
    return ok;
}

void lower_sum(const Written *written) {
    if (written->draft->tabulates && post_sum_as_table(written))
        return;
    Sum sum = {0};
    add_weighted(written, PART_VALUES, &sum);
    post_condition(written, 0, &sum);
}

void lower_knapsack(const Written *written) {
    for (uint32_t i = 0; i < 2; i++) {
        Sum sum = {0};
        add_weighted(written, i == 0 ? PART_SECOND : PART_VALUES, &sum);
        post_condition(written, i, &sum);
    }
}

void lower_flow(const Written *written) {
    Draft *const draft = written->draft;
    const Terms *const part = written->constraint->part;
    const uint32_t nodes = written->count[PART_THIRD];
    Sum *const excess = calloc((size_t)nodes + 1, sizeof *excess);
    if (!draft_grew(draft, excess != NULL))
        return;
    for (uint32_t end = 0; end < written->count[PART_SECOND]; end++)
        sum_add_view(draft, &excess[terms_leaf(&part[PART_SECOND], end)], written->list[end / 2],
                     end % 2 ? -1 : 1);
    for (uint32_t node = 0; node < nodes; node++) {
        lower_into_sum(written->lowering, terms_at(&part[PART_THIRD], node), -1, &excess[node]);
        require_comparison(written->lowering, FACT_TRUE, &excess[node], OP_EQ);
        sum_free(&excess[node]);
    }
    free(excess);
    if (written->count[PART_CONDITIONS] == 0)
        return;
    Sum cost = {0};
    add_weighted(written, PART_VALUES, &cost);
    post_condition(written, 0, &cost);
}

static Ranges constant_values(const Written *written) {
    Ranges constants = {0};
    for (uint32_t v = 0; v < written->count[PART_VALUES]; v++)
        if (view_is_constant(written->values[v]))
            DRAFT_PUSH(written->draft, constants,
                       (Range){written->values[v].offset, written->values[v].offset});
    ranges_normalise(&constants);
    return constants;
}

/* That an item is one of the constraint's values. */
static Fact is_among_values(const Written *written, View item, const Ranges *constants) {
    Draft *const draft = written->draft;
    Facts facts = {0};
    DRAFT_PUSH(draft, facts, gate_member(draft, item, constants));
    for (uint32_t v = 0; v < written->count[PART_VALUES]; v++)
        if (!view_is_constant(written->values[v]))
            DRAFT_PUSH(draft, facts, fact_between(draft, item, OP_EQ, written->values[v]));
    const Fact fact = gate_or(draft, facts.items, facts.count, NULL);
    VEC_FREE(facts);
    return fact;
}

/* With one value, an item that is a comparison needs no variable of its own. */
void lower_count(const Written *written) {
    Draft *const draft = written->draft;
    Ranges constants = constant_values(written);
    Sum count = {0};
    Sum item = {0};
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        sum_clear(&item);
        lower_into_sum(written->lowering, list_term(written, i), 1, &item);
        if (written->count[PART_VALUES] == 1)
            sum_add_view(draft, &item, written->values[0], -1);
        sum_add_fact(draft, &count,
                     written->count[PART_VALUES] == 1
                         ? comparison_fact(draft, &item, OP_EQ, NULL)
                         : is_among_values(written, sum_view(draft, &item), &constants),
                     1);
    }
    post_condition(written, 0, &count);
    sum_free(&item);
    VEC_FREE(constants);
}

/* Lists the values that some view takes, and tells whether they are few enough to go through. The
 * caller frees the list. */
static bool collect_values(Draft *draft, const View *views, uint32_t count, Ranges *values) {
    const uint64_t most = parameters.enumerated_per_item * ((uint64_t)count + 4);
    uint64_t size = 0;
    for (uint32_t i = 0; i < count && size <= most; i++) {
        size = draft_size(draft, views[i]);
        if (size > most)
            break;
        draft_add_values(draft, views[i], values);
        size = ranges_size(values);
    }
    return size <= most && draft_can_afford(draft, size * count / 4);
}

static Fact is_taken(Draft *draft, const View *views, uint32_t count, int64_t value) {
    Facts facts = {0};
    for (uint32_t i = 0; i < count; i++)
        DRAFT_PUSH(draft, facts, view_equals(views[i], value));
    const Fact fact = gate_or(draft, facts.items, facts.count, NULL);
    VEC_FREE(facts);
    return fact;
}

/* Value by value where those are few, and else by the items that differ from all before them. */
void add_distinct_values(Draft *draft, const View *views, uint32_t count, const Ranges *except,
                         Sum *sum) {
    Ranges values = {0};
    Facts facts = {0};
    const bool by_values = collect_values(draft, views, count, &values);
    for (size_t r = 0; by_values && r < values.count; r++)
        for (int64_t value = values.items[r].low; value <= values.items[r].high; value++)
            if (!ranges_contain(except->items, except->count, value))
                sum_add_fact(draft, sum, is_taken(draft, views, count, value), 1);
    for (uint32_t j = 0;
         !by_values && j < count && draft_can_afford(draft, (uint64_t)(count - j) * count); j++) {
        facts.count = 0;
        DRAFT_PUSH(draft, facts, gate_member(draft, views[j], except));
        for (uint32_t i = 0; i < j; i++)
            DRAFT_PUSH(draft, facts, fact_between(draft, views[i], OP_EQ, views[j]));
        sum_add_fact(draft, sum, fact_negated(gate_or(draft, facts.items, facts.count, NULL)), 1);
    }
    VEC_FREE(values);
    VEC_FREE(facts);
}

void lower_n_values(const Written *written) {
    Ranges except = exceptions_of(written);
    Sum sum = {0};
    add_distinct_values(written->draft, written->list, written->count[PART_LIST], &except, &sum);
    post_condition(written, 0, &sum);
    VEC_FREE(except);
}

/* Adds the weight of each item that equals a value; with no weights, 1. */
static void add_load(const Written *written, const View *weights, View value, Sum *load) {
    Draft *const draft = written->draft;
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const Fact here = view_is_constant(value)
                              ? draft_equals(draft, written->list[i], value.offset)
                              : fact_between(draft, written->list[i], OP_EQ, value);
        if (!weights || view_is_constant(weights[i]))
            sum_add_fact(draft, load, here, weights ? weights[i].offset : 1);
        else
            sum_add_view(
                draft, load,
                arithmetic_apply(draft, OP_MUL, gate_indicator(draft, here), weights[i], NULL), 1);
    }
}

static bool all_lie_in(const Written *written, const Ranges *normal) {
    for (uint32_t i = 0; i < written->count[PART_LIST]; i++) {
        const Range range = draft_range(written->draft, written->list[i]);
        const size_t at = ranges_search(normal->items, normal->count, range.low);
        if (at == normal->count || normal->items[at].low > range.low ||
            normal->items[at].high < range.high)
            return false;
    }
    return true;
}

/* The greatest load that a requirement allows, or more. */
static int64_t greatest_load(Draft *draft, const Requirement *requirement) {
    if (requirement->op == OP_IN)
        return requirement->set.count > 0 ? VEC_LAST(requirement->set).high : 0;
    if (requirement->op != OP_LT && requirement->op != OP_LE && requirement->op != OP_EQ)
        return INT64_MAX;
    Sum operand = {0};
    sum_add(draft, &operand, &requirement->operand, 1);
    const Exact most = (Exact)sum_normalise(draft, &operand, false).high + operand.constant;
    sum_free(&operand);
    return (int64_t)MAX(MIN(most - (requirement->op == OP_LT), INT64_MAX), 0);
}

/* Puts condition i on the load of value i. Where the values are distinct and take in every item,
 * the loads add up to the whole, which none of the separate sums can see. Returns the greatest load
 * that any allows. */
static int64_t post_loads(const Written *written, const View *values, const View *weights,
                          const Ranges *distinct) {
    Draft *const draft = written->draft;
    Sum spare = {0};
    int64_t capacity = 0;
    bool all_bounded = distinct && !is_conditional(written) && all_lie_in(written, distinct);
    bool all_exact = true;
    for (uint32_t v = 0; values && v < written->count[PART_CONDITIONS] && draft_ok(draft); v++) {
        Requirement requirement = requirement_of(written, v);
        Sum load = {0};
        add_load(written, weights, values[v], &load);
        requirement_post(written->lowering, &requirement, FACT_TRUE, &load);
        const int64_t most = greatest_load(draft, &requirement);
        capacity = MAX(capacity, most);
        all_exact &= requirement.op == OP_EQ;
        all_bounded &= requirement.op == OP_EQ || (requirement.op == OP_LE && most <= INT32_MAX);
        if (all_bounded)
            sum_add(draft, &spare, &requirement.operand, 1);
        sum_free(&load);
        requirement_free(&requirement);
    }
    for (uint32_t i = 0; all_bounded && i < written->count[PART_LIST]; i++)
        sum_add_view(draft, &spare, weights ? weights[i] : view_constant(1), -1);
    if (all_bounded)
        post_comparison(draft, FACT_TRUE, &spare, all_exact ? OP_EQ : OP_GE);
    sum_free(&spare);
    return capacity;
}

void lower_cardinality(const Written *written) {
    Ranges constants = constant_values(written);
    const bool plain = ranges_size(&constants) == written->count[PART_VALUES];
    for (uint32_t i = 0; written->constraint->flags & FLAG_CLOSED && i < written->count[PART_LIST];
         i++) {
        if (plain)
            require_membership(written->lowering, FACT_TRUE, written->list[i], &constants, true);
        else
            require(written->lowering, is_among_values(written, written->list[i], &constants));
    }
    (void)post_loads(written, written->values, NULL, plain ? &constants : NULL);
    VEC_FREE(constants);
}

static void post_on_bin(const Written *written, const Requirement *requirement, Fact guard,
                        View bin) {
    Sum load = {0};
    add_load(written, written->values, bin, &load);
    requirement_post(written->lowering, requirement, guard, &load);
    sum_free(&load);
}

/* States how many of the bins, which take in every item, must be in use. No one load shows that. */
static void count_bins(const Written *written, const Ranges *bins, int64_t capacity) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    Integers sizes = {0};
    bool natural = pass_is_on(PASS_BIN_COUNTS) && !is_conditional(written) && capacity > 0 &&
                   capacity <= LARGEST_VALUE;
    for (uint32_t i = 0; natural && i < count; i++) {
        const int64_t size = draft_range(draft, written->values[i]).low;
        natural = size >= 0;
        DRAFT_PUSH(draft, sizes, MIN(size, capacity));
    }
    const int64_t least = natural && draft_ok(draft) ? least_bins(sizes.items, count, capacity) : 0;
    Sum used = {0};
    for (size_t r = 0; least > 1 && r < bins->count; r++)
        for (int64_t bin = bins->items[r].low; bin <= bins->items[r].high; bin++)
            sum_add_fact(draft, &used, is_taken(draft, written->list, count, bin), 1);
    if (least > 1)
        post_in_range(draft, FACT_TRUE, &used, (Range){least, INT64_MAX});
    pass_count(PASS_BIN_COUNTS, least > 1);
    sum_free(&used);
    VEC_FREE(sizes);
}

/* Bin by bin where those are few, and else on the bin of each item. */
static void post_on_used_bins(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    Requirement requirement = requirement_of(written, 0);
    Ranges bins = {0};
    const bool by_bins = collect_values(draft, written->list, count, &bins);
    const bool empty_will_do =
        fact_is_true(requirement_view_fact(draft, &requirement, view_constant(0)));
    for (size_t r = 0; by_bins && r < bins.count; r++)
        for (int64_t bin = bins.items[r].low; bin <= bins.items[r].high; bin++)
            post_on_bin(written, &requirement,
                        empty_will_do ? FACT_TRUE : is_taken(draft, written->list, count, bin),
                        view_constant(bin));
    for (uint32_t i = 0;
         !by_bins && i < count && draft_can_afford(draft, (uint64_t)(count - i) * count); i++)
        post_on_bin(written, &requirement, FACT_TRUE, written->list[i]);
    if (by_bins)
        count_bins(written, &bins, greatest_load(draft, &requirement));
    VEC_FREE(bins);
    requirement_free(&requirement);
}

void lower_bin_packing(const Written *written) {
    if (!(written->constraint->flags & FLAG_PER_BIN)) {
        post_on_used_bins(written);
        return;
    }
    Range range = {written->constraint->start_index[0],
                   written->constraint->start_index[0] + written->count[PART_CONDITIONS] - 1};
    Views bins = {0};
    for (int64_t bin = range.low; bin <= range.high; bin++)
        DRAFT_PUSH(written->draft, bins, view_constant(bin));
    const Ranges named = {.items = &range, .count = bins.count > 0};
    const int64_t capacity = post_loads(written, bins.items, written->values, &named);
    if (all_lie_in(written, &named))
        count_bins(written, &named, capacity);
    VEC_FREE(bins);
}
