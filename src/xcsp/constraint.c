#include "xcsp/constraint.h"

#include "xcsp/syntax.h"

const char *constraint_name(ConstraintKind kind) {
    return syntax_of(kind)->name;
}

Condition constraint_condition(const Constraint *constraint, uint32_t i) {
    const Term term = terms_at(&constraint->part[PART_CONDITIONS], i);
    return (Condition){term_root(term)->op, {term.nodes, term.length - 1}};
}

/* Adds each constant, and each range, whose two bounds come right before it. */
static bool add_members(Term members, Ranges *ranges) {
    for (uint32_t i = 0; i < members.length; i++) {
        const Node *const node = &members.nodes[i];
        if ((node->op == OP_CONSTANT && !ranges_add_value(ranges, node->value)) ||
            (node->op == OP_RANGE && !ranges_add(ranges, node[-2].value, node[-1].value)))
            return false;
    }
    ranges_normalise(ranges);
    return true;
}

bool condition_ranges(Condition condition, Ranges *ranges) {
    return add_members(condition.operand, ranges);
}

bool exception_ranges(const Terms *exceptions, Ranges *ranges) {
    return add_members(terms_joined(exceptions), ranges);
}

static bool all_unary(const Terms *terms) {
    for (uint32_t i = 0; i < terms_count(terms); i++)
        if (term_scope(terms_at(terms, i)).count > 1)
            return false;
    return true;
}

static bool has_binary_scope(const Terms *terms) {
    return terms->nodes.count <= 2 || term_scope(terms_joined(terms)).count <= 2;
}

bool constraint_is_binary(const Constraint *constraint) {
    const Terms *const part = constraint->part;
    const Terms *const list = &part[PART_LIST];
    switch (constraint_is_operand(constraint) ? CONSTRAINT_LOGIC : constraint->kind) {
    case CONSTRAINT_EXTENSION:
        return list->nodes.count == terms_count(list) && has_binary_scope(list);
    case CONSTRAINT_INTENSION:
        return has_binary_scope(list);
    case CONSTRAINT_ALL_DIFFERENT:
        return all_unary(list);
    case CONSTRAINT_ALL_EQUAL:
        return terms_count(&part[PART_VALUES]) == 0 && all_unary(list);
    case CONSTRAINT_ORDERED:
        return terms_all_are(&part[PART_VALUES], OP_CONSTANT) && all_unary(list);
    case CONSTRAINT_INSTANTIATION:
        return true;
    case CONSTRAINT_CHANNEL:
        return terms_all_are(list, OP_VARIABLE) && terms_all_are(&part[PART_SECOND], OP_VARIABLE);
    case CONSTRAINT_ELEMENT:
        return constraint->row_length == 0 && constraint->rank == RANK_ANY &&
               !is_membership(constraint_condition(constraint, 0).op) &&
               terms_all_are(list, OP_CONSTANT) && all_unary(&part[PART_SECOND]) &&
               all_unary(&part[PART_CONDITIONS]);
    default:
        return false;
    }
}

void constraint_free(Constraint *constraint) {
    for (Part p = 0; p < PART_COUNT; p++)
        terms_free(&constraint->part[p]);
}
