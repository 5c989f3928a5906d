#include "translate/presolve/merge.h"

#include "translate/draft/linear.h"
#include "translate/lower/lower.h"
#include "translate/presolve/congruence.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* Larger factors could overflow along a chain. */
enum { LARGEST_NUMBER = INT32_MAX };

/* Whether lowering these nodes makes no variable and no constraint. */
static bool is_linear(Term term) {
    for (uint32_t i = 0; i < term.length; i++) {
        const Node *const node = &term.nodes[i];
        const bool scaling = node->op == OP_MUL && node->arity == 2 &&
                             (node[-1].op == OP_CONSTANT ||
                              (node[-1].op == OP_VARIABLE && node[-2].op == OP_CONSTANT));
        if (!scaling && node->op > OP_VARIABLE && node->op != OP_ADD && node->op != OP_SUB &&
            node->op != OP_NEG)
            return false;
    }
    return term.length <= parameters.merged_nodes;
}

static bool is_one_operand(Term term) {
    uint32_t operands = 0;
    for (uint32_t i = 0; i < term.length; i++) {
        if (term.nodes[i].arity > operands)
            return false;
        operands += 1 - term.nodes[i].arity;
    }
    return operands == 1;
}

/* Edges are written in indices, so one of their variables can go only into its like. A variable
 * that is scaled takes in no other, which keeps the factors of a chain from multiplying. One that
 * counts the steps of a congruence, and so is no cell, can have any factor already. */
static bool can_merge(const Draft *draft, uint32_t x, View into) {
    const DraftVariable *const gone = &draft->unknowns.items[x];
    const DraftVariable *const kept = &draft->unknowns.items[into.variable];
    const Range range = draft_range(draft, view_of(x));
    if (x >= draft->variables->domain.count || magnitude_of(into.scale) > LARGEST_NUMBER ||
        range_magnitude(range) > LARGEST_NUMBER || magnitude_of(into.offset) > LARGEST_NUMBER ||
        (gone->has_merged && magnitude_of(into.scale) > 1))
        return false;
    return !gone->pinned || (into.scale == 1 && into.offset == 0 && gone->domain == kept->domain);
}

static bool try_merge(Draft *draft, Addend gone, Addend kept, int64_t constant) {
    const uint32_t x = gone.fact.variable;
    if (kept.weight % gone.weight != 0 || constant % gone.weight != 0)
        return false;
    const View into = {-kept.weight / gone.weight, -constant / gone.weight, kept.fact.variable};
    if (!pass_is_on(PASS_MERGING) || !can_merge(draft, x, into))
        return false;
    DraftVariable *const unknowns = draft->unknowns.items;
    draft_keep(draft, into, unknowns[x].values.items, unknowns[x].values.count);
    if (draft->network->contradicted)
        return true;
    pass_count(PASS_MERGING, 1);
    unknowns[x].alias = into;
    unknowns[into.variable].pinned |= unknowns[x].pinned;
    unknowns[into.variable].has_merged = true;
    return true;
}

/* x op k needs no arithmetic on x, so it can cut down a domain that is too large for any. */
static bool bound_directly(Draft *draft, const Sum *sum, Operator op) {
    const Addend *const only = sum->addends.items;
    if (sum->addends.count != 1 || magnitude_of(only->weight) != 1 ||
        magnitude_of(sum->constant) > LARGEST_VALUE)
        return false;
    const View view = addend_view(*only);
    const int64_t k = -sum->constant;
    const Fact facts[] = {view_at_most(view, k - 1), view_at_most(view, k),
                          view_at_least(view, k),    view_at_least(view, k + 1),
                          view_equals(view, k),      fact_negated(view_equals(view, k))};
    draft_require(draft, facts[op - OP_LT]);
    return true;
}

static void use_comparison(Draft *draft, Sum *sum, Operator op) {
    if (sum->addends.count == 1 && !pass_is_on(PASS_UNARY))
        return;
    if (bound_directly(draft, sum, op)) {
        pass_count(PASS_UNARY, 1);
        return;
    }
    (void)sum_normalise(draft, sum, false);
    const Addend *const addends = sum->addends.items;
    const bool is_unary = sum->addends.count == 1 && pass_is_on(PASS_UNARY);
    pass_count(PASS_UNARY, is_unary);
    if (is_unary)
        draft_require(draft, comparison_fact(draft, sum, op, NULL));
    else if (draft->merges && sum->addends.count == 2 && op == OP_EQ &&
             !try_merge(draft, addends[1], addends[0], sum->constant))
        (void)try_merge(draft, addends[0], addends[1], sum->constant);
}

/* eq(mod(linear, constant), constant), either way round. */
static void use_remainder(Lowering *lowering, Term term) {
    Draft *const draft = lowering->draft;
    if (term.length < 5 || term_root(term)->op != OP_EQ || term_root(term)->arity != 2)
        return;
    const bool is_last = term.nodes[term.length - 2].op == OP_MOD;
    const Term dividend = {term.nodes + is_last, term.length - 4};
    const Node *const modulus = dividend.nodes + dividend.length;
    const Node *const remainder = is_last ? term.nodes : modulus + 2;
    if (modulus[1].op != OP_MOD || modulus->op != OP_CONSTANT || modulus->value <= 0 ||
        remainder->op != OP_CONSTANT || !is_one_operand(dividend) || !is_linear(dividend))
        return;
    Sum sum = {0};
    lower_into_sum(lowering, dividend, 1, &sum);
    (void)sum_normalise(draft, &sum, false);
    if (sum.addends.count == 1 && draft_ok(draft))
        use_congruence(draft, view_plus(addend_view(sum.addends.items[0]), sum.constant),
                       modulus->value, remainder->value);
    sum_free(&sum);
}

static void use_intension(Lowering *lowering, Term term) {
    use_remainder(lowering, term);
    const Node root = term.nodes[term.length - 1];
    Node nodes[PARAMETER_MOST(merged_nodes) + 1];
    if (root.op < OP_LT || root.op > OP_NE || root.arity != 2 ||
        !is_linear((Term){term.nodes, term.length - 1}))
        return;
    memcpy(nodes, term.nodes, term.length * sizeof *nodes);
    nodes[term.length - 1].op = OP_SUB;
    Operand *const difference = lower_operand(lowering, (Term){nodes, term.length}, (Target){0});
    if (difference)
        use_comparison(lowering->draft, &difference->sum, root.op);
}

static void use_sum(Lowering *lowering, const Constraint *constraint) {
    const Condition condition = constraint_condition(constraint, 0);
    const Terms *const list = &constraint->part[PART_LIST];
    const Terms *const factors = &constraint->part[PART_VALUES];
    if (condition.op > OP_NE || !is_linear(terms_joined(list)) || !is_linear(condition.operand))
        return;
    for (size_t i = 0; i < factors->nodes.count; i++)
        if (factors->nodes.items[i].op != OP_CONSTANT)
            return;
    Sum sum = {0};
    for (uint32_t i = 0; i < terms_count(list); i++)
        lower_into_sum(lowering, terms_at(list, i),
                       terms_count(factors) > 0 ? terms_leaf(factors, i) : 1, &sum);
    lower_into_sum(lowering, condition.operand, -1, &sum);
    use_comparison(lowering->draft, &sum, condition.op);
    sum_free(&sum);
}

static void use_values(Lowering *lowering, const Constraint *constraint) {
    if (!pass_is_on(PASS_UNARY))
        return;
    pass_count(PASS_UNARY, 1);
    lower_constraint(lowering, constraint);
}

void presolve_constraint(Lowering *lowering, const Constraint *constraint) {
    const Terms *const list = &constraint->part[PART_LIST];
    if (constraint_is_operand(constraint))
        return;
    if (constraint->kind == CONSTRAINT_INSTANTIATION ||
        (constraint->kind == CONSTRAINT_EXTENSION && list->nodes.count == 1))
        use_values(lowering, constraint);
    else if (constraint->kind == CONSTRAINT_INTENSION)
        use_intension(lowering, terms_at(list, 0));
    else if (constraint->kind == CONSTRAINT_SUM)
        use_sum(lowering, constraint);
}
