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

bool parse_number(Scanner *text, Node *node) {
    *node = (Node){.op = OP_CONSTANT};
    if (!scan_take(text, '%'))
        return scan_integer(text, &node->value);
    node->op = scan_take_word(text, "...") ? OP_REST : OP_PARAMETER;
    if (node->op == OP_REST)
        return true;
    if (!is_digit(*text->at))
        return scan_expected(text, "a number or '...' after '%'");
    return scan_integer(text, &node->value) &&
           (node->value < MAX_LIST_LENGTH ||
            FAIL_INPUT(text->error, "no <args> can be long enough for this parameter"));
}

/* Inside a set, a range is its values. */
static bool add_range(Parser *parser, Scanner *text, Terms *terms, Node low) {
    Node bounds[2] = {low};
    if (!parse_number(text, &bounds[1]))
        return false;
    Node *const parent = parser->open.count > 0 ? &VEC_LAST(parser->open) : NULL;
    if (parent && parent->op == OP_SET && low.op == OP_CONSTANT && bounds[1].op == OP_CONSTANT) {
        if (low.value > bounds[1].value)
            return true;
        parent->arity += (uint32_t)range_size((Range){low.value, bounds[1].value});
        return terms_add_range(terms, low.value, bounds[1].value, false, text->error);
    }
    return terms_extend(terms, (Term){bounds, 2}, text->error) &&
           add_node(parser, terms, (Node){OP_RANGE, 2, 0}, text->error);
}

static bool add_number(Parser *parser, Scanner *text, Terms *terms) {
    Node node;
    if (!parse_number(text, &node))
        return false;
    if (*text->at == '.' && scan_take_word(text, ".."))
        return add_range(parser, text, terms, node);
    return node.op == OP_CONSTANT ? add_constant(parser, text, terms, node.value)
                                  : add_node(parser, terms, node, text->error);
}

static bool add_cells(Parser *parser, Slice *slice, uint32_t count, bool keep_holes, Terms *terms,
                      Error *error) {
    for (uint32_t i = 0; i < count; i++) {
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

static bool add_state(Parser *parser, Automaton *automaton, Scanner *text, Terms *terms) {
    Node node = {.op = OP_STATE};
    return automaton_scan_state(automaton, text, &node.value) &&
           add_node(parser, terms, node, text->error);
}

static bool add_transitions(Parser *parser, Scanner *text, Terms *terms) {
    Node node = {.op = OP_STATE};
    return automaton_scan_run(parser->automaton, text, &node.value) &&
           add_node(parser, terms, node, text->error);
}

static uint32_t find_symbol(const Parser *parser, Name name) {
    return intern_find(&parser->variables->symbols, name.start, name.length);
}

/* Most references are plain numbers in brackets. Returns NONE, and reads nothing, for any other. */
static uint32_t scan_plain_cell(const Declaration *declaration, Scanner *text) {
    const char *at = text->at;
    uint32_t cell = 0;
    if (declaration->start_index != 0 || declaration->has_holes)
        return NONE;
    for (uint32_t d = 0; d < declaration->dimensions; d++, at++) {
        uint64_t index = 0;
        if (*at != '[' || !is_digit(*++at))
            return NONE;
        for (; is_digit(*at) && index < declaration->extent[d]; at++)
            index = 10 * index + (uint64_t)(*at - '0');
        if (*at != ']' || index >= declaration->extent[d])
            return NONE;
        cell = cell * declaration->extent[d] + (uint32_t)index;
    }
    if (*at == '[')
        return NONE;
    text->at = at;
    return declaration->first + cell;
}

static bool add_named(Parser *parser, Scanner *text, Terms *terms, Name name) {
    const Declaration *const declaration = variables_find(parser->variables, name);
    if (parser->automaton && *text->at != '[' &&
        (declaration ? declaration->dimensions > 0 : find_symbol(parser, name) == NONE)) {
        text->at = name.start;
        return add_state(parser, parser->automaton, text, terms);
    }
    const uint32_t cell = declaration ? scan_plain_cell(declaration, text) : NONE;
    if (cell != NONE)
        return add_node(parser, terms, (Node){OP_VARIABLE, 0, cell}, text->error);
    if (declaration) {
        Slice slice;
        return slice_scan(&slice, declaration, text) &&
               add_cells(parser, &slice, slice.cells, parser->keep_holes, terms, text->error);
    }
    const uint32_t symbol = find_symbol(parser, name);
    if (symbol != NONE)
        return add_node(parser, terms, (Node){OP_CONSTANT, 0, symbol_value(symbol)}, text->error);
    if (name_is(name, "true") || name_is(name, "false"))
        return add_node(parser, terms, (Node){OP_CONSTANT, 0, name_is(name, "true")}, text->error);
    return FAIL_INPUT(text->error, "undeclared variable '%.*s'", NAME_ARGUMENTS(name));
}

/* While an operator is open, its value is the character that will close it. */
static bool open_operator(Parser *parser, Operator op, char closer, Error *error) {
    if (parser->open.count == MAX_EXPRESSION_DEPTH)
        return FAIL_UNSUPPORTED(error, "the expression depth is past the limit of %d",
                                MAX_EXPRESSION_DEPTH);
    return VEC_PUSH(parser->open, (Node){op, 0, closer}) || fail_memory(error);
}

static bool at_closer(const Parser *parser, Scanner *text) {
    return parser->open.count > 0 && scan_peek(text) == VEC_LAST(parser->open).value;
}

static bool open_named(Parser *parser, Scanner *text, Name name) {
    static const char *const not_for_integers[] = {
        "card",   "union",  "inter",  "diff",   "sdiff",  "hull", "djoint",
        "subset", "subseq", "supseq", "supset", "convex", "fdiv", "fmod",
        "sqrt",   "nroot",  "exp",    "ln",     "log",    "sin",  "cos",
        "tan",    "asin",   "acos",   "atan",   "sinh",   "cosh", "tanh"};
    const Operator op = operator_named(name.start, name.length);
    if (op == OPERATOR_COUNT) {
        for (size_t i = 0; i < COUNT_OF(not_for_integers); i++)
            if (name_is_keyword(name, not_for_integers[i]))
                return FAIL_UNSUPPORTED(text->error, "the operator %s() is not supported",
                                        not_for_integers[i]);
        return FAIL_INPUT(text->error, "unknown operator '%.*s'", NAME_ARGUMENTS(name));
    }
    return open_operator(parser, op, ')', text->error);
}

/* A parenthesis after a name and a blank opens transitions where those may stand, and tuples where
 * those may and the name is declared. */
static bool blank_ends_name(const Parser *parser, Name name) {
    if (parser->open.count > 0)
        return false;
    return parser->take_transitions ||
           (parser->take_tuples &&
            (variables_find(parser->variables, name) || find_symbol(parser, name) != NONE));
}

/* Reads one leaf, or the name and parenthesis that open an operator. */
static bool parse_start(Parser *parser, Scanner *text, Terms *terms) {
    const char first = scan_peek(text);
    if (first == '%' || starts_integer(first))
        return add_number(parser, text, terms);
    if (parser->open.count == 0 && scan_take(text, '*'))
        return add_constant(parser, text, terms, ANY_VALUE);
    if (scan_take(text, '{'))
        return open_operator(parser, OP_SET, '}', text->error);
    if (parser->take_transitions && parser->open.count == 0 && first == '(')
        return add_transitions(parser, text, terms);
    const Name name = scan_name(text);
    if (name.length == 0)
        return scan_expected(text, "a variable, an integer or an expression");
    Scanner ahead = *text;
    if (scan_peek(&ahead) != '(' || (ahead.at > text->at && blank_ends_name(parser, name)))
        return add_named(parser, text, terms, name);
    text->at = ahead.at + 1;
    return open_named(parser, text, name);
}

/* Reads on until no operator is open: one item of a list, which a compact list or a repeat makes
 * into several terms. */
static bool parse_item(Parser *parser, Scanner *text, Terms *terms) {
    for (;;) {
        const size_t depth = parser->open.count;
        if (!parse_start(parser, text, terms))
            return false;
        if (parser->open.count > depth && !at_closer(parser, text))
            continue;
        while (at_closer(parser, text)) {
            const Node closed = parser->open.items[--parser->open.count];
            text->at++;
            if (!add_node(parser, terms, (Node){closed.op, closed.arity, 0}, text->error))
                return false;
        }
        if (parser->open.count == 0)
            return true;
        if (!scan_take(text, ','))
            return scan_expected(text,
                                 VEC_LAST(parser->open).value == ')' ? "',' or ')'" : "',' or '}'");
    }
}

static bool break_row(Terms *terms, Error *error) {
    return terms_count(terms) == 0 || terms_add_node(terms, (Node){.op = OP_ROW_BREAK}, error);
}

static bool parse_tuple(Parser *parser, Scanner *text, Terms *terms) {
    if (!scan_expect(text, '(') || !break_row(terms, text->error))
        return false;
    do {
        if (!parse_item(parser, text, terms))
            return false;
    } while (scan_peek(text) == ',' && scan_take(text, ','));
    return scan_expect(text, ')');
}

/* The break before the first tuple parts it from an earlier run, and belongs to neither. */
static bool add_tuples(Parser *parser, Scanner *text, Terms *terms) {
    Terms *const cells = &parser->tuples;
    const uint32_t first = terms_count(cells) + (terms_count(cells) > 0);
    for (Scanner ahead = *text; scan_peek(&ahead) == '('; ahead = *text)
        if (!parse_tuple(parser, text, cells))
            return false;
    return terms_add_node(terms, (Node){OP_TUPLES, terms_count(cells) - first, first}, text->error);
}

bool parse_list(Parser *parser, Scanner *text, Terms *terms) {
    parser->open.count = 0;
    while (scan_peek(text) != '\0') {
        const bool at_tuples = parser->take_tuples && *text->at == '(';
        if (!(at_tuples ? add_tuples : parse_item)(parser, text, terms) || !scan_separator(text))
            return false;
    }
    return true;
}

bool parse_tuples(Parser *parser, Scanner *text, Terms *terms) {
    parser->open.count = 0;
    while (scan_peek(text) != '\0')
        if (!parse_tuple(parser, text, terms))
            return false;
    return true;
}

bool parse_matrix(Parser *parser, Scanner *text, Terms *terms) {
    if (scan_peek(text) == '(')
        return parse_tuples(parser, text, terms);
    if (*text->at == '%')
        return FAIL_UNSUPPORTED(text->error, "a <matrix> that is one parameter is not supported");
    const Name name = scan_name(text);
    const Declaration *const declaration = variables_find(parser->variables, name);
    if (!declaration)
        return FAIL_INPUT(text->error, "undeclared array '%.*s'", NAME_ARGUMENTS(name));
    Slice slice;
    if (!slice_scan(&slice, declaration, text))
        return false;
    const uint32_t row_length = slice_row_length(&slice);
    if (row_length == 0 || scan_peek(text) != '\0')
        return FAIL_INPUT(
            text->error,
            "a <matrix> must be one reference with two free dimensions, or rows in parentheses");
    parser->open.count = 0;
    for (uint32_t done = 0; done < slice.cells; done += row_length)
        if (!break_row(terms, text->error) ||
            !add_cells(parser, &slice, row_length, true, terms, text->error))
            return false;
    return true;
}

bool parse_conditions(Parser *parser, Scanner *text, Terms *terms) {
    parser->open.count = 0;
    while (scan_peek(text) != '\0') {
        if (!scan_expect(text, '('))
            return false;
        (void)scan_peek(text);
        const Name name = scan_name(text);
        const Operator op = operator_named(name.start, name.length);
        if (!is_comparison(op))
            return FAIL_INPUT(text->error, "'%.*s' is not a comparison", NAME_ARGUMENTS(name));
        if (!scan_expect(text, ',') || !open_operator(parser, op, ')', text->error) ||
            !parse_item(parser, text, terms))
            return false;
    }
    return true;
}

bool parse_states(Parser *parser, Automaton *automaton, Scanner *text, Terms *terms) {
    parser->open.count = 0;
    while (scan_peek(text) != '\0')
        if (!(*text->at == '%' ? add_number(parser, text, terms)
                               : add_state(parser, automaton, text, terms)) ||
            !scan_separator(text))
            return false;
    return true;
}

void parser_free(Parser *parser) {
    terms_free(&parser->tuples);
    VEC_FREE(parser->open);
}
