#include "xcsp/expand.h"

/* Adds `length` cells of a matrix, `stride` apart, to the piece, without its holes. */
static bool add_line(Expander *expander, const Constraint *matrix, uint32_t first, uint32_t stride,
                     uint32_t length) {
    for (uint32_t i = 0; i < length; i++) {
        const Term cell = terms_at(&matrix->part[PART_LIST], first + i * stride);
        if (cell.nodes[0].value != ANY_VALUE && !terms_add(&expander->piece, cell, expander->error))
            return false;
    }
    return true;
}

/* Hands over a constraint with the piece in the place of its matrix, and empties the piece. */
static bool deliver_piece(Expander *expander, const Constraint *matrix, uint32_t row_length) {
    Constraint piece = *matrix;
    piece.part[PART_LIST] = expander->piece;
    piece.row_length = row_length;
    terms_clear(&expander->piece);
    return logic_take(expander->logic, &piece);
}

static bool deliver_pieces(Expander *expander, const Constraint *matrix, uint32_t pieces) {
    const uint32_t width = matrix->row_length;
    const uint32_t height = terms_count(&matrix->part[PART_LIST]) / width;
    for (uint32_t row = 0; (pieces & PIECE_ROWS) && row < height; row++)
        if (!add_line(expander, matrix, row * width, 1, width) ||
            !deliver_piece(expander, matrix, 0))
            return false;
    if (!(pieces & (PIECE_COLUMNS | PIECE_TRANSPOSED)))
        return true;
    for (uint32_t column = 0; column < width; column++)
        if (!add_line(expander, matrix, column, width, height) ||
            ((pieces & PIECE_COLUMNS) && !deliver_piece(expander, matrix, 0)))
            return false;
    return !(pieces & PIECE_TRANSPOSED) || deliver_piece(expander, matrix, height);
}

bool expand_single(Expander *expander, Sketch *sketch) {
    const Constraint *const constraint = &sketch->constraint;
    return (sketch_settle(sketch, expander->error) &&
            (!(sketch->pieces & PIECE_WHOLE) || logic_take(expander->logic, constraint)) &&
            (sketch->pieces == PIECE_WHOLE ||
             deliver_pieces(expander, constraint, sketch->pieces))) ||
           fail_at(expander->error, constraint->line);
}

/* Returns whether there are any among the nodes. */
static bool note_parameters(Expander *expander, const Nodes *nodes) {
    bool found = false;
    for (size_t i = 0; i < nodes->count; i++) {
        const Node *const node = &nodes->items[i];
        found |= node->op == OP_PARAMETER || node->op == OP_REST;
        expander->has_rest |= node->op == OP_REST;
        if (node->op == OP_PARAMETER)
            expander->parameters = MAX(expander->parameters, (uint32_t)node->value + 1);
    }
    return found;
}

void expand_use_template(Expander *expander, const Sketch *template) {
    Sketch filled = *template;
    expander->template = template;
    expander->parameters = 0;
    expander->has_rest = false;
    for (Part p = 0; p < PART_COUNT; p++) {
        filled.constraint.part[p] = expander->filled.constraint.part[p];
        expander->has_parameters[p] =
            note_parameters(expander, &template->constraint.part[p].nodes);
    }
    if (template->stencil) {
        (void)note_parameters(expander, &template->stencil->parameters);
        filled.stencil = NULL;
        filled.automaton = &expander->automaton;
    }
    filled.scratch = expander->filled.scratch;
    filled.constraint.shared = true;
    expander->filled = filled;
}

/* %... is any number of operands, so each operator's arity is counted afresh, on a stack. */
static bool fill_expression(Expander *expander, Term written, const Terms *arguments,
                            Terms *filled) {
    if (!VEC_RESERVE(expander->operand_counts, written.length))
        return fail_memory(expander->error);
    uint32_t *top = expander->operand_counts.items;
    for (uint32_t i = 0; i < written.length; i++) {
        Node node = written.nodes[i];
        uint32_t operands = 1;
        bool ok = true;
        if (node.op == OP_PARAMETER) {
            ok = terms_extend(filled, terms_at(arguments, (uint32_t)node.value), expander->error);
        } else if (node.op == OP_REST) {
            operands = terms_count(arguments) - expander->parameters;
            for (uint32_t a = expander->parameters; ok && a < terms_count(arguments); a++)
                ok = terms_extend(filled, terms_at(arguments, a), expander->error);
        } else {
            node.arity = 0;
            for (uint32_t a = 0; a < written.nodes[i].arity; a++)
                node.arity += *--top;
            ok = terms_extend(filled, (Term){&node, 1}, expander->error);
        }
        if (!ok)
            return false;
        *top++ = operands;
    }
    return terms_close(filled, expander->error);
}

/* %... alone is a term for each of the remaining arguments, and (op,%...) a condition for each. */
static bool fill_term(Expander *expander, Part part, Term written, const Terms *arguments) {
    Terms *const filled = &expander->filled.constraint.part[part];
    const Node first = written.nodes[0];
    if (written.length == 1 && first.op == OP_PARAMETER)
        return terms_add(filled, terms_at(arguments, (uint32_t)first.value), expander->error);
    const Term after = {written.nodes + 1, written.length - 1};
    if (first.op != OP_REST || after.length != (part == PART_CONDITIONS))
        return fill_expression(expander, written, arguments, filled);
    for (uint32_t a = expander->parameters; a < terms_count(arguments); a++)
        if (!terms_extend(filled, terms_at(arguments, a), expander->error) ||
            !terms_add(filled, after, expander->error))
            return false;
    return true;
}

static bool fill_part(Expander *expander, Part part, const Terms *arguments) {
    const Terms *const written = &expander->template->constraint.part[part];
    if (!expander->has_parameters[part])
        return terms_add_all(&expander->filled.constraint.part[part], written, expander->error);
    for (uint32_t i = 0; i < terms_count(written); i++)
        if (!fill_term(expander, part, terms_at(written, i), arguments))
            return false;
    return true;
}

/* Each row has an automaton of its own, so that the states of other rows are no nodes in it. */
static bool fill_stencil(Expander *expander, const Terms *arguments) {
    const Sketch *const template = expander->template;
    Terms *const part = expander->filled.constraint.part;
    Error *const error = expander->error;
    const Filling filling = {arguments, expander->parameters, template->variables,
                             template->automaton};
    automaton_free(&expander->automaton);
    if (!stencil_fill(template->stencil, filling, &expander->words, error))
        return false;
    Scanner text = {text_string(&expander->words), error};
    return sketch_read_words(&expander->filled, &text) &&
           (template->constraint.kind != CONSTRAINT_REGULAR ||
            (automaton_adopt_states(&expander->automaton, template->automaton, &part[PART_SECOND],
                                    error) &&
             automaton_adopt_states(&expander->automaton, template->automaton, &part[PART_VALUES],
                                    error)));
}

bool expand_row(Expander *expander, const Terms *arguments, uint32_t line) {
    const Constraint *const template = &expander->template->constraint;
    Constraint *const filled = &expander->filled.constraint;
    for (Part p = 0; p < PART_COUNT; p++) {
        if (sketch_keeps(&expander->filled, p))
            continue;
        /* Settling the row before may have changed these. */
        expander->filled.in_rows[p] = expander->template->in_rows[p];
        expander->filled.row_length[p] = 0;
        terms_clear(&filled->part[p]);
        if (terms_count(&template->part[p]) > 0 && !fill_part(expander, p, arguments))
            return false;
    }
    filled->kind = template->kind;
    filled->rank = template->rank;
    filled->line = line;
    if ((expander->template->stencil && !fill_stencil(expander, arguments)) ||
        !expand_single(expander, &expander->filled))
        return false;
    /* The list of an element can be far longer than all the rows together. */
    if (filled->kind == CONSTRAINT_ELEMENT && !expander->has_parameters[PART_LIST] &&
        filled->list_serial == 0)
        filled->list_serial = ++expander->filled.variables->tables;
    return true;
}

void expander_free(Expander *expander) {
    sketch_free(&expander->filled);
    terms_free(&expander->piece);
    VEC_FREE(expander->operand_counts);
    text_free(&expander->words);
    automaton_free(&expander->automaton);
}
