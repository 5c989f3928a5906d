#include "translate/draft/terms.h"

#include "translate/draft/arithmetic.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"

/* One operator and its operands. It leaves its result in the first. */
typedef struct Step {
    Draft *draft;
    Operator op;
    Operand *operands;
    uint32_t count;
    Target target;
} Step;

static View view_of_operand(const Step *step, uint32_t i) {
    return sum_view(step->draft, &step->operands[i].sum);
}

static Fact truth_of_operand(const Step *step, uint32_t i) {
    return comparison_fact(step->draft, &step->operands[i].sum, OP_NE, NULL);
}

static void give_view(const Step *step, View view) {
    sum_clear(&step->operands[0].sum);
    sum_add_view(step->draft, &step->operands[0].sum, view, 1);
}

static void give_fact(const Step *step, Fact fact) {
    sum_clear(&step->operands[0].sum);
    sum_add_fact(step->draft, &step->operands[0].sum, fact, 1);
}

/* Leaves the operands as they are. */
static Fact compare_operands(const Step *step, uint32_t i, Operator op, uint32_t j,
                             const Fact *into) {
    Sum difference = {0};
    sum_add(step->draft, &difference, &step->operands[i].sum, 1);
    sum_add(step->draft, &difference, &step->operands[j].sum, -1);
    const Fact fact = comparison_fact(step->draft, &difference, op, into);
    sum_free(&difference);
    return fact;
}

static Fact membership(const Step *step) {
    Draft *const draft = step->draft;
    Ranges constants = {0};
    Facts facts = {0};
    for (uint32_t i = 1; i < step->count; i++) {
        const Sum *const member = &step->operands[i].sum;
        if (member->addends.count == 0)
            (void)draft_grew(draft, ranges_add_value(&constants, member->constant));
        else
            DRAFT_PUSH(draft, facts, compare_operands(step, 0, OP_EQ, i, NULL));
    }
    ranges_normalise(&constants);
    DRAFT_PUSH(draft, facts, gate_member(draft, view_of_operand(step, 0), &constants));
    const Fact fact = gate_or(draft, facts.items, facts.count, NULL);
    VEC_FREE(constants);
    VEC_FREE(facts);
    return step->op == OP_IN ? fact : fact_negated(fact);
}

/* With more than two operands, eq compares neighbours and ne all pairs. */
static Fact comparison(const Step *step) {
    if (step->op == OP_IN || step->op == OP_NOTIN)
        return membership(step);
    if (step->count == 2)
        return compare_operands(step, 0, step->op, 1, step->target.fact);
    Facts facts = {0};
    for (uint32_t j = 1; j < step->count && draft_can_afford(step->draft, facts.count); j++)
        for (uint32_t i = step->op == OP_NE ? 0 : j - 1; i < j; i++)
            DRAFT_PUSH(step->draft, facts, compare_operands(step, i, step->op, j, NULL));
    const Fact fact = gate_and(step->draft, facts.items, facts.count, step->target.fact);
    VEC_FREE(facts);
    return fact;
}

static Fact connect(const Step *step, Fact *facts) {
    Draft *const draft = step->draft;
    const Fact *const into = step->target.fact;
    switch (step->op) {
    case OP_NOT:
        return fact_negated(facts[0]);
    case OP_IMP:
        facts[0] = fact_negated(facts[0]);
        return gate_or(draft, facts, 2, into);
    case OP_OR:
        return gate_or(draft, facts, step->count, into);
    case OP_AND:
        return gate_and(draft, facts, step->count, into);
    case OP_XOR:
        for (uint32_t i = 1; i < step->count; i++)
            facts[0] = gate_xor(draft, facts[0], facts[i], i + 1 == step->count ? into : NULL);
        return facts[0];
    default:
        for (uint32_t i = 0; i + 1 < step->count; i++)
            facts[i] = gate_xor(draft, facts[i], fact_negated(facts[i + 1]),
                                step->count == 2 ? into : NULL);
        return gate_and(draft, facts, step->count - 1, NULL);
    }
}

static Fact connective(const Step *step) {
    Facts facts = {0};
    for (uint32_t i = 0; i < step->count; i++)
        DRAFT_PUSH(step->draft, facts, truth_of_operand(step, i));
    const Fact fact =
        draft_ok(step->draft) && facts.items ? connect(step, facts.items) : FACT_FALSE;
    VEC_FREE(facts);
    return fact;
}

static View extreme(const Step *step) {
    Views views = {0};
    for (uint32_t i = 0; i < step->count; i++)
        DRAFT_PUSH(step->draft, views, view_of_operand(step, i));
    const View result =
        draft_ok(step->draft)
            ? arithmetic_extreme(step->draft, step->op, views.items, views.count, step->target.view)
            : view_constant(0);
    VEC_FREE(views);
    return result;
}

/* The branch that is not taken may be undefined. */
static void choose(const Step *step) {
    Draft *const draft = step->draft;
    Operand *const operands = step->operands;
    const Fact condition = truth_of_operand(step, 0);
    const View branches[] = {view_of_operand(step, 2), view_of_operand(step, 1)};
    operands[0].defined = gate_and(
        draft,
        FACT_LIST(operands[0].defined, either(draft, fact_negated(condition), operands[1].defined),
                  either(draft, condition, operands[2].defined)),
        NULL);
    if (view_is_constant(branches[0]) && view_is_constant(branches[1])) {
        give_view(step, branches[0]);
        sum_add_fact(draft, &operands[0].sum, condition, branches[1].offset - branches[0].offset);
    } else {
        give_view(step, arithmetic_element(draft, gate_indicator(draft, condition), branches, 2,
                                           step->target.view));
    }
}

static void operate(const Step *step, Operator op, View one, View other, const View *into) {
    step->operands[0].defined = both(step->draft, step->operands[0].defined,
                                     arithmetic_defined(step->draft, op, one, other));
    give_view(step, arithmetic_apply(step->draft, op, one, other, into));
}

/* A constant factor keeps a sum a sum. */
static void multiply(const Step *step) {
    Sum *const product = &step->operands[0].sum;
    for (uint32_t i = 1; i < step->count; i++) {
        Sum *const factor = &step->operands[i].sum;
        if (product->addends.count == 0) {
            const int64_t constant = product->constant;
            sum_clear(product);
            sum_add(step->draft, product, factor, constant);
        } else if (factor->addends.count == 0) {
            sum_scale(step->draft, product, factor->constant);
        } else {
            const View one = view_of_operand(step, 0);
            operate(step, OP_MUL, one, view_of_operand(step, i),
                    i + 1 == step->count ? step->target.view : NULL);
        }
    }
}

static void compute(const Step *step) {
    Sum *const first = &step->operands[0].sum;
    if (step->op == OP_NEG) {
        sum_scale(step->draft, first, -1);
    } else if (step->op == OP_ADD || step->op == OP_SUB) {
        for (uint32_t i = 1; i < step->count; i++)
            sum_add(step->draft, first, &step->operands[i].sum, step->op == OP_ADD ? 1 : -1);
    } else if (step->op == OP_MUL) {
        multiply(step);
    } else if (step->op == OP_MIN || step->op == OP_MAX) {
        give_view(step, extreme(step));
    } else {
        const View one = view_of_operand(step, 0);
        if (step->op == OP_SQR)
            operate(step, OP_MUL, one, one, step->target.view);
        else if (step->op == OP_ABS)
            operate(step, OP_DIST, one, view_constant(0), step->target.view);
        else
            operate(step, step->op, one, view_of_operand(step, 1), step->target.view);
    }
}

/* A comparison of something undefined is false; any other operator is then undefined itself. */
static void apply(Step step) {
    Operand *const result = &step.operands[0];
    if (step.op == OP_IF) {
        choose(&step);
        return;
    }
    for (uint32_t i = 1; i < step.count; i++)
        if (!fact_is_true(step.operands[i].defined))
            result->defined = both(step.draft, result->defined, step.operands[i].defined);
    if (is_comparison(step.op) && !fact_is_true(result->defined)) {
        step.target.fact = NULL;
        give_fact(&step, both(step.draft, result->defined, comparison(&step)));
        result->defined = FACT_TRUE;
    } else if (step.op >= OP_LT) {
        give_fact(&step, is_comparison(step.op) ? comparison(&step) : connective(&step));
    } else {
        compute(&step);
    }
}

static void push_leaf(Lowering *lowering, size_t depth, const Node *node) {
    Draft *const draft = lowering->draft;
    if (depth == lowering->stack.count)
        DRAFT_PUSH(draft, lowering->stack, (Operand){0});
    if (!draft_ok(draft))
        return;
    Operand *const operand = &lowering->stack.items[depth];
    operand->defined = FACT_TRUE;
    sum_clear(&operand->sum);
    if (node->op == OP_PARAMETER)
        sum_add_fact(draft, &operand->sum, lowering->truths.items[node->value], 1);
    else
        sum_add_view(draft, &operand->sum,
                     node->op == OP_VARIABLE
                         ? draft_cell(draft, (uint32_t)node->value)
                         : view_constant(value_to_network(draft->variables, node->value)),
                     1);
}

Operand *lower_operand(Lowering *lowering, Term term, Target target) {
    size_t depth = 0;
    for (uint32_t i = 0; i < term.length && draft_ok(lowering->draft); i++) {
        const Node *const node = &term.nodes[i];
        if (node->op <= OP_PARAMETER) {
            push_leaf(lowering, depth++, node);
        } else if (node->op != OP_SET) {
            depth -= node_operands(node) - 1;
            apply((Step){lowering->draft, node->op, &lowering->stack.items[depth - 1],
                         node_operands(node), i + 1 == term.length ? target : (Target){0}});
        }
    }
    return draft_ok(lowering->draft) ? lowering->stack.items : NULL;
}

void require(Lowering *lowering, Fact fact) {
    if (!lowering->is_conditional)
        draft_require(lowering->draft, fact);
    else if (!fact_is_true(fact))
        DRAFT_PUSH(lowering->draft, lowering->conditions, fact);
}

/* The value of a term that is required to be defined, or NULL after a failure. */
static Sum *lower_defined(Lowering *lowering, Term term) {
    Operand *const operand = lower_operand(lowering, term, (Target){0});
    if (!operand)
        return NULL;
    require(lowering, operand->defined);
    return &operand->sum;
}

void lower_into_sum(Lowering *lowering, Term term, int64_t factor, Sum *sum) {
    const Sum *const value = lower_defined(lowering, term);
    if (value)
        sum_add(lowering->draft, sum, value, factor);
}

View lower_view(Lowering *lowering, Term term) {
    if (term.length == 1 && term.nodes[0].op == OP_CONSTANT &&
        magnitude_of(term.nodes[0].value) <= INT32_MAX)
        return view_constant(term.nodes[0].value);
    Sum *const value = lower_defined(lowering, term);
    return value ? sum_view(lowering->draft, value) : view_constant(0);
}

Fact lower_fact(Lowering *lowering, Term term) {
    Sum *const value = lower_defined(lowering, term);
    return value ? comparison_fact(lowering->draft, value, OP_NE, NULL) : FACT_FALSE;
}

void lower_views(Lowering *lowering, const Terms *terms, Views *views) {
    for (uint32_t i = 0; i < terms_count(terms); i++)
        DRAFT_PUSH(lowering->draft, *views, lower_view(lowering, terms_at(terms, i)));
}

void lower_product_into_sum(Lowering *lowering, Term term, Term factor, Sum *sum) {
    if (factor.length == 1 && factor.nodes[0].op == OP_CONSTANT) {
        lower_into_sum(lowering, term, factor.nodes[0].value, sum);
        return;
    }
    const View one = lower_view(lowering, term);
    const View other = lower_view(lowering, factor);
    sum_add_view(lowering->draft, sum, arithmetic_apply(lowering->draft, OP_MUL, one, other, NULL),
                 1);
}

void lowering_free(Lowering *lowering) {
    for (size_t i = 0; i < lowering->stack.count; i++)
        sum_free(&lowering->stack.items[i].sum);
    VEC_FREE(lowering->stack);
    VEC_FREE(lowering->conditions);
    VEC_FREE(lowering->truths);
    VEC_FREE(lowering->matrix.items);
}
