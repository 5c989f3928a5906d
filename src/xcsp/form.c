#include "xcsp/form.h"

#include "xcsp/attribute.h"
#include "xcsp/grammar.h"

static bool read_flag(Form *form, const Element *element, const char *name, uint32_t flag) {
    uint32_t *const flags = &form->sketch.constraint.flags;
    bool set = (*flags & flag) != 0;
    const bool ok = read_boolean_attribute(element, name, &set, form->error);
    *flags = set ? *flags | flag : *flags & ~flag;
    return ok;
}

static bool read_start(Form *form, const Element *element, const char *name, uint32_t which) {
    return read_integer_attribute(element, name, INT32_MIN, INT32_MAX,
                                  &form->sketch.constraint.start_index[which], form->error);
}

static bool read_rank(Form *form, const Element *element) {
    static const char *const ranks[] = {
        [RANK_ANY] = "any", [RANK_FIRST] = "first", [RANK_LAST] = "last", NULL};
    uint32_t rank = form->sketch.constraint.rank;
    const bool ok = read_choice_attribute(element, "rank", ranks, &rank, form->error);
    form->sketch.constraint.rank = (Rank)rank;
    return ok;
}

/* `case` stands for an <operator>. */
static bool read_case(Form *form, const Element *element) {
    static const char *const cases[] = {"strictlyIncreasing", "increasing", "decreasing",
                                        "strictlyDecreasing", NULL};
    static const Slot slot = {"case", PLACE_OPERATOR, CONTENT_OPERATOR};
    uint32_t choice = NONE;
    if (!read_choice_attribute(element, "case", cases, &choice, form->error))
        return false;
    if (choice != NONE) {
        form->sketch.constraint.op = OP_LT + choice;
        form->sketch.slot[PLACE_OPERATOR] = &slot;
    }
    return true;
}

static bool is_known_type(ConstraintKind kind, const char *type) {
    if (kind == CONSTRAINT_EXTENSION)
        return is_keyword(type, "hybrid") || is_keyword(type, "hybrid-1") ||
               is_keyword(type, "hybrid-2");
    if (kind == CONSTRAINT_OBJECTIVE)
        return !is_keyword(type, "lex");
    return is_keyword(type, "solution") || is_keyword(type, "optimum");
}

/* An objective may have a type, and so may a table, or a solution that is pasted back in. */
static bool read_type(Form *form, const Element *element) {
    static const char *const types[] = {"expression", "sum",     "product", "minimum",
                                        "maximum",    "nValues", NULL};
    static const Operator operators[] = {OP_EQ, OP_ADD, OP_MUL, OP_MIN, OP_MAX, OP_NE};
    const char *const type = element_attribute(element, "type");
    const bool of_objective = form->sketch.constraint.kind == CONSTRAINT_OBJECTIVE;
    if (type && !is_known_type(form->sketch.constraint.kind, type))
        return FAIL_UNSUPPORTED(form->error, "type=\"%.40s\" on <%s> is not supported", type,
                                element->name);
    if (type && form->sketch.constraint.kind == CONSTRAINT_EXTENSION)
        form->sketch.hybrid = &form->hybrid;
    uint32_t choice = 0;
    if (of_objective && !read_choice_attribute(element, "type", types, &choice, form->error))
        return false;
    if (choice > 0)
        form->sketch.constraint.op = operators[choice];
    return true;
}

/* An attribute means the same wherever the syntax allows it. */
static bool read_attributes(Form *form, const Element *element, const char *allowed,
                            uint32_t place) {
    return element->attribute_count == 0 ||
           (admit_attributes(element, allowed, form->error) &&
            read_start(form, element, "startIndex", place == PART_SECOND) &&
            read_start(form, element, "startRowIndex", 0) &&
            read_start(form, element, "startColIndex", 1) &&
            read_flag(form, element, "covered", FLAG_COVERED) &&
            read_flag(form, element, "closed", FLAG_CLOSED) &&
            read_flag(form, element, "zeroIgnored", FLAG_ZERO_IGNORED) &&
            read_rank(form, element) && read_case(form, element) && read_type(form, element));
}

bool form_open(Form *form, ConstraintKind kind, const Element *element) {
    Sketch *const sketch = &form->sketch;
    form->syntax = syntax_of(kind);
    form->open = NULL;
    sketch->variables = form->parser->variables;
    sketch->automaton = &form->automaton;
    sketch->table = &form->table;
    sketch->tuples = &form->parser->tuples;
    sketch_start(sketch, kind, element->line);
    if (form->automaton.states.entries.count > 0)
        automaton_free(&form->automaton);
    if (kind == CONSTRAINT_OBJECTIVE && strcmp(element->name, "maximize") == 0)
        sketch->constraint.flags |= FLAG_MAXIMISE;
    return read_attributes(form, element, form->syntax->attributes, PART_LIST);
}

static bool is_free(const Form *form, const Slot *slot) {
    const Slot *const earlier = form->sketch.slot[slot->place];
    if (form->syntax->in_order && form->open && slot < form->open)
        return false;
    return !earlier || ((slot->rules & RULE_REPEATS) && earlier->content != CONTENT_MATRIX);
}

/* The first slot of that name that can still be filled; NULL, with the error set, if none can. */
static const Slot *find_slot(const Form *form, const char *name) {
    bool known = false;
    for (const Slot *slot = form->syntax->slots; slot->name; slot++) {
        if (name[0] != slot->name[0] || strcmp(name, slot->name) != 0)
            continue;
        if (is_free(form, slot))
            return slot;
        known = true;
    }
    if (known)
        error_set(form->error, ERROR_INPUT, "<%s> is %sone part too many for this <%s>", name,
                  form->syntax->in_order ? "out of order, or " : "", form->syntax->name);
    else
        (void)grammar_refuse_part(form->sketch.constraint.kind, name, form->error);
    return NULL;
}

/* The length of a list, or 0 if it cannot be told yet. */
static uint32_t known_length(const Terms *list) {
    for (size_t i = 0; i < list->nodes.count; i++) {
        const Operator op = list->nodes.items[i].op;
        if (op == OP_REST || op == OP_RANGE || op == OP_SET)
            return 0;
    }
    return terms_count(list);
}

static bool open_slot(Form *form, const Slot *slot) {
    Sketch *const sketch = &form->sketch;
    Constraint *const constraint = &sketch->constraint;
    const bool again = sketch->slot[slot->place] != NULL;
    form->open = sketch->slot[slot->place] = slot;
    constraint->flags |= slot->flags;
    if (form_streams_part(form)) {
        table_start(&form->table, strcmp(slot->name, "conflicts") != 0,
                    known_length(&constraint->part[PART_LIST]), sketch->variables);
        constraint->table = &form->table;
    }
    if (slot->content != CONTENT_ROW || !again)
        return true;
    sketch->in_rows[slot->place] = true;
    return terms_add_node(&constraint->part[slot->place], (Node){.op = OP_ROW_BREAK}, form->error);
}

bool form_open_part(Form *form, const Element *element) {
    const Slot *const slot = find_slot(form, element->name);
    return slot && read_attributes(form, element, slot->attributes, slot->place) &&
           open_slot(form, slot);
}

/* Adds each term of the text as the operand of a condition. */
static bool read_operands(Form *form, Operator op, Scanner *text, Terms *conditions) {
    Terms *const operands = &form->sketch.scratch;
    terms_clear(operands);
    if (!parse_list(form->parser, text, operands))
        return false;
    for (uint32_t i = 0; i < terms_count(operands); i++)
        if (!terms_extend(conditions, terms_at(operands, i), form->error) ||
            !terms_add_node(conditions, (Node){op, 1, 0}, form->error))
            return false;
    return true;
}

static bool read_terms(Form *form, Part part, Scanner *text) {
    Terms *const terms = &form->sketch.constraint.part[part];
    const bool in_parentheses = scan_peek(text) == '(';
    switch (form->open->content) {
    case CONTENT_TUPLES:
        form->sketch.in_rows[part] = in_parentheses;
        return (in_parentheses ? parse_tuples : parse_list)(form->parser, text, terms);
    case CONTENT_MATRIX:
        form->sketch.in_rows[part] = true;
        return parse_matrix(form->parser, text, terms);
    case CONTENT_CONDITIONS:
        return parse_conditions(form->parser, text, terms);
    case CONTENT_EQUALS:
    case CONTENT_AMOUNTS:
        return read_operands(form, OP_EQ, text, terms);
    case CONTENT_LIMITS:
        return in_parentheses ? parse_conditions(form->parser, text, terms)
                              : read_operands(form, OP_LE, text, terms);
    case CONTENT_STATES:
        return parse_states(form->parser, &form->automaton, text, terms);
    default:
        return parse_list(form->parser, text, terms);
    }
}

/* An operator or transitions with parameters can only be read once the arguments are known. */
static bool read_words(Form *form, Scanner *text) {
    if (!stencil_is_needed(text->at))
        return sketch_read_words(&form->sketch, text);
    form->sketch.stencil = &form->stencil;
    return stencil_read(&form->stencil, text);
}

bool form_close_part(Form *form, Scanner *text) {
    const Slot *const slot = form->open;
    if (slot->content == CONTENT_TABLE)
        return hybrid_read(&form->hybrid, strcmp(slot->name, "conflicts") != 0,
                           form->parser->variables, text);
    if (slot->place >= PART_COUNT)
        return read_words(form, text);
    form->parser->keep_holes = slot->content == CONTENT_TERMS && (slot->rules & RULE_HOLES);
    const bool ok = read_terms(form, (Part)slot->place, text);
    form->parser->keep_holes = false;
    return ok;
}

bool form_take_text(Form *form, Scanner *text) {
    if (scan_peek(text) == '\0')
        return true;
    if (form->sketch.slot[PART_LIST])
        return scan_expected(text, "no text beside the parts of the constraint");
    return open_slot(form, &form->syntax->slots[0]) && form_close_part(form, text);
}

static bool fail_for_lack(const Form *form, uint32_t place) {
    Text names = {0};
    for (const Slot *slot = form->syntax->slots; slot->name; slot++)
        if (slot->place == place && (slot->rules & RULE_NEEDED))
            text_format(&names, "%s<%s>", names.bytes.count > 0 ? " or " : "", slot->name);
    error_set(form->error, ERROR_INPUT, "<%s> needs %s", form->syntax->name, text_string(&names));
    text_free(&names);
    return false;
}

bool form_close(const Form *form) {
    for (const Slot *slot = form->syntax->slots; slot->name; slot++)
        if ((slot->rules & RULE_NEEDED) && !form->sketch.slot[slot->place])
            return fail_for_lack(form, slot->place);
    return true;
}

void form_free(Form *form) {
    sketch_free(&form->sketch);
    table_free(&form->table);
    automaton_free(&form->automaton);
    stencil_free(&form->stencil);
    terms_free(&form->hybrid.formula);
}
