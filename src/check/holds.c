#include "check/holds.h"

#include "check/definitions.h"

static Definition *const definitions[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_EXTENSION] = holds_extension,
    [CONSTRAINT_INTENSION] = holds_clause,
    [CONSTRAINT_REGULAR] = holds_regular,
    [CONSTRAINT_MDD] = holds_regular,
    [CONSTRAINT_ALL_DIFFERENT] = holds_all_different,
    [CONSTRAINT_ALL_DIFFERENT_LISTS] = holds_all_different_lists,
    [CONSTRAINT_ALL_EQUAL] = holds_all_equal,
    [CONSTRAINT_ORDERED] = holds_ordered,
    [CONSTRAINT_LEX] = holds_lex,
    [CONSTRAINT_PRECEDENCE] = holds_precedence,
    [CONSTRAINT_SUM] = holds_sum,
    [CONSTRAINT_COUNT] = holds_count,
    [CONSTRAINT_N_VALUES] = holds_n_values,
    [CONSTRAINT_CARDINALITY] = holds_cardinality,
    [CONSTRAINT_MINIMUM] = holds_extreme,
    [CONSTRAINT_MAXIMUM] = holds_extreme,
    [CONSTRAINT_MINIMUM_ARG] = holds_extreme_arg,
    [CONSTRAINT_MAXIMUM_ARG] = holds_extreme_arg,
    [CONSTRAINT_ELEMENT] = holds_element,
    [CONSTRAINT_CHANNEL] = holds_channel,
    [CONSTRAINT_CHANNEL_VALUE] = holds_channel_value,
    [CONSTRAINT_NO_OVERLAP] = holds_no_overlap,
    [CONSTRAINT_CUMULATIVE] = holds_cumulative,
    [CONSTRAINT_BIN_PACKING] = holds_bin_packing,
    [CONSTRAINT_KNAPSACK] = holds_knapsack,
    [CONSTRAINT_CIRCUIT] = holds_circuit,
    [CONSTRAINT_INSTANTIATION] = holds_instantiation,
    [CONSTRAINT_CLAUSE] = holds_clause,
    [CONSTRAINT_FLOW] = holds_flow,
    [CONSTRAINT_OBJECTIVE] = holds_objective,
};

/* The set of an in or notin is no term, and gets the value 0. */
static bool evaluate_part(Judge *judge, Part part, const int64_t *values, bool *defined) {
    const Terms *const terms = &judge->constraint->part[part];
    Integers *const results = &judge->part[part];
    results->count = terms_count(terms);
    if (part == PART_LIST && judge->is_list_lazy)
        return true;
    if (!VEC_RESERVE(*results, results->count))
        return fail_memory(judge->error);
    for (uint32_t i = 0; i < terms_count(terms); i++) {
        const Term term = part == PART_CONDITIONS
                              ? constraint_condition(judge->constraint, i).operand
                              : terms_at(terms, i);
        const Node root = *term_root(term);
        Value value = {root.op == OP_VARIABLE ? values[root.value] : root.value, VALUE_DEFINED};
        if (term.length > 1 && root.op != OP_SET && root.op != OP_RANGE &&
            !evaluate(term, values, &judge->stack, &value, judge->error))
            return false;
        *defined &= value.state == VALUE_DEFINED;
        results->items[i] = value.number;
    }
    return true;
}

static bool judge_logic(Judge *judge, const int64_t *values, bool *result) {
    const Term written = terms_joined(&judge->constraint->part[PART_LIST]);
    Value value = {0};
    judge->formula.count = judge->truths.count = 0;
    if (!VEC_APPEND(judge->formula, written.nodes, written.length))
        return fail_memory(judge->error);
    for (Node *node = judge->formula.items; node < judge->formula.items + written.length; node++)
        if (node->op == OP_PARAMETER)
            *node = (Node){OP_CONSTANT, 0, judge->truths.items[node->value]};
    const bool ok = evaluate((Term){judge->formula.items, written.length}, values, &judge->stack,
                             &value, judge->error);
    *result = value_is_true(value);
    return ok;
}

bool judge_constraint(Judge *judge, const Constraint *constraint, const int64_t *values,
                      bool *result, Error *error) {
    bool defined = true;
    judge->constraint = constraint;
    judge->error = error;
    judge->failed = false;
    judge->set_of = NONE;
    judge->values = values;
    judge->is_list_lazy =
        constraint->kind == CONSTRAINT_ELEMENT &&
        constraint->part[PART_LIST].nodes.count == terms_count(&constraint->part[PART_LIST]);
    if (constraint->kind == CONSTRAINT_LOGIC)
        return judge_logic(judge, values, result);
    for (Part p = 0; p < PART_COUNT; p++)
        if (!evaluate_part(judge, p, values, &defined))
            return false;
    *result = defined && definitions[constraint->kind](judge);
    if (constraint_is_operand(constraint)) {
        (void)judge_allocated(judge, VEC_PUSH(judge->truths, *result));
        *result = true;
    }
    return !judge->failed;
}
