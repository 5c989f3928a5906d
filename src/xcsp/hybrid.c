#include "xcsp/hybrid.h"

typedef struct Reading {
    Terms *formula;
    Variables *variables;
    Scanner *text;
    int64_t highest; /* the greatest column that a cell names */
} Reading;

static const struct {
    const char *sign;
    Operator op;
} signs[] = {{u8"\u2260", OP_NE}, {u8"\u2264", OP_LE},  {u8"\u2265", OP_GE},  {u8"\ufe64", OP_LT},
             {u8"\ufe65", OP_GT}, {u8"\u2201", OP_NOT}, {u8"\u00ac", OP_NOT}, {"<", OP_LT},
             {">", OP_GT},        {"=", OP_EQ}};

static bool put(const Reading *reading, Operator op, uint32_t arity, int64_t value) {
    return terms_extend(reading->formula, (Term){&(Node){op, arity, value}, 1},
                        reading->text->error);
}

static bool scan_value(const Reading *reading, int64_t *value) {
    Variables *const variables = reading->variables;
    (void)scan_peek(reading->text);
    return variables_scan_value(variables->symbols.entries.count > 0 ? variables : NULL,
                                reading->text, value);
}

/* A symbol may be spelt like a column. */
static bool at_column(const Reading *reading) {
    if (scan_peek(reading->text) != 'c' || !is_digit(reading->text->at[1]))
        return false;
    Scanner ahead = *reading->text;
    const Name name = scan_name(&ahead);
    return intern_find(&reading->variables->symbols, name.start, name.length) == NONE;
}

static bool read_operand(Reading *reading) {
    int64_t value = 0;
    if (!at_column(reading))
        return scan_value(reading, &value) && put(reading, OP_CONSTANT, 0, value);
    reading->text->at++;
    if (!scan_integer(reading->text, &value))
        return false;
    reading->highest = MAX(reading->highest, value);
    return put(reading, OP_PARAMETER, 0, value);
}

/* The members of a set are parted by a comma, by blanks, or by both. */
static bool scan_gap(Scanner *text) {
    return (is_blank(text->at[-1]) && *text->at != ',') || scan_expect(text, ',');
}

/* The cell's own column is put already, so the next two add only the rest of a test on it. */
static bool read_set(const Reading *reading) {
    uint32_t count = 0;
    for (int64_t value = 0; scan_peek(reading->text) != '}'; count++)
        if ((count > 0 && !scan_gap(reading->text)) || !scan_value(reading, &value) ||
            !put(reading, OP_CONSTANT, 0, value))
            return false;
    reading->text->at++;
    return put(reading, OP_SET, count, 0) && put(reading, OP_IN, 2, 0);
}

static bool read_comparison(Reading *reading, uint32_t column, Operator op) {
    if (!read_operand(reading))
        return false;
    if (op == OP_EQ && scan_take_word(reading->text, ".."))
        return put(reading, OP_GE, 2, 0) && put(reading, OP_PARAMETER, 0, column) &&
               read_operand(reading) && put(reading, OP_LE, 2, 0) && put(reading, OP_AND, 2, 0);
    const bool adds = scan_take(reading->text, '+');
    if ((adds || scan_take(reading->text, '-')) &&
        !(read_operand(reading) && put(reading, adds ? OP_ADD : OP_SUB, 2, 0)))
        return false;
    return put(reading, op, 2, 0);
}

static bool read_cell(Reading *reading, uint32_t column) {
    Operator op = OP_EQ;
    (void)scan_peek(reading->text);
    if (scan_take(reading->text, '*'))
        return put(reading, OP_CONSTANT, 0, 1);
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (scan_take_word(reading->text, signs[i].sign)) {
            op = signs[i].op;
            break;
        }
    const Operator test = op == OP_NOT ? OP_EQ : op;
    const bool is_set =
        test == OP_EQ && scan_peek(reading->text) == '{' && scan_take(reading->text, '{');
    return put(reading, OP_PARAMETER, 0, column) &&
           (is_set ? read_set(reading) : read_comparison(reading, column, test)) &&
           (op != OP_NOT || put(reading, OP_NOT, 1, 0));
}

/* A tuple of one cell needs no parentheses. */
static bool read_tuple(Reading *reading, uint32_t *length) {
    Scanner *const text = reading->text;
    const bool is_bare = !scan_take(text, '(');
    do
        if (!read_cell(reading, (*length)++))
            return false;
    while (!is_bare && scan_peek(text) == ',' && scan_take(text, ','));
    return (is_bare ? scan_separator(text) : scan_expect(text, ')')) &&
           put(reading, OP_AND, *length, 0);
}

bool hybrid_read(Hybrid *hybrid, bool supports, Variables *variables, Scanner *text) {
    Reading reading = {&hybrid->formula, variables, text, -1};
    uint32_t tuples = 0;
    terms_clear(&hybrid->formula);
    for (hybrid->arity = 0; scan_peek(text) != '\0'; tuples++) {
        uint32_t length = 0;
        if (!read_tuple(&reading, &length))
            return false;
        if (tuples > 0 && length != hybrid->arity)
            return FAIL_INPUT(text->error, "a tuple has %u value(s) where %u are expected", length,
                              hybrid->arity);
        if (reading.highest >= length)
            return FAIL_INPUT(text->error, "a tuple of %u value(s) names a column past its end",
                              length);
        hybrid->arity = length;
    }
    return put(&reading, tuples > 0 ? OP_OR : OP_CONSTANT, tuples, 0) &&
           (supports || put(&reading, OP_NOT, 1, 0)) && terms_close(&hybrid->formula, text->error);
}

/* An expression equals itself unless it divides by zero, which makes any table false. */
bool hybrid_apply(const Hybrid *hybrid, const Terms *list, Terms *out, Error *error) {
    const Term formula = terms_joined(&hybrid->formula);
    uint32_t conjuncts = 1;
    for (const Node *node = formula.nodes; node < formula.nodes + formula.length; node++)
        if (!terms_extend(out,
                          node->op == OP_PARAMETER ? terms_at(list, (uint32_t)node->value)
                                                   : (Term){node, 1},
                          error))
            return false;
    for (uint32_t i = 0; i < terms_count(list); i++) {
        const Term term = terms_at(list, i);
        conjuncts += term.length > 1;
        const Term equality[] = {term, term, {&(Node){OP_EQ, 2}, 1}};
        for (size_t k = 0; term.length > 1 && k < COUNT_OF(equality); k++)
            if (!terms_extend(out, equality[k], error))
                return false;
    }
    return terms_add_node(out, (Node){OP_AND, conjuncts}, error);
}
