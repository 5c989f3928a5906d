#include "xcsp/constraint.h"

const char *constraint_name(ConstraintKind kind) {
    static const char *const names[CONSTRAINT_KIND_COUNT] = {
        "extension", "intension",     "allDifferent", "allEqual",
        "ordered",   "instantiation", "channel",      "element"};
    return names[kind];
}

static bool all_are(const Terms *terms, Operator op) {
    for (size_t i = 0; i < terms->nodes.count; i++)
        if (terms->nodes.items[i].op != op)
            return false;
    return true;
}

static bool validate_terms(const Constraint *constraint, Part part, Error *error) {
    const Terms *const terms = &constraint->part[part];
    const bool stars_allowed = constraint->kind == CONSTRAINT_INSTANTIATION && part == PART_VALUES;
    bool has_operators = false;
    for (size_t i = 0; i < terms->nodes.count; i++) {
        const Node *const node = &terms->nodes.items[i];
        if (node->op == OP_PARAMETER || node->op == OP_REST)
            return FAIL_INPUT(error,
                              "a %% parameter stands outside the template of a <group> or <slide>");
        if (node->op == OP_CONSTANT && node->value == ANY_VALUE && !stars_allowed)
            return FAIL_INPUT(error, "'*' cannot stand here in <%s>",
                              constraint_name(constraint->kind));
        has_operators |= node->op > OP_REST;
    }
    for (uint32_t i = 0; has_operators && i < terms_count(terms); i++)
        if (!term_validate(terms_at(terms, i), error))
            return false;
    return true;
}

static bool require_unary(const Constraint *constraint, Part part, Error *error) {
    for (uint32_t i = 0; i < terms_count(&constraint->part[part]); i++)
        if (term_scope(terms_at(&constraint->part[part], i)).count > 1)
            return FAIL_UNSUPPORTED(error,
                                    "<%s> over expressions of several variables is not binary",
                                    constraint_name(constraint->kind));
    return true;
}

static bool require_binary(const Constraint *constraint, Error *error) {
    const Terms *const list = &constraint->part[PART_LIST];
    return list->nodes.count <= 2 || term_scope(terms_joined(list)).count <= 2 ||
           FAIL_UNSUPPORTED(
               error, "<%s> of arity 3 or more: only unary and binary constraints are supported",
               constraint_name(constraint->kind));
}

static bool validate_extension(const Constraint *constraint, Error *error) {
    const Terms *const list = &constraint->part[PART_LIST];
    const uint32_t arity = constraint->table->arity;
    if (terms_count(list) == 0)
        return FAIL_INPUT(error, "the <list> of the <extension> is empty");
    if (list->nodes.count != terms_count(list))
        return FAIL_UNSUPPORTED(error, "<extension> over expressions is not supported");
    if (arity != 0 && arity != terms_count(list))
        return FAIL_INPUT(error, "the tuples have %u value(s), but the list has %u", arity,
                          terms_count(list));
    return require_binary(constraint, error);
}

static bool validate_ordered(const Constraint *constraint, Error *error) {
    const Terms *const lengths = &constraint->part[PART_VALUES];
    if (!all_are(lengths, OP_CONSTANT))
        return FAIL_UNSUPPORTED(error, "<ordered> with variable lengths is not binary");
    if (terms_count(lengths) > 0 &&
        terms_count(lengths) + 1 != terms_count(&constraint->part[PART_LIST]))
        return FAIL_INPUT(error, "<ordered> needs one length fewer than it has variables");
    return require_unary(constraint, PART_LIST, error);
}

static bool validate_instantiation(const Constraint *constraint, Error *error) {
    const Terms *const list = &constraint->part[PART_LIST];
    const Terms *const values = &constraint->part[PART_VALUES];
    if (!all_are(list, OP_VARIABLE) || !all_are(values, OP_CONSTANT))
        return FAIL_INPUT(
            error, "<instantiation> needs variables in its <list> and constants in its <values>");
    return terms_count(list) == terms_count(values) ||
           FAIL_INPUT(error, "<instantiation> has %u variable(s) but %u value(s)",
                      terms_count(list), terms_count(values));
}

static bool validate_element(const Constraint *constraint, Error *error) {
    if (!all_are(&constraint->part[PART_LIST], OP_CONSTANT))
        return FAIL_UNSUPPORTED(error, "<element> over a list of variables is not supported");
    if (terms_count(&constraint->part[PART_SECOND]) > 1 ||
        terms_count(&constraint->part[PART_VALUES]) != 1)
        return FAIL_INPUT(error, "<element> needs one value, and at most one index");
    return require_unary(constraint, PART_SECOND, error) &&
           require_unary(constraint, PART_VALUES, error);
}

bool constraint_validate(const Constraint *constraint, Error *error) {
    const Terms *const part = constraint->part;
    for (Part p = 0; p < PART_COUNT; p++)
        if (part[p].nodes.count > 0 && !validate_terms(constraint, p, error))
            return false;
    switch (constraint->kind) {
    case CONSTRAINT_EXTENSION:
        return validate_extension(constraint, error);
    case CONSTRAINT_INTENSION:
        return terms_count(&part[PART_LIST]) == 1
                   ? require_binary(constraint, error)
                   : FAIL_INPUT(error, "<intension> needs exactly one expression");
    case CONSTRAINT_ORDERED:
        return validate_ordered(constraint, error);
    case CONSTRAINT_INSTANTIATION:
        return validate_instantiation(constraint, error);
    case CONSTRAINT_CHANNEL:
        return (all_are(&part[PART_LIST], OP_VARIABLE) &&
                all_are(&part[PART_SECOND], OP_VARIABLE)) ||
               FAIL_INPUT(error, "the lists of <channel> must hold variables");
    case CONSTRAINT_ELEMENT:
        return validate_element(constraint, error);
    default:
        return all_are(&part[PART_VALUES], OP_CONSTANT)
                   ? require_unary(constraint, PART_LIST, error)
                   : FAIL_INPUT(error, "<except> must hold constants");
    }
}

void constraint_free(Constraint *constraint) {
    for (Part p = 0; p < PART_COUNT; p++)
        terms_free(&constraint->part[p]);
}
