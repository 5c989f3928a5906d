/* Expressions that must be true. They are taken apart from the top, so that a conjunction, a clause
 * or a guarded comparison needs no variable for its own truth. */
#include "translate/draft/expression_tables.h"
#include "translate/draft/gates.h"
#include "translate/draft/linear.h"
#include "translate/lower/lower.h"

/* guard -> the subexpression that ends at a node is true, or false. */
typedef struct Goal {
    uint32_t node;
    bool truth;
    Fact guard;
} Goal;

/* The subexpression that ends at a node. */
typedef struct Subterm {
    uint32_t start;
    uint32_t cell; /* its only variable; NONE if it has none, and SEVERAL if more */
    bool partial;  /* it may be undefined */
} Subterm;

#define SEVERAL (NONE - 1)

typedef struct Enforcer {
    Lowering *lowering;
    Draft *draft;
    const Node *nodes;
    VEC(Subterm) subterms;
    VEC(Goal) goals;
} Enforcer;

static uint32_t join_cells(uint32_t one, uint32_t other) {
    if (one == NONE)
        return other;
    return other == NONE || other == one ? one : SEVERAL;
}

/* The last node of the operand before the one that ends at a node. */
static uint32_t previous(const Enforcer *enforcer, uint32_t node) {
    return enforcer->subterms.items[node].start - 1;
}

#define FOR_EACH_OPERAND(operand, enforcer, node)                                                  \
    for (uint32_t operand = (node)-1, operand##_left = (enforcer)->nodes[node].arity;              \
         operand##_left > 0; operand##_left--, (operand) = previous(enforcer, operand))

static void survey(Enforcer *enforcer, Term term) {
    (void)draft_grew(enforcer->draft, VEC_RESERVE(enforcer->subterms, term.length));
    for (uint32_t i = 0; enforcer->subterms.items && i < term.length && draft_ok(enforcer->draft);
         i++) {
        const Node node = term.nodes[i];
        const bool safe_divisor =
            node.arity == 2 && term.nodes[i - 1].op == OP_CONSTANT && term.nodes[i - 1].value > 0;
        Subterm subterm = {i, node.op == OP_VARIABLE ? (uint32_t)node.value : NONE,
                           (node.op == OP_DIV || node.op == OP_MOD || node.op == OP_POW) &&
                               !safe_divisor};
        FOR_EACH_OPERAND (operand, enforcer, i) {
            const Subterm part = enforcer->subterms.items[operand];
            subterm = (Subterm){part.start, join_cells(subterm.cell, part.cell),
                                subterm.partial ||
                                    (part.partial && !is_comparison(term.nodes[operand].op))};
        }
        DRAFT_PUSH(enforcer->draft, enforcer->subterms, subterm);
    }
}

static Term term_at(const Enforcer *enforcer, uint32_t node) {
    const uint32_t start = enforcer->subterms.items[node].start;
    return (Term){enforcer->nodes + start, node + 1 - start};
}

/* Only the root can be undefined here: no other node is reached through one that can. */
static void enforce_whole(Enforcer *enforcer, Goal goal) {
    post_implication(
        enforcer->draft, goal.guard,
        fact_with_truth(lower_fact(enforcer->lowering, term_at(enforcer, goal.node)), goal.truth));
}

/* One operand on several variables can stay a goal, if the others come to one fact. */
static void enforce_disjunction(Enforcer *enforcer, Goal goal) {
    Draft *const draft = enforcer->draft;
    const bool is_implication = enforcer->nodes[goal.node].op == OP_IMP;
    uint32_t compound = 0;
    FOR_EACH_OPERAND (operand, enforcer, goal.node)
        compound += enforcer->subterms.items[operand].cell == SEVERAL;
    Facts facts = {0};
    Goal kept = {NONE};
    DRAFT_PUSH(draft, facts, fact_negated(goal.guard));
    FOR_EACH_OPERAND (operand, enforcer, goal.node) {
        const bool truth = goal.truth != (is_implication && operand_left == 1);
        if (compound == 1 && enforcer->subterms.items[operand].cell == SEVERAL)
            kept = (Goal){operand, truth};
        else
            DRAFT_PUSH(
                draft, facts,
                fact_with_truth(lower_fact(enforcer->lowering, term_at(enforcer, operand)), truth));
    }
    if (kept.node == NONE) {
        post_clause(draft, facts.items, facts.count);
    } else {
        kept.guard = fact_negated(gate_or(draft, facts.items, facts.count, NULL));
        DRAFT_PUSH(draft, enforcer->goals, kept);
    }
    VEC_FREE(facts);
}

static bool is_logical(Operator op) {
    return op >= OP_LT && op <= OP_IFF;
}

static bool is_leaf(const Enforcer *enforcer, uint32_t node) {
    return enforcer->nodes[node].arity == 0;
}

/* The simpler side goes first, so that the other can take it as its result. */
static void enforce_equivalence(Enforcer *enforcer, Goal goal, bool same) {
    uint32_t simple = previous(enforcer, goal.node - 1);
    uint32_t other = goal.node - 1;
    if (term_at(enforcer, simple).length > term_at(enforcer, other).length) {
        other = simple;
        simple = goal.node - 1;
    }
    const Fact known =
        fact_with_truth(lower_fact(enforcer->lowering, term_at(enforcer, simple)), same);
    Operand *const result =
        lower_operand(enforcer->lowering, term_at(enforcer, other),
                      (Target){.fact = fact_is_true(goal.guard) ? &known : NULL});
    if (!result)
        return;
    draft_require(enforcer->draft, result->defined);
    post_equivalence(enforcer->draft, goal.guard, known,
                     comparison_fact(enforcer->draft, &result->sum, OP_NE, NULL));
}

/* leaf = f(...) makes the leaf the result of f. */
static void enforce_definition(Enforcer *enforcer, uint32_t leaf, uint32_t other) {
    Draft *const draft = enforcer->draft;
    const View view = lower_view(enforcer->lowering, term_at(enforcer, leaf));
    const Fact one = view_equals(view, 1);
    if (is_logical(enforcer->nodes[other].op))
        draft_confine(draft, view, (Range){0, 1});
    Operand *const result =
        lower_operand(enforcer->lowering, term_at(enforcer, other), (Target){&view, &one});
    if (!result)
        return;
    draft_require(draft, result->defined);
    sum_add_view(draft, &result->sum, view, -1);
    post_comparison(draft, FACT_TRUE, &result->sum, OP_EQ);
}

static void enforce_comparison(Enforcer *enforcer, Goal goal) {
    const Operator op = goal.truth ? enforcer->nodes[goal.node].op
                                   : opposite_comparison(enforcer->nodes[goal.node].op);
    const uint32_t right = goal.node - 1;
    const uint32_t left = previous(enforcer, right);
    if (op == OP_EQ && fact_is_true(goal.guard) &&
        (is_leaf(enforcer, left) || is_leaf(enforcer, right))) {
        enforce_definition(enforcer, is_leaf(enforcer, left) ? left : right,
                           is_leaf(enforcer, left) ? right : left);
    } else if (op >= OP_EQ && is_logical(enforcer->nodes[left].op) &&
               is_logical(enforcer->nodes[right].op)) {
        enforce_equivalence(enforcer, goal, op == OP_EQ);
    } else {
        Sum sum = {0};
        lower_into_sum(enforcer->lowering, term_at(enforcer, left), 1, &sum);
        lower_into_sum(enforcer->lowering, term_at(enforcer, right), -1, &sum);
        post_comparison(enforcer->draft, goal.guard, &sum, op);
        sum_free(&sum);
    }
}

/* Tells whether the set holds only constants; if not, it states nothing. */
static bool enforce_membership(Enforcer *enforcer, Goal goal) {
    Draft *const draft = enforcer->draft;
    const uint32_t set = goal.node - 1;
    if (enforcer->subterms.items[set].start != set - enforcer->nodes[set].arity ||
        enforcer->subterms.items[set].cell != NONE)
        return false;
    Ranges members = {0};
    FOR_EACH_OPERAND (member, enforcer, set) {
        const int64_t value = value_to_network(draft->variables, enforcer->nodes[member].value);
        (void)draft_grew(draft, ranges_add_value(&members, value));
    }
    ranges_normalise(&members);
    post_membership(draft, goal.guard,
                    lower_view(enforcer->lowering, term_at(enforcer, previous(enforcer, set))),
                    &members, goal.truth == (enforcer->nodes[goal.node].op == OP_IN));
    VEC_FREE(members);
    return true;
}

static void enforce(Enforcer *enforcer, Goal goal) {
    const Node node = enforcer->nodes[goal.node];
    const bool required = goal.truth && fact_is_true(goal.guard);
    const bool total = !enforcer->subterms.items[goal.node].partial;
    const bool is_junction = node.op == OP_AND || node.op == OP_OR || node.op == OP_IMP;
    if (node.op >= OP_LT && node.op <= OP_NE && node.arity == 2 && (total || required)) {
        enforce_comparison(enforcer, goal);
    } else if (total && (node.op == OP_NOT || (is_junction && goal.truth == (node.op == OP_AND)))) {
        FOR_EACH_OPERAND (operand, enforcer, goal.node)
            DRAFT_PUSH(enforcer->draft, enforcer->goals,
                       (Goal){operand,
                              goal.truth !=
                                  (node.op == OP_NOT || (node.op == OP_IMP && operand_left == 1)),
                              goal.guard});
    } else if (total && is_junction) {
        enforce_disjunction(enforcer, goal);
    } else if (total && (node.op == OP_IFF || node.op == OP_XOR) && node.arity == 2) {
        enforce_equivalence(enforcer, goal, goal.truth == (node.op == OP_IFF));
    } else if (!total || !is_membership(node.op) || !enforce_membership(enforcer, goal)) {
        enforce_whole(enforcer, goal);
    }
}

void lower_intension(const Written *written) {
    const Term term = list_term(written, 0);
    if (is_conditional(written)) {
        require(written->lowering, lower_fact(written->lowering, term));
        return;
    }
    if (post_expression_as_table(written->draft, term))
        return;
    Enforcer enforcer = {written->lowering, written->draft, term.nodes};
    survey(&enforcer, term);
    DRAFT_PUSH(written->draft, enforcer.goals, (Goal){term.length - 1, true, FACT_TRUE});
    while (enforcer.goals.count > 0 && draft_ok(written->draft)) {
        Goal goal = enforcer.goals.items[--enforcer.goals.count];
        goal.guard = draft_fact(written->draft, goal.guard);
        if (!fact_is_false(goal.guard))
            enforce(&enforcer, goal);
    }
    VEC_FREE(enforcer.subterms);
    VEC_FREE(enforcer.goals);
}
