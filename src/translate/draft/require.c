#include "translate/draft/require.h"

#include "translate/draft/arithmetic.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"

void require_clause(Lowering *lowering, Fact *facts, size_t count) {
    if (lowering->is_conditional)
        require(lowering, gate_or(lowering->draft, facts, count, NULL));
    else
        post_clause(lowering->draft, facts, count);
}

void require_implication(Lowering *lowering, Fact premise, Fact conclusion) {
    require_clause(lowering, FACT_LIST(fact_negated(premise), conclusion));
}

void require_membership(Lowering *lowering, Fact guard, View view, const Ranges *normal,
                        bool inside) {
    if (lowering->is_conditional)
        require_implication(lowering, guard,
                            fact_with_truth(gate_member(lowering->draft, view, normal), inside));
    else
        post_membership(lowering->draft, guard, view, normal, inside);
}

void require_comparison(Lowering *lowering, Fact guard, Sum *sum, Operator op) {
    if (lowering->is_conditional)
        require_implication(lowering, guard, comparison_fact(lowering->draft, sum, op, NULL));
    else
        post_comparison(lowering->draft, guard, sum, op);
}

void require_between(Lowering *lowering, Fact guard, View one, Operator op, View other) {
    Sum sum = sum_difference(lowering->draft, one, other);
    require_comparison(lowering, guard, &sum, op);
    sum_free(&sum);
}

void require_table(Lowering *lowering, const View *views, uint32_t arity, Rows rows) {
    if (lowering->is_conditional)
        require(lowering, table_fact(lowering->draft, views, arity, rows));
    else
        post_table(lowering->draft, views, arity, rows);
}

View require_within(Lowering *lowering, View view, Range range) {
    Draft *const draft = lowering->draft;
    if (!lowering->is_conditional) {
        draft_confine(draft, view, range);
        return draft_view(draft, view);
    }
    require(lowering, view_at_least(view, range.low));
    require(lowering, view_at_most(view, range.high));
    const View raised =
        arithmetic_extreme(draft, OP_MAX, (View[]){view, view_constant(range.low)}, 2, NULL);
    const View within = arithmetic_extreme(
        draft, OP_MIN, (View[]){raised, view_constant(MAX(range.high, range.low))}, 2, NULL);
    return draft_view(draft, within);
}

Fact required_so_far(Lowering *lowering) {
    Facts *const conditions = &lowering->conditions;
    const Fact all = gate_and(lowering->draft, conditions->items, conditions->count, NULL);
    conditions->count = 0;
    DRAFT_PUSH(lowering->draft, *conditions, all);
    return all;
}

View switched_view(Draft *draft, Fact is_on, View view, int64_t otherwise) {
    return arithmetic_element(draft, gate_indicator(draft, is_on),
                              (View[]){view_constant(otherwise), view}, 2, NULL);
}
