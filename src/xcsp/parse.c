#include "xcsp/parse.h"

/* Adds a finished operand or term. */
static bool add_node(Parser *parser, Terms *terms, Node node, Error *error) {
    if (!terms_extend(terms, (Term){&node, 1}, error))
        return false;
    if (parser->open.count == 0)
        return terms_close(terms, error);
    VEC_LAST(parser->open).arity++;
    return true;
}

static bool add_constant(Parser *parser, Scanner *text, Terms *terms, int64_t value) {
    int64_t repeats = 1;
    if (text->at[0] == 'x' && is_digit(text->at[1])) {
        text->at++;
        if (!scan_integer(text, &repeats) || !terms_reserve(terms, (size_t)repeats, text->error))
            return false;
    }
    for (int64_t i = 0; i < repeats; i++)
        if (!add_node(parser, terms, (Node){OP_CONSTANT, 0, value}, text->error))
            return false;
    return true;
}

static bool add_parameter(Parser *parser, Scanner *text, Terms *terms) {
    Node node = {.op = OP_REST};
    if (!scan_take_word(text, "...")) {
        node.op = OP_PARAMETER;
        if (!is_digit(*text->at))
            return scan_expected(text, "a number or '...' after '%'");
        if (!scan_integer(text, &node.value))
            return false;
        if (node.value >= MAX_LIST_LENGTH)
            return FAIL_INPUT(text->error, "no <args> can be long enough for this parameter");
    }
    return add_node(parser, terms, node, text->error);
}

static bool add_cells(Parser *parser, Slice *slice, bool keep_holes, Terms *terms, Error *error) {
    for (uint32_t i = 0; i < slice->cells; i++) {
        const uint32_t cell = slice_next(slice);
        const bool hole = slice->declaration->has_holes && !parser->variables->domain.items[cell];
        if (hole && !keep_holes && slice->free_dimensions == 0)
            return FAIL_INPUT(error, "%s has no domain, so it is not a variable",
                              variables_name(parser->variables, cell).text);
        const Node node = hole ? (Node){OP_CONSTANT, 0, ANY_VALUE} : (Node){OP_VARIABLE, 0, cell};
        if ((!hole || keep_holes) && !add_node(parser, terms, node, error))
            return false;
    }
    return true;
}

static bool add_named(Parser *parser, Scanner *text, Terms *terms, Name name) {
    const Declaration *const declaration = variables_find(parser->variables, name);
    if (declaration) {
        Slice slice;
        return slice_scan(&slice, declaration, text) &&
               add_cells(parser, &slice, parser->keep_holes, terms, text->error);
    }
    const uint32_t symbol = intern_find(&parser->variables->symbols, name.start, name.length);
    if (symbol != NONE)
        return add_node(parser, terms, (Node){OP_CONSTANT, 0, symbol_value(symbol)}, text->error);
    if (name_is(name, "true") || name_is(name, "false"))
        return add_node(parser, terms, (Node){OP_CONSTANT, 0, name_is(name, "true")}, text->error);
    return FAIL_INPUT(text->error, "undeclared variable '%.*s'", NAME_ARGUMENTS(name));
}

static bool open_operator(Parser *parser, Scanner *text, Name name) {
    static const char *const not_for_integers[] = {
        "card",   "union",  "inter",  "diff",   "sdiff",  "hull", "djoint",
        "subset", "subseq", "supseq", "supset", "convex", "fdiv", "fmod",
        "sqrt",   "nroot",  "exp",    "ln",     "log",    "sin",  "cos",
        "tan",    "asin",   "acos",   "atan",   "sinh",   "cosh", "tanh"};
    const Operator op = operator_named(name.start, name.length);
    if (op == OPERATOR_COUNT) {
        for (size_t i = 0; i < COUNT_OF(not_for_integers); i++)
            if (name_is(name, not_for_integers[i]))
                return FAIL_UNSUPPORTED(text->error, "the operator %s() is not supported",
                                        not_for_integers[i]);
        return FAIL_INPUT(text->error, "unknown operator '%.*s'", NAME_ARGUMENTS(name));
    }
    if (parser->open.count == MAX_EXPRESSION_DEPTH)
        return FAIL_UNSUPPORTED(text->error, "the expression depth is past the limit of %d",
                                MAX_EXPRESSION_DEPTH);
    return VEC_PUSH(parser->open, (Node){.op = op}) || fail_memory(text->error);
}

/* Reads one leaf, or the name and parenthesis that open an operator. */
static bool parse_start(Parser *parser, Scanner *text, Terms *terms) {
    const char first = scan_peek(text);
    if (scan_take(text, '%'))
        return add_parameter(parser, text, terms);
    if (parser->open.count == 0 && scan_take(text, '*'))
        return add_constant(parser, text, terms, ANY_VALUE);
    if (starts_integer(first)) {
        int64_t value = 0;
        return scan_integer(text, &value) && add_constant(parser, text, terms, value);
    }
    const Name name = scan_name(text);
    if (name.length == 0)
        return scan_expected(text, "a variable, an integer or an expression");
    Scanner ahead = *text;
    if (scan_peek(&ahead) != '(')
        return add_named(parser, text, terms, name);
    text->at = ahead.at + 1;
    return open_operator(parser, text, name);
}

/* Reads one item of a list, which a compact list or a repeat makes into several terms. */
static bool parse_item(Parser *parser, Scanner *text, Terms *terms) {
    parser->open.count = 0;
    for (;;) {
        const size_t depth = parser->open.count;
        if (!parse_start(parser, text, terms))
            return false;
        if (parser->open.count > depth && scan_peek(text) != ')')
            continue;
        while (parser->open.count > 0 && scan_peek(text) == ')') {
            text->at++;
            if (!add_node(parser, terms, parser->open.items[--parser->open.count], text->error))
                return false;
        }
        if (parser->open.count == 0)
            return true;
        if (!scan_take(text, ','))
            return scan_expected(text, "',' or ')'");
    }
}

bool parse_list(Parser *parser, Scanner *text, Terms *terms) {
    while (scan_peek(text) != '\0')
        if (!parse_item(parser, text, terms) || !scan_separator(text))
            return false;
    return true;
}

static bool parse_compact_matrix(Parser *parser, Scanner *text, Terms *terms,
                                 uint32_t *row_length) {
    if (*text->at == '%')
        return FAIL_UNSUPPORTED(text->error, "a <matrix> that is one parameter is not supported");
    const Name name = scan_name(text);
    const Declaration *const declaration = variables_find(parser->variables, name);
    if (!declaration)
        return FAIL_INPUT(text->error, "undeclared array '%.*s'", NAME_ARGUMENTS(name));
    Slice slice;
    if (!slice_scan(&slice, declaration, text))
        return false;
    *row_length = slice_row_length(&slice);
    if (*row_length == 0 || scan_peek(text) != '\0')
        return FAIL_INPUT(
            text->error,
            "a <matrix> must be one reference with two free dimensions, or rows in parentheses");
    parser->open.count = 0;
    return add_cells(parser, &slice, true, terms, text->error);
}

bool parse_matrix(Parser *parser, Scanner *text, Terms *terms, uint32_t *row_length) {
    if (scan_peek(text) != '(')
        return parse_compact_matrix(parser, text, terms, row_length);
    for (uint32_t rows = 1; scan_peek(text) != '\0'; rows++) {
        if (!scan_expect(text, '('))
            return false;
        do {
            if (!parse_item(parser, text, terms))
                return false;
        } while (scan_peek(text) == ',' && scan_take(text, ','));
        if (!scan_expect(text, ')'))
            return false;
        if (rows == 1)
            *row_length = terms_count(terms);
        if (terms_count(terms) != (uint64_t)rows * *row_length)
            return FAIL_INPUT(text->error, "the rows of the <matrix> differ in length");
    }
    return true;
}

bool parse_condition(Parser *parser, Scanner *text, Operator *op, Terms *operand) {
    if (!scan_expect(text, '('))
        return false;
    (void)scan_peek(text);
    const Name name = scan_name(text);
    *op = operator_named(name.start, name.length);
    if (*op == OP_IN || *op == OP_NOTIN)
        return FAIL_UNSUPPORTED(text->error, "a <condition> on a set is not supported");
    if (!is_comparison(*op))
        return FAIL_INPUT(text->error, "'%.*s' is not a comparison", NAME_ARGUMENTS(name));
    return scan_expect(text, ',') && parse_item(parser, text, operand) && scan_expect(text, ')') &&
           (scan_peek(text) == '\0' || scan_expected(text, "the end of the condition"));
}

void parser_free(Parser *parser) {
    VEC_FREE(parser->open);
}
