#include "xcsp/sketch.h"

#include <inttypes.h>

#define OP_BIT(op) ((uint64_t)1 << (op))

_Static_assert(OPERATOR_COUNT < 64, "a set of operators, and the star, must fit in a word");

#define STAR_BIT OP_BIT(OPERATOR_COUNT)
#define PLAIN_BITS (OP_BIT(OP_CONSTANT) | OP_BIT(OP_VARIABLE))

/* Which kinds of node a part holds, so that nearly all parts need only this one pass. */
static uint64_t survey(const Terms *terms) {
    uint64_t found = 0;
    for (size_t i = 0; i < terms->nodes.count; i++) {
        const Node *const node = &terms->nodes.items[i];
        found |= node->value == ANY_VALUE ? STAR_BIT : OP_BIT(node->op);
    }
    return found;
}

static const char *name_of(const Sketch *sketch) {
    return constraint_name(sketch->constraint.kind);
}

void sketch_take_scratch(Sketch *sketch, Part part) {
    Terms *const terms = &sketch->constraint.part[part];
    const Terms old = *terms;
    *terms = sketch->scratch;
    sketch->scratch = old;
}

static bool check_ranges(const Terms *terms, Error *error) {
    for (size_t i = 0; i < terms->nodes.count; i++) {
        const Node *const node = &terms->nodes.items[i];
        if (node->op != OP_RANGE)
            continue;
        if (node->arity != 2 || node[-1].op != OP_CONSTANT || node[-2].op != OP_CONSTANT)
            return FAIL_INPUT(error, "the bounds of a range must be integers");
    }
    return true;
}

static bool is_set_of_constants(Term term) {
    uint32_t constants = 0;
    while (constants < term.length && term.nodes[constants].op == OP_CONSTANT)
        constants++;
    return constants + 1 == term.length && term_root(term)->op == OP_SET;
}

/* Copies an expression or a condition, with a set in the place of each range that is empty or that
 * in() or notin() tests. */
static bool copy_with_sets(Term term, Terms *out, Error *error) {
    for (uint32_t i = 0; i < term.length; i++) {
        Node node = term.nodes[i];
        if (node.op == OP_RANGE && term.nodes[i - 2].value > term.nodes[i - 1].value) {
            out->nodes.count -= 2;
            node = (Node){OP_SET, 0, 0};
        } else if (node.op == OP_RANGE && i + 1 < term.length &&
                   is_membership(term.nodes[i + 1].op) && term.nodes[i + 1].arity == 2) {
            const Range range = {term.nodes[i - 2].value, term.nodes[i - 1].value};
            out->nodes.count -= 2;
            if (!terms_add_range(out, range.low, range.high, false, error))
                return false;
            node = (Node){OP_SET, (uint32_t)range_size(range), 0};
        }
        if (!terms_extend(out, (Term){&node, 1}, error))
            return false;
    }
    return terms_close(out, error);
}

/* A set or a range that is an item of a list stands for its values. Where order matters, 3..1
 * may be meant to count down, so only a list that is a set can have an empty range. */
static bool spread_term(Term term, uint32_t rules, Terms *out, Error *error) {
    const bool is_range = term_root(term)->op == OP_RANGE;
    if (is_range && term.nodes[0].value > term.nodes[1].value)
        return (rules & RULE_SET) ||
               FAIL_INPUT(error, "the range %" PRId64 "..%" PRId64 " is empty", term.nodes[0].value,
                          term.nodes[1].value);
    if (is_range && !(rules & RULE_RANGES))
        return terms_add_range(out, term.nodes[0].value, term.nodes[1].value, true, error);
    if (!is_set_of_constants(term))
        return copy_with_sets(term, out, error);
    for (uint32_t i = 0; i + 1 < term.length; i++)
        if (!terms_add_node(out, term.nodes[i], error))
            return false;
    return true;
}

static bool spread(Sketch *sketch, Part part, Error *error) {
    Terms *const terms = &sketch->constraint.part[part];
    const uint32_t rules = sketch->in_rows[part] ? 0 : sketch->slot[part]->rules;
    if (!check_ranges(terms, error))
        return false;
    terms_clear(&sketch->scratch);
    for (uint32_t i = 0; i < terms_count(terms); i++)
        if (!spread_term(terms_at(terms, i), rules, &sketch->scratch, error))
            return false;
    sketch_take_scratch(sketch, part);
    return true;
}

static bool fail_for_ragged_rows(const Sketch *sketch, const Slot *slot, Error *error) {
    if (slot->content == CONTENT_ROW)
        return FAIL_INPUT(error, "the lists of <%s> differ in length", name_of(sketch));
    return FAIL_INPUT(error, "the rows of the <%s> differ in length", slot->name);
}

/* Takes out the breaks between the rows, and finds their length. */
static bool join_rows(Sketch *sketch, Part part, Error *error) {
    Terms *const terms = &sketch->constraint.part[part];
    Terms *const joined = &sketch->scratch;
    uint64_t rows = 0;
    terms_clear(joined);
    for (uint32_t i = 0; i <= terms_count(terms); i++) {
        if (i < terms_count(terms) && terms_at(terms, i).nodes[0].op != OP_ROW_BREAK) {
            if (!terms_add(joined, terms_at(terms, i), error))
                return false;
            continue;
        }
        if (++rows == 1)
            sketch->row_length[part] = terms_count(joined);
        if (terms_count(joined) != rows * sketch->row_length[part])
            return fail_for_ragged_rows(sketch, sketch->slot[part], error);
    }
    sketch_take_scratch(sketch, part);
    return sketch->row_length[part] > 0 ||
           FAIL_INPUT(error, "the rows of <%s> are empty", name_of(sketch));
}

static bool check_condition(const Slot *slot, Node *comparison, Term operand, Error *error) {
    if (comparison->arity != 1)
        return FAIL_INPUT(error, "a condition needs exactly one operand");
    const Operator top = term_root(operand)->op;
    if (slot->content == CONTENT_AMOUNTS && (top == OP_RANGE || top == OP_SET))
        comparison->op = OP_IN;
    if (!is_membership(comparison->op))
        return term_validate(operand, error);
    return top == OP_RANGE || is_set_of_constants(operand) ||
           FAIL_INPUT(error, "a condition with %s needs a range or a set of constants",
                      operator_name(comparison->op));
}

static bool check_terms(Sketch *sketch, Part part, Error *error) {
    Terms *const terms = &sketch->constraint.part[part];
    const Slot *const slot = sketch->slot[part];
    for (uint32_t i = 0; i < terms_count(terms); i++) {
        const Term term = terms_at(terms, i);
        if (part == PART_CONDITIONS) {
            if (!check_condition(slot, &terms->nodes.items[terms->ends.items[i] - 1],
                                 (Term){term.nodes, term.length - 1}, error))
                return false;
        } else if (term_root(term)->op != OP_RANGE && !term_validate(term, error)) {
            return false;
        }
    }
    return true;
}

static void note_wide_ne(Sketch *sketch, const Terms *terms) {
    for (size_t i = 0; i < terms->nodes.count; i++)
        if (terms->nodes.items[i].op == OP_NE && terms->nodes.items[i].arity > 2)
            sketch->variables->has_wide_ne = true;
}

/* An argument can bring a star into an expression. */
static bool stars_stand_alone(const Terms *terms) {
    for (uint32_t i = 0; i < terms_count(terms); i++) {
        const Term term = terms_at(terms, i);
        for (uint32_t n = 0; term.length > 1 && n < term.length; n++)
            if (term.nodes[n].value == ANY_VALUE)
                return false;
    }
    return true;
}

static bool fail_for_parameter(Error *error) {
    return FAIL_INPUT(error, "a %% parameter stands outside the template of a <group> or <slide>");
}

/* For a part that holds more than variables and constants. */
static bool settle_nodes(Sketch *sketch, Part part, uint64_t found, Error *error) {
    Terms *const terms = &sketch->constraint.part[part];
    const Slot *const slot = sketch->slot[part];
    if (found & (OP_BIT(OP_PARAMETER) | OP_BIT(OP_REST)))
        return fail_for_parameter(error);
    if (slot->content == CONTENT_STATES)
        return true;
    if (found & OP_BIT(OP_STATE))
        return FAIL_INPUT(error, "the <%s> of <%s> is given an undeclared variable", slot->name,
                          name_of(sketch));
    if ((found & STAR_BIT) && (!(slot->rules & RULE_HOLES) || !stars_stand_alone(terms)))
        return FAIL_INPUT(error, "'*', or a hole of an array, cannot stand here in <%s>",
                          name_of(sketch));
    if (found & OP_BIT(OP_NE))
        note_wide_ne(sketch, terms);
    return (!(found & (OP_BIT(OP_RANGE) | OP_BIT(OP_SET))) || spread(sketch, part, error)) &&
           check_terms(sketch, part, error);
}

static bool holds_constants(const Terms *terms) {
    return (survey(terms) & ~(OP_BIT(OP_CONSTANT) | OP_BIT(OP_RANGE) | STAR_BIT)) == 0;
}

static bool check_rules(const Sketch *sketch, Part part, Error *error) {
    const Slot *const slot = sketch->slot[part];
    const uint32_t count = terms_count(&sketch->constraint.part[part]);
    const uint32_t items = terms_count(&sketch->constraint.part[PART_LIST]);
    if ((slot->rules & RULE_JUST_ONE) && count != 1)
        return FAIL_INPUT(error, "the <%s> of <%s> needs exactly one item, but has %u", slot->name,
                          name_of(sketch), count);
    if ((slot->rules & RULE_NOT_EMPTY) && count == 0)
        return FAIL_INPUT(error, "the <%s> of the <%s> is empty", slot->name, name_of(sketch));
    if ((slot->rules & RULE_ONE_PER_ITEM) && count != items)
        return FAIL_INPUT(error, "<%s> has %u item(s) in its <%s>, but %u in its <%s>",
                          name_of(sketch), items, syntax_of(sketch->constraint.kind)->slots[0].name,
                          count, slot->name);
    return !(slot->rules & RULE_CONSTANTS) || holds_constants(&sketch->constraint.part[part]) ||
           FAIL_INPUT(error, "the <%s> of <%s> must hold constants", slot->name, name_of(sketch));
}

/* Each argument of the part must be a run of tuples, and these become its rows. */
static bool unfold_tuples(Sketch *sketch, Part part, Error *error) {
    const Terms *const runs = &sketch->constraint.part[part];
    const Slot *const slot = sketch->slot[part];
    Terms *const rows = &sketch->scratch;
    if (slot->content != CONTENT_TUPLES || sketch->in_rows[part] || !terms_all_are(runs, OP_TUPLES))
        return FAIL_INPUT(error, "tuples cannot stand here in the <%s> of <%s>", slot->name,
                          name_of(sketch));
    terms_clear(rows);
    for (size_t r = 0; r < runs->nodes.count; r++) {
        const Node run = runs->nodes.items[r];
        if (r > 0 && !terms_add_node(rows, (Node){.op = OP_ROW_BREAK}, error))
            return false;
        for (uint32_t i = 0; i < run.arity; i++)
            if (!terms_add(rows, terms_at(sketch->tuples, (uint32_t)run.value + i), error))
                return false;
    }
    sketch_take_scratch(sketch, part);
    sketch->in_rows[part] = true;
    return true;
}

static bool settle_part(Sketch *sketch, Part part, Error *error) {
    Terms *const terms = &sketch->constraint.part[part];
    uint64_t found = survey(terms);
    if (found & OP_BIT(OP_TUPLES)) {
        if (!unfold_tuples(sketch, part, error))
            return false;
        found = survey(terms);
    }
    return ((found & ~PLAIN_BITS) == 0 || settle_nodes(sketch, part, found, error)) &&
           (sketch->slot[part]->content != CONTENT_STATES ||
            automaton_number_states(sketch->automaton, sketch->variables, terms, error)) &&
           (!sketch->in_rows[part] || join_rows(sketch, part, error)) &&
           check_rules(sketch, part, error);
}

void sketch_start(Sketch *sketch, ConstraintKind kind, uint32_t line) {
    Constraint *const constraint = &sketch->constraint;
    constraint->kind = kind;
    constraint->line = line;
    for (Part p = 0; p < PART_COUNT; p++)
        terms_clear(&constraint->part[p]);
    constraint->start_index[0] = constraint->start_index[1] = 0;
    constraint->op = OP_EQ;
    constraint->rank = RANK_ANY;
    constraint->flags = syntax_of(kind)->flags;
    constraint->table = NULL;
    sketch->stencil = NULL;
    sketch->hybrid = NULL;
    memset(sketch->slot, 0, sizeof sketch->slot);
    memset(sketch->in_rows, 0, sizeof sketch->in_rows);
    memset(sketch->row_length, 0, sizeof sketch->row_length);
}

static bool read_operator(Sketch *sketch, Scanner *text) {
    (void)scan_peek(text);
    const Name name = scan_name(text);
    const Operator op = operator_named(name.start, name.length);
    sketch->constraint.op = op;
    return (op >= OP_LT && op <= OP_GT && scan_peek(text) == '\0') ||
           FAIL_INPUT(text->error, "the <operator> must be lt, le, ge or gt");
}

static bool read_transitions(Sketch *sketch, Scanner *text) {
    Constraint *const constraint = &sketch->constraint;
    table_start(sketch->table, true, 3, sketch->variables);
    constraint->table = sketch->table;
    return automaton_scan_transitions(sketch->automaton, text, sketch->table) &&
           (constraint->kind != CONSTRAINT_MDD ||
            automaton_find_ends(sketch->automaton, sketch->table, &constraint->part[PART_SECOND],
                                &constraint->part[PART_VALUES], text->error));
}

bool sketch_read_words(Sketch *sketch, Scanner *text) {
    return sketch->slot[PLACE_OPERATOR] ? read_operator(sketch, text)
                                        : read_transitions(sketch, text);
}

bool sketch_settle(Sketch *sketch, Error *error) {
    if (sketch->stencil)
        return fail_for_parameter(error);
    for (Part p = 0; p < PART_COUNT; p++)
        if (sketch->slot[p] && !sketch_keeps(sketch, p) && !settle_part(sketch, p, error))
            return false;
    sketch->pieces = PIECE_WHOLE;
    sketch->constraint.row_length = sketch->row_length[PART_LIST];
    const Syntax *const syntax = syntax_of(sketch->constraint.kind);
    return !syntax->finish || syntax->finish(sketch, error);
}

void sketch_free(Sketch *sketch) {
    constraint_free(&sketch->constraint);
    terms_free(&sketch->scratch);
}
