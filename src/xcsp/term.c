#include "xcsp/term.h"

#include "xcsp/scan.h"

#define MANY UINT32_MAX

static const struct {
    const char *name;
    uint32_t fewest, most; /* operands */
} operators[OPERATOR_COUNT] = {
    [OP_NEG] = {"neg", 1, 1},    [OP_ABS] = {"abs", 1, 1},     [OP_SQR] = {"sqr", 1, 1},
    [OP_SUB] = {"sub", 2, 2},    [OP_DIV] = {"div", 2, 2},     [OP_MOD] = {"mod", 2, 2},
    [OP_POW] = {"pow", 2, 2},    [OP_DIST] = {"dist", 2, 2},   [OP_ADD] = {"add", 1, MANY},
    [OP_MUL] = {"mul", 1, MANY}, [OP_MIN] = {"min", 1, MANY},  [OP_MAX] = {"max", 1, MANY},
    [OP_LT] = {"lt", 2, 2},      [OP_LE] = {"le", 2, 2},       [OP_GE] = {"ge", 2, 2},
    [OP_GT] = {"gt", 2, 2},      [OP_EQ] = {"eq", 2, MANY},    [OP_NE] = {"ne", 2, MANY},
    [OP_IN] = {"in", 2, 2},      [OP_NOTIN] = {"notin", 2, 2}, [OP_NOT] = {"not", 1, 1},
    [OP_IMP] = {"imp", 2, 2},    [OP_AND] = {"and", 1, MANY},  [OP_OR] = {"or", 1, MANY},
    [OP_XOR] = {"xor", 1, MANY}, [OP_IFF] = {"iff", 2, MANY},  [OP_IF] = {"if", 3, 3},
    [OP_SET] = {"set", 0, MANY}};

Operator operator_named(const char *name, size_t length) {
    const char first = lower_case(name[0]);
    for (Operator op = OP_NEG; op <= OP_SET; op++) {
        const char *const known = operators[op].name;
        if (first != known[0])
            continue;
        size_t same = 1;
        while (same < length && lower_case(name[same]) == known[same])
            same++;
        if (same == length && known[same] == '\0')
            return op;
    }
    return OPERATOR_COUNT;
}

const char *operator_name(Operator op) {
    return operators[op].name;
}

bool term_validate(Term term, Error *error) {
    for (uint32_t i = 0; i < term.length; i++) {
        const Node *const node = &term.nodes[i];
        if (node->op == OP_RANGE)
            return FAIL_INPUT(error, "a range cannot stand here");
        if (node->arity < operators[node->op].fewest || node->arity > operators[node->op].most)
            return FAIL_INPUT(error, "%s() cannot have %u operand(s)", operator_name(node->op),
                              node->arity);
        if (is_membership(node->op) && node[-1].op != OP_SET)
            return FAIL_INPUT(error, "the second operand of %s() must be a set()",
                              operator_name(node->op));
        if (node->op == OP_SET && (i + 1 == term.length || !is_membership(node[1].op)))
            return FAIL_INPUT(error, "set() can only be the second operand of in() or notin()");
    }
    return true;
}

Scope term_scope(Term term) {
    Scope scope = {0};
    for (uint32_t i = 0; i < term.length && scope.count < COUNT_OF(scope.variable); i++) {
        if (term.nodes[i].op != OP_VARIABLE)
            continue;
        uint32_t known = 0;
        while (known < scope.count && scope.variable[known] != term.nodes[i].value)
            known++;
        if (known == scope.count)
            scope.variable[scope.count++] = (uint32_t)term.nodes[i].value;
    }
    return scope;
}

bool terms_add_range(Terms *terms, int64_t low, int64_t high, bool as_terms, Error *error) {
    const uint64_t count = (uint64_t)high - (uint64_t)low + 1;
    if (!terms_reserve(terms, count, error))
        return false;
    for (uint64_t i = 0; i < count; i++) {
        terms->nodes.items[terms->nodes.count++] = (Node){OP_CONSTANT, 0, low + (int64_t)i};
        if (as_terms && !terms_close(terms, error))
            return false;
    }
    return true;
}

bool terms_add_all(Terms *terms, const Terms *more, Error *error) {
    const uint32_t before = (uint32_t)terms->nodes.count;
    if (!terms_extend(terms, terms_joined(more), error))
        return false;
    if (!VEC_RESERVE(terms->ends, terms->ends.count + more->ends.count))
        return fail_memory(error);
    for (size_t i = 0; i < more->ends.count; i++)
        terms->ends.items[terms->ends.count++] = before + more->ends.items[i];
    return true;
}

bool terms_all_are(const Terms *terms, Operator op) {
    for (size_t i = 0; i < terms->nodes.count; i++)
        if (terms->nodes.items[i].op != op)
            return false;
    return true;
}

bool terms_reserve(Terms *terms, size_t more, Error *error) {
    if (more > MAX_LIST_LENGTH - terms->nodes.count)
        return FAIL_UNSUPPORTED(error, "the list is past the limit of %d items", MAX_LIST_LENGTH);
    return VEC_RESERVE(terms->nodes, terms->nodes.count + more) || fail_memory(error);
}

void terms_free(Terms *terms) {
    VEC_FREE(terms->nodes);
    VEC_FREE(terms->ends);
}
