#include "xcsp/logic.h"

static const struct {
    const char *name;
    Operator op;
    uint32_t fewest, most; /* children */
} connectives[] = {{"and", OP_AND, 1, NONE},   {"or", OP_OR, 1, NONE},   {"not", OP_NOT, 1, 1},
                   {"xor", OP_XOR, 1, NONE},   {"iff", OP_IFF, 2, NONE}, {"ifThen", OP_IMP, 2, 2},
                   {"ifThenElse", OP_IF, 3, 3}};

static const char *const attributes[] = {
    [REIFIED_BY] = "reifiedBy", [REIFIED_FROM] = "hreifiedFrom", [REIFIED_TO] = "hreifiedTo"};

Operator connective_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(connectives); i++)
        if (strcmp(name, connectives[i].name) == 0)
            return connectives[i].op;
    return OPERATOR_COUNT;
}

bool is_reification_attribute(const char *name) {
    for (Reification r = REIFIED_BY; r <= REIFIED_TO; r++)
        if (strcmp(name, attributes[r]) == 0)
            return true;
    return false;
}

bool connective_read_guard(Connective *connective, const Element *element, Parser *parser,
                           Error *error) {
    for (Reification r = REIFIED_BY; r <= REIFIED_TO && element->attribute_count > 0; r++) {
        Scanner text = {element_attribute(element, attributes[r]), error};
        if (!text.at)
            continue;
        if (connective->reification != REIFIED_NOT)
            return FAIL_INPUT(error, "<%.40s> is reified twice", element->name);
        Terms guard = {0};
        const bool ok = parse_list(parser, &text, &guard) &&
                        (guard.nodes.count == 1 ||
                         FAIL_INPUT(error, "%s must name one variable", attributes[r]));
        connective->reification = r;
        if (ok)
            connective->guard = guard.nodes.items[0];
        terms_free(&guard);
        if (!ok)
            return false;
    }
    return true;
}

bool connective_check(Operator op, uint32_t children, Error *error) {
    size_t i = 0;
    while (connectives[i].op != op)
        i++;
    return (children >= connectives[i].fewest && children <= connectives[i].most) ||
           FAIL_INPUT(error, "<%s> cannot hold %u constraint(s)", connectives[i].name, children);
}

static bool check_guard(const Logic *logic, Connective connective) {
    const Node guard = connective.guard;
    const Domain *const domain =
        guard.op == OP_VARIABLE ? logic->variables->domain.items[guard.value] : NULL;
    const Range range = domain ? (Range){domain->least, domain_greatest(domain)}
                               : (Range){guard.value, guard.value};
    return (guard.op <= OP_VARIABLE && range.low >= 0 && range.high <= 1) ||
           FAIL_INPUT(logic->error, "%s must name a variable with no values but 0 and 1",
                      attributes[connective.reification]);
}

bool logic_open(Logic *logic, Connective connective) {
    return (connective.reification == REIFIED_NOT || check_guard(logic, connective)) &&
           (VEC_PUSH(logic->open, connective) || fail_memory(logic->error));
}

static bool put(Logic *logic, Node node) {
    return terms_extend(&logic->formula.part[PART_LIST], (Term){&node, 1}, logic->error);
}

/* A slide may have no window at all. */
static bool put_connective(Logic *logic, Connective connective) {
    if (connective.children == 0)
        return put(logic, (Node){OP_CONSTANT, 0, 1});
    return (connective.op == OP_AND && connective.children == 1) ||
           put(logic, (Node){connective.op, connective.children});
}

static bool put_guard(Logic *logic, Connective connective) {
    static const Operator joints[] = {
        [REIFIED_BY] = OP_IFF, [REIFIED_FROM] = OP_OR, [REIFIED_TO] = OP_IMP};
    return put(logic, connective.guard) &&
           (connective.reification != REIFIED_FROM || put(logic, (Node){OP_NOT, 1})) &&
           put(logic, (Node){joints[connective.reification], 2});
}

bool logic_close(Logic *logic, uint32_t line) {
    const Connective closed = logic->open.items[--logic->open.count];
    Constraint *const formula = &logic->formula;
    if (!put_connective(logic, closed) ||
        (closed.reification != REIFIED_NOT && !put_guard(logic, closed)))
        return false;
    if (logic->open.count > 0) {
        VEC_LAST(logic->open).children++;
        return true;
    }
    formula->kind = CONSTRAINT_LOGIC;
    formula->op = OP_EQ;
    formula->line = line;
    const bool ok = terms_close(&formula->part[PART_LIST], logic->error) &&
                    logic->consumer->take(logic->consumer->context, formula, logic->error);
    terms_clear(&formula->part[PART_LIST]);
    logic->operands = 0;
    return ok;
}

bool logic_take(Logic *logic, const Constraint *constraint) {
    const Consumer *const consumer = logic->consumer;
    if (logic->open.count == 0)
        return consumer->take(consumer->context, constraint, logic->error);
    Constraint operand = *constraint;
    operand.flags |= FLAG_OPERAND;
    VEC_LAST(logic->open).children++;
    return put(logic, (Node){OP_PARAMETER, 0, logic->operands++}) &&
           consumer->take(consumer->context, &operand, logic->error);
}

void logic_free(Logic *logic) {
    VEC_FREE(logic->open);
    constraint_free(&logic->formula);
}
