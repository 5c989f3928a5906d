/* The constraints that compare the items of a list. */
#include "translate/draft/arithmetic.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/lower/condition.h"
#include "tuning/parameters.h"

static void separate_pairs(Lowering *lowering, const View *views, uint32_t count,
                           const Ranges *except) {
    for (uint32_t j = 1;
         j < count && draft_can_afford(lowering->draft, (uint64_t)(count - j) * count); j++) {
        const Fact counts = fact_negated(gate_member(lowering->draft, views[j], except));
        for (uint32_t i = 0; i < j; i++)
            require_between(lowering, counts, views[i], OP_NE, views[j]);
    }
}

static void post_all_different(Draft *draft, const View *views, uint32_t count,
                               const Ranges *except) {
    Views copy = {0};
    for (uint32_t i = 0; i < count; i++) {
        draft_demand(draft, views[i],
                     MAX(parameters.listed_per_item * count, parameters.narrow_domain));
        DRAFT_PUSH(draft, copy, draft_view(draft, views[i]));
    }
    const Domain *const excepted =
        except->count > 0 ? domain_shared(&draft->network->pool, &draft->domains, except) : NULL;
    if (draft_grew(draft, excepted || except->count == 0))
        draft_post(draft, (Primitive){PRIMITIVE_ALL_DIFFERENT, count, .views = copy.items,
                                      .except = excepted});
    VEC_FREE(copy);
}

/* While the condition is false, each view has a value of its own above all the others. */
static void post_all_different_if(Draft *draft, Fact holds, const View *views, uint32_t count,
                                  const Ranges *except) {
    int64_t top = -LARGEST_VALUE;
    for (uint32_t i = 0; i < count; i++)
        top = MAX(top, draft_range(draft, views[i]).high);
    if (top > LARGEST_VALUE / 2 || fact_is_false(holds))
        return;
    Views switched = {0};
    for (uint32_t i = 0; i < count; i++)
        DRAFT_PUSH(draft, switched, switched_view(draft, holds, views[i], top + 1 + i));
    if (draft_ok(draft))
        post_all_different(draft, switched.items, count, except);
    pass_count(PASS_CONDITIONAL_FILTERS, 1);
    VEC_FREE(switched);
}

void require_all_different(Lowering *lowering, const View *views, uint32_t count,
                           const Ranges *except) {
    const bool is_pair = count < 2U + (except->count == 0);
    if (lowering->is_conditional || is_pair)
        separate_pairs(lowering, views, count, except);
    else
        post_all_different(lowering->draft, views, count, except);
    if (keeps_filter(lowering, count))
        post_all_different_if(lowering->draft, required_so_far(lowering), views, count, except);
}

void lower_all_different(const Written *written) {
    Ranges except = exceptions_of(written);
    require_all_different(written->lowering, written->list, written->count[PART_LIST], &except);
    VEC_FREE(except);
}

static Fact rows_agree(Draft *draft, const View *one, const View *other, uint32_t length) {
    Facts facts = {0};
    for (uint32_t k = 0; k < length; k++)
        DRAFT_PUSH(draft, facts, fact_between(draft, one[k], OP_EQ, other[k]));
    const Fact fact = gate_and(draft, facts.items, facts.count, NULL);
    VEC_FREE(facts);
    return fact;
}

/* Two rows differ, or are one of the exceptions. */
static void separate_rows(const Written *written, const View *one, const View *other) {
    Draft *const draft = written->draft;
    const uint32_t length = written->constraint->row_length;
    Facts facts = {0};
    DRAFT_PUSH(draft, facts, fact_negated(rows_agree(draft, one, other, length)));
    for (uint32_t e = 0; e < written->count[PART_VALUES]; e += length)
        DRAFT_PUSH(draft, facts, rows_agree(draft, one, written->values + e, length));
    require_clause(written->lowering, facts.items, facts.count);
    VEC_FREE(facts);
}

void lower_all_different_lists(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t length = written->constraint->row_length;
    const uint32_t count = written->count[PART_LIST];
    if (written->count[PART_VALUES] == 0 && !is_conditional(written)) {
        Views views = {0};
        if (count > length && draft_grew(draft, VEC_APPEND(views, written->list, count)))
            draft_post(draft, (Primitive){PRIMITIVE_DISTINCT_VECTORS, count, .views = views.items,
                                          .row_length = length});
        VEC_FREE(views);
        return;
    }
    for (uint32_t j = length;
         j < count && draft_can_afford(draft, (uint64_t)(count - j) * (count / length - 1) / 2);
         j += length)
        for (uint32_t i = 0; i < j; i += length)
            separate_rows(written, written->list + i, written->list + j);
}

/* The common value is the greatest of those that count. */
static void equal_but_for(const Written *written, const Ranges *except) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    int64_t least = LARGEST_VALUE;
    Views values = {0};
    for (uint32_t i = 0; i < count; i++)
        least = MIN(least, draft_range(draft, written->list[i]).low);
    for (uint32_t i = 0; i < count; i++) {
        const View is_excepted =
            gate_indicator(draft, gate_member(draft, written->list[i], except));
        DRAFT_PUSH(draft, values,
                   arithmetic_element(draft, is_excepted,
                                      (View[]){written->list[i], view_constant(least)}, 2, NULL));
    }
    const View common = count > 0 && draft_ok(draft)
                            ? arithmetic_extreme(draft, OP_MAX, values.items, count, NULL)
                            : view_constant(0);
    for (uint32_t i = 0; i < count; i++)
        require_between(written->lowering,
                        fact_negated(gate_member(draft, written->list[i], except)),
                        written->list[i], OP_EQ, common);
    VEC_FREE(values);
}

void lower_all_equal(const Written *written) {
    Ranges except = exceptions_of(written);
    if (except.count > 0)
        equal_but_for(written, &except);
    for (uint32_t i = 1; except.count == 0 && i < written->count[PART_LIST]; i++)
        require_between(written->lowering, FACT_TRUE, written->list[i - 1], OP_EQ,
                        written->list[i]);
    VEC_FREE(except);
}

void lower_ordered(const Written *written) {
    Draft *const draft = written->draft;
    Sum sum = {0};
    for (uint32_t i = 1; i < written->count[PART_LIST]; i++) {
        sum_clear(&sum);
        sum_add_view(draft, &sum, written->list[i - 1], 1);
        sum_add_view(draft, &sum,
                     written->count[PART_VALUES] > 0 ? written->values[i - 1] : view_constant(0),
                     1);
        sum_add_view(draft, &sum, written->list[i], -1);
        require_comparison(written->lowering, FACT_TRUE, &sum, written->constraint->op);
    }
    sum_free(&sum);
}

/* While the rows are tied, the lower may not go ahead. */
static void order_rows(Lowering *lowering, const View *lower, const View *upper, uint32_t length,
                       bool strict) {
    Draft *const draft = lowering->draft;
    Fact tied = FACT_TRUE;
    for (uint32_t k = 0; k + 1 < length && !fact_is_false(tied); k++) {
        require_between(lowering, tied, lower[k], OP_LE, upper[k]);
        tied = both(draft, tied, fact_between(draft, lower[k], OP_GE, upper[k]));
    }
    require_between(lowering, tied, lower[length - 1], strict ? OP_LT : OP_LE, upper[length - 1]);
}

void lower_lex(const Written *written) {
    const uint32_t length = written->constraint->row_length;
    const Operator op = written->constraint->op;
    const bool rising = op == OP_LT || op == OP_LE;
    for (uint32_t j = length; length > 0 && j < written->count[PART_LIST]; j += length)
        order_rows(written->lowering, written->list + (rising ? j - length : j),
                   written->list + (rising ? j : j - length), length, op == OP_LT || op == OP_GT);
}

/* For each value in turn, `seen` has whether it occurs before each position. */
void lower_precedence(const Written *written) {
    Draft *const draft = written->draft;
    const uint32_t count = written->count[PART_LIST];
    const uint32_t values = written->count[PART_VALUES];
    Facts seen = {0};
    Fact so_far = FACT_TRUE;
    for (uint32_t i = 0; written->constraint->flags & FLAG_CLOSED && i < count; i++)
        require(written->lowering,
                view_at_most(written->list[i], written->values[values - 1].offset));
    (void)draft_grew(draft, VEC_RESERVE(seen, count));
    for (uint32_t v = 0; v < values && draft_ok(draft); v++) {
        const bool wanted = v + 1 < values || written->constraint->flags & FLAG_COVERED;
        so_far = FACT_FALSE;
        for (uint32_t i = 0; i < count; i++) {
            if (v > 0)
                require_implication(written->lowering,
                                    view_equals(written->list[i], written->values[v].offset),
                                    seen.items[i]);
            seen.items[i] = so_far;
            so_far = wanted ? either(draft, so_far,
                                     view_equals(written->list[i], written->values[v].offset))
                            : FACT_TRUE;
        }
    }
    if (written->constraint->flags & FLAG_COVERED)
        require(written->lowering, so_far);
    VEC_FREE(seen);
}
