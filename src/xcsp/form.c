#include "xcsp/form.h"

#include "xcsp/attribute.h"

/* What a constraint can be given once: each Part, and these two. */
enum { SLOT_TABLE = PART_COUNT, SLOT_OPERATOR };

static bool is_given(const Form *form, uint32_t slot) {
    return (form->given >> slot & 1) != 0;
}

static bool fill_slot(Form *form, uint32_t slot, const char *with) {
    if (is_given(form, slot))
        return FAIL_INPUT(form->error, "<%s> is one part too many for this <%s>", with,
                          constraint_name(form->constraint.kind));
    form->given |= 1U << slot;
    return true;
}

static bool read_case(Form *form, const char *name) {
    static const char *const cases[] = {"strictlyIncreasing", "increasing", "decreasing",
                                        "strictlyDecreasing"};
    for (uint32_t i = 0; i < COUNT_OF(cases); i++)
        if (strcmp(name, cases[i]) == 0) {
            form->constraint.op = OP_LT + i;
            return fill_slot(form, SLOT_OPERATOR, "operator");
        }
    return FAIL_INPUT(form->error, "unknown case=\"%.40s\"", name);
}

bool form_open(Form *form, Tag tag, const Element *element) {
    Constraint fresh = {
        .kind = (ConstraintKind)tag, .line = element->line, .op = OP_EQ, .table = &form->table};
    for (Part p = 0; p < PART_COUNT; p++) {
        fresh.part[p] = form->constraint.part[p];
        terms_clear(&fresh.part[p]);
    }
    form->constraint = fresh;
    form->given = 0;
    const char *const type = element_attribute(element, "type"); /* of a solution pasted back in */
    if (type && strcmp(type, "solution") != 0)
        return FAIL_UNSUPPORTED(form->error, "type=\"%.40s\" on <%s> is not supported", type,
                                element->name);
    const char *const order = element_attribute(element, "case");
    return !order || read_case(form, order);
}

static bool open_list(Form *form, const Element *element) {
    const ConstraintKind kind = form->constraint.kind;
    const bool again = is_given(form, PART_LIST);
    if (again && (kind == CONSTRAINT_ALL_DIFFERENT || kind == CONSTRAINT_ALL_EQUAL ||
                  kind == CONSTRAINT_ORDERED))
        return FAIL_UNSUPPORTED(form->error, "<%s> between several lists is not binary",
                                constraint_name(kind));
    form->open_part = again && kind == CONSTRAINT_CHANNEL ? PART_SECOND : PART_LIST;
    return read_integer_attribute(element, "startIndex", INT32_MIN, INT32_MAX,
                                  &form->constraint.start_index[form->open_part], form->error);
}

static bool open_table(Form *form, Tag tag) {
    const Terms *const list = &form->constraint.part[PART_LIST];
    uint32_t arity = terms_count(list);
    for (size_t i = 0; i < list->nodes.count; i++)
        if (list->nodes.items[i].op == OP_REST)
            arity = 0;
    table_start(&form->table, tag == TAG_SUPPORTS, arity, form->parser->variables);
    return fill_slot(form, SLOT_TABLE, tag_name(tag));
}

bool form_open_part(Form *form, Tag tag, const Element *element) {
    const char *const rank = element_attribute(element, "rank");
    if (rank && strcmp(rank, "any") != 0)
        return FAIL_UNSUPPORTED(form->error, "rank=\"%.40s\" on <index> is not supported", rank);
    if (tag == TAG_SUPPORTS || tag == TAG_CONFLICTS)
        return open_table(form, tag);
    if (tag == TAG_OPERATOR)
        return fill_slot(form, SLOT_OPERATOR, element->name);
    if (tag == TAG_FUNCTION || tag == TAG_MATRIX)
        form->open_part = PART_LIST;
    else if (tag != TAG_LIST)
        form->open_part = tag == TAG_INDEX ? PART_SECOND : PART_VALUES;
    else if (!open_list(form, element))
        return false;
    return fill_slot(form, form->open_part, element->name);
}

static bool read_operator(Form *form, Scanner *text) {
    (void)scan_peek(text);
    const Name name = scan_name(text);
    const Operator op = operator_named(name.start, name.length);
    form->constraint.op = op;
    return (op >= OP_LT && op <= OP_GT && scan_peek(text) == '\0') ||
           FAIL_INPUT(form->error, "the <operator> must be lt, le, ge or gt");
}

bool form_close_part(Form *form, Tag tag, Scanner *text) {
    Constraint *const constraint = &form->constraint;
    Terms *const terms = &constraint->part[form->open_part];
    switch (tag) {
    case TAG_OPERATOR:
        return read_operator(form, text);
    case TAG_MATRIX:
        return parse_matrix(form->parser, text, terms, &constraint->row_length);
    case TAG_CONDITION:
        return parse_condition(form->parser, text, &constraint->op, terms);
    default:
        return parse_list(form->parser, text, terms);
    }
}

static bool require(const Form *form, uint32_t slot, const char *what) {
    return is_given(form, slot) ||
           FAIL_INPUT(form->error, "<%s> needs %s", constraint_name(form->constraint.kind), what);
}

/* A channel on one list is a channel between that list and itself. */
static bool mirror_list(Form *form) {
    Constraint *const constraint = &form->constraint;
    constraint->start_index[PART_SECOND] = constraint->start_index[PART_LIST];
    for (uint32_t i = 0; i < terms_count(&constraint->part[PART_LIST]); i++)
        if (!terms_add(&constraint->part[PART_SECOND], terms_at(&constraint->part[PART_LIST], i),
                       form->error))
            return false;
    return true;
}

bool form_take_text(Form *form, Scanner *text) {
    if (scan_peek(text) == '\0')
        return true;
    if (is_given(form, PART_LIST))
        return scan_expected(text, "no text beside the parts of the constraint");
    form->given |= 1U << PART_LIST;
    return parse_list(form->parser, text, &form->constraint.part[PART_LIST]);
}

bool form_close(Form *form) {
    const ConstraintKind kind = form->constraint.kind;
    if (!require(form, PART_LIST, kind == CONSTRAINT_INTENSION ? "an expression" : "a <list>"))
        return false;
    switch (kind) {
    case CONSTRAINT_EXTENSION:
        return require(form, SLOT_TABLE, "<supports> or <conflicts>");
    case CONSTRAINT_ORDERED:
        return require(form, SLOT_OPERATOR, "an <operator>");
    case CONSTRAINT_CHANNEL:
        return is_given(form, PART_SECOND) || mirror_list(form);
    default:
        return true;
    }
}

void form_free(Form *form) {
    constraint_free(&form->constraint);
    table_free(&form->table);
}
