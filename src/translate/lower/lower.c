#include "translate/lower/lower.h"

#include "translate/draft/gates.h"

enum {
    LIST = 1 << PART_LIST,
    SECOND = 1 << PART_SECOND,
    THIRD = 1 << PART_THIRD,
    VALUES = 1 << PART_VALUES
};

/* A careful translation may have left out an operand, and then leaves out the whole. */
static void lower_logic(const Written *written) {
    Lowering *const lowering = written->lowering;
    const Term formula = terms_joined(&written->constraint->part[PART_LIST]);
    size_t operands = 0;
    for (uint32_t i = 0; i < formula.length; i++)
        operands += formula.nodes[i].op == OP_PARAMETER;
    if (operands == lowering->truths.count)
        require(lowering, lower_fact(lowering, formula));
    lowering->truths.count = 0;
}

static const struct {
    Lower *lower;
    uint32_t as_views; /* the parts that are lowered to views before it is called */
} kinds[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_EXTENSION] = {lower_extension, LIST},
    [CONSTRAINT_INTENSION] = {lower_intension, 0},
    [CONSTRAINT_REGULAR] = {lower_automaton, LIST},
    [CONSTRAINT_MDD] = {lower_automaton, LIST},
    [CONSTRAINT_ALL_DIFFERENT] = {lower_all_different, LIST},
    [CONSTRAINT_ALL_DIFFERENT_LISTS] = {lower_all_different_lists, LIST | VALUES},
    [CONSTRAINT_ALL_EQUAL] = {lower_all_equal, LIST},
    [CONSTRAINT_ORDERED] = {lower_ordered, LIST | VALUES},
    [CONSTRAINT_LEX] = {lower_lex, LIST},
    [CONSTRAINT_PRECEDENCE] = {lower_precedence, LIST | VALUES},
    [CONSTRAINT_SUM] = {lower_sum, 0},
    [CONSTRAINT_COUNT] = {lower_count, VALUES},
    [CONSTRAINT_N_VALUES] = {lower_n_values, LIST},
    [CONSTRAINT_CARDINALITY] = {lower_cardinality, LIST | VALUES},
    [CONSTRAINT_MINIMUM] = {lower_extreme, LIST | SECOND},
    [CONSTRAINT_MAXIMUM] = {lower_extreme, LIST | SECOND},
    [CONSTRAINT_MINIMUM_ARG] = {lower_extreme, LIST},
    [CONSTRAINT_MAXIMUM_ARG] = {lower_extreme, LIST},
    [CONSTRAINT_ELEMENT] = {lower_element, SECOND},
    [CONSTRAINT_CHANNEL] = {lower_channel, LIST | SECOND},
    [CONSTRAINT_CHANNEL_VALUE] = {lower_channel_value, LIST | SECOND},
    [CONSTRAINT_NO_OVERLAP] = {lower_no_overlap, LIST | SECOND},
    [CONSTRAINT_CUMULATIVE] = {lower_cumulative, LIST | SECOND | THIRD | VALUES},
    [CONSTRAINT_BIN_PACKING] = {lower_bin_packing, LIST | VALUES},
    [CONSTRAINT_KNAPSACK] = {lower_knapsack, 0},
    [CONSTRAINT_CIRCUIT] = {lower_circuit, LIST},
    [CONSTRAINT_INSTANTIATION] = {lower_instantiation, 0},
    [CONSTRAINT_CLAUSE] = {lower_clause, 0},
    [CONSTRAINT_FLOW] = {lower_flow, LIST},
    [CONSTRAINT_LOGIC] = {lower_logic, 0},
    [CONSTRAINT_OBJECTIVE] = {lower_objective, 0}};

static void close_operand(Lowering *lowering) {
    Draft *const draft = lowering->draft;
    const Fact truth =
        gate_and(draft, lowering->conditions.items, lowering->conditions.count, NULL);
    if (draft_ok(draft))
        DRAFT_PUSH(draft, lowering->truths, truth);
    lowering->conditions.count = 0;
    lowering->is_conditional = false;
}

void lower_constraint(Lowering *lowering, const Constraint *constraint) {
    lowering->is_conditional = constraint_is_operand(constraint);
    Views views = {0};
    size_t first[PART_COUNT];
    Written written = {lowering, lowering->draft, constraint};
    for (Part p = 0; p < PART_COUNT; p++) {
        first[p] = views.count;
        written.count[p] = terms_count(&constraint->part[p]);
        if (kinds[constraint->kind].as_views >> p & 1)
            lower_views(lowering, &constraint->part[p], &views);
    }
    if (draft_grew(lowering->draft, VEC_RESERVE(views, 1)) && draft_ok(lowering->draft)) {
        written.list = views.items + first[PART_LIST];
        written.second = views.items + first[PART_SECOND];
        written.third = views.items + first[PART_THIRD];
        written.values = views.items + first[PART_VALUES];
        kinds[constraint->kind].lower(&written);
    }
    if (lowering->is_conditional)
        close_operand(lowering);
    VEC_FREE(views);
}
