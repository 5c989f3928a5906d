#include "xcsp/expand.h"

static bool deliver(const Expander *expander, const Constraint *constraint) {
    return (constraint_validate(constraint, expander->error) &&
            expander->consumer->take(expander->consumer->context, constraint, expander->error)) ||
           fail_at(expander->error, constraint->line);
}

/* Hands over `length` cells of a matrix, `stride` apart, without its holes. */
static bool deliver_line(Expander *expander, const Constraint *matrix, uint32_t first,
                         uint32_t stride, uint32_t length) {
    Terms *const cells = &expander->matrix_line;
    terms_clear(cells);
    for (uint32_t i = 0; i < length; i++) {
        const Term cell = terms_at(&matrix->part[PART_LIST], first + i * stride);
        if (cell.nodes[0].value != ANY_VALUE && !terms_add(cells, cell, expander->error))
            return false;
    }
    Constraint line = *matrix;
    line.part[PART_LIST] = *cells;
    line.row_length = 0;
    return deliver(expander, &line);
}

bool expand_single(Expander *expander, const Constraint *constraint) {
    const uint32_t width = constraint->row_length;
    if (width == 0)
        return deliver(expander, constraint);
    const uint32_t height = terms_count(&constraint->part[PART_LIST]) / width;
    for (uint32_t row = 0; row < height; row++)
        if (!deliver_line(expander, constraint, row * width, 1, width))
            return false;
    for (uint32_t column = 0; column < width; column++)
        if (!deliver_line(expander, constraint, column, width, height))
            return false;
    return true;
}

void expand_use_template(Expander *expander, const Constraint *template) {
    Constraint filled = *template;
    expander->template = template;
    expander->parameters = 0;
    expander->has_rest = false;
    for (Part p = 0; p < PART_COUNT; p++) {
        filled.part[p] = expander->filled.part[p];
        const Term all = terms_joined(&template->part[p]);
        for (uint32_t i = 0; i < all.length; i++) {
            expander->has_rest |= all.nodes[i].op == OP_REST;
            if (all.nodes[i].op == OP_PARAMETER)
                expander->parameters = MAX(expander->parameters, (uint32_t)all.nodes[i].value + 1);
        }
    }
    filled.shared = true;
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

static bool fill_term(Expander *expander, Term written, const Terms *arguments, Terms *filled) {
    if (written.length > 1 || written.nodes[0].op != OP_REST)
        return fill_expression(expander, written, arguments, filled);
    if (expander->template->row_length > 0)
        return FAIL_UNSUPPORTED(expander->error, "%%... in a <matrix> is not supported");
    for (uint32_t a = expander->parameters; a < terms_count(arguments); a++)
        if (!terms_add(filled, terms_at(arguments, a), expander->error))
            return false;
    return true;
}

bool expand_row(Expander *expander, const Terms *arguments, uint32_t line) {
    const uint32_t given = terms_count(arguments);
    if (given < expander->parameters || (given > expander->parameters && !expander->has_rest))
        return FAIL_INPUT(expander->error, "the template takes %u argument(s), but is given %u",
                          expander->parameters, given);
    for (Part p = 0; p < PART_COUNT; p++) {
        const Terms *const written = &expander->template->part[p];
        terms_clear(&expander->filled.part[p]);
        for (uint32_t i = 0; i < terms_count(written); i++)
            if (!fill_term(expander, terms_at(written, i), arguments, &expander->filled.part[p]))
                return false;
    }
    expander->filled.line = line;
    return expand_single(expander, &expander->filled);
}

/* With no `collect`, a lone list gives all the template's arguments, and each of several gives one.
 */
static uint32_t window_length(const Expander *expander, const Slide *slide, const Track *track) {
    if (track->collect > 0)
        return track->collect;
    return slide->tracks.count == 1 ? MAX(expander->parameters, 1) : 1;
}

/* The first list decides how many windows there are. The others wrap around. */
static bool window_fits(const Expander *expander, const Slide *slide, uint64_t step) {
    const Track *const first = &slide->tracks.items[0];
    const uint32_t needed = slide->circular ? 1 : window_length(expander, slide, first);
    return step * first->offset + needed <= first->length;
}

bool expand_slide(Expander *expander, const Slide *slide, uint32_t line) {
    for (uint64_t step = 0; window_fits(expander, slide, step); step++) {
        terms_clear(&expander->window);
        for (size_t t = 0; t < slide->tracks.count; t++) {
            const Track *const track = &slide->tracks.items[t];
            if (track->length == 0)
                return FAIL_INPUT(expander->error, "a <list> of the <slide> is empty");
            for (uint32_t i = 0; i < window_length(expander, slide, track); i++) {
                const uint32_t at = (uint32_t)((step * track->offset + i) % track->length);
                if (!terms_add(&expander->window, terms_at(&slide->terms, track->first + at),
                               expander->error))
                    return false;
            }
        }
        if (!expand_row(expander, &expander->window, line))
            return false;
    }
    return true;
}

void expander_free(Expander *expander) {
    constraint_free(&expander->filled);
    terms_free(&expander->matrix_line);
    terms_free(&expander->window);
    VEC_FREE(expander->operand_counts);
}
