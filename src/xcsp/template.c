#include "xcsp/template.h"

void template_clear(Template *template) {
    template->steps.count = template->leaf_count = template->parameters = 0;
    template->worded = NULL;
    template->has_rest = template->takes_tuples = false;
}

Leaf *template_spare_leaf(Template *template) {
    if (template->leaf_count < template->leaves.count)
        return template->leaves.items[template->leaf_count];
    Leaf *const leaf =
        VEC_RESERVE(template->leaves, template->leaves.count + 1) ? malloc(sizeof *leaf) : NULL;
    if (!leaf) {
        (void)fail_memory(template->error);
        return NULL;
    }
    *leaf = (Leaf){{template->parser, template->error}, {template->logic, template->error}};
    return template->leaves.items[template->leaves.count++] = leaf;
}

static bool takes_words(const Leaf *leaf) {
    const bool *const has_parameters = leaf->expander.has_parameters;
    const Sketch *const sketch = &leaf->form.sketch;
    return sketch->stencil || (sketch->constraint.kind == CONSTRAINT_REGULAR &&
                               (has_parameters[PART_SECOND] || has_parameters[PART_VALUES]));
}

static bool takes_tuples(const Leaf *leaf) {
    const Sketch *const sketch = &leaf->form.sketch;
    for (Part p = 0; p < PART_COUNT; p++)
        if (leaf->expander.has_parameters[p] && sketch->slot[p]->content == CONTENT_TUPLES &&
            !sketch->in_rows[p])
            return true;
    return false;
}

static bool add_leaf(Template *template) {
    Leaf *const leaf = template->leaves.items[template->leaf_count++];
    expand_use_template(&leaf->expander, &leaf->form.sketch);
    template->parameters = MAX(template->parameters, leaf->expander.parameters);
    template->has_rest |= leaf->expander.has_rest;
    template->takes_tuples |= takes_tuples(leaf);
    if (!takes_words(leaf))
        return true;
    if (template->worded)
        return FAIL_UNSUPPORTED(template->error, "several constraints of one template cannot take "
                                                 "operators, states or transitions as arguments");
    template->worded = leaf;
    return true;
}

bool template_add(Template *template, TemplateStep step) {
    if (step.connective.guard.op == OP_PARAMETER)
        template->parameters = MAX(template->parameters, (uint32_t)step.connective.guard.value + 1);
    return (VEC_PUSH(template->steps, step) || fail_memory(template->error)) &&
           (step.kind != STEP_LEAF || add_leaf(template));
}

static bool open_connective(const Template *template, Connective connective) {
    if (connective.guard.op == OP_PARAMETER)
        connective.guard =
            *term_root(terms_at(&template->arguments, (uint32_t)connective.guard.value));
    return logic_open(template->logic, connective);
}

/* %... starts after the highest parameter of all the leaves. */
static bool expand_arguments(Template *template, uint32_t line) {
    const uint32_t given = terms_count(&template->arguments);
    bool ok = given >= template->parameters ||
              FAIL_INPUT(template->error, "the template takes %u argument(s), but is given %u",
                         template->parameters, given);
    for (size_t i = 0, leaves = 0; ok && i < template->steps.count; i++) {
        const TemplateStep *const step = &template->steps.items[i];
        if (step->kind == STEP_LEAF) {
            Expander *const expander = &template->leaves.items[leaves++]->expander;
            expander->parameters = template->parameters;
            ok = expand_row(expander, &template->arguments, line);
        } else {
            ok = step->kind == STEP_OPEN ? open_connective(template, step->connective)
                                         : logic_close(template->logic, line);
        }
    }
    return ok;
}

bool template_expand_row(Template *template, Scanner *text, uint32_t line) {
    Parser *const parser = template->parser;
    Form *const worded = template->worded ? &template->worded->form : NULL;
    parser->automaton = worded ? &worded->automaton : NULL;
    parser->take_transitions = worded && worded->sketch.stencil && worded->sketch.slot[PLACE_TABLE];
    parser->take_tuples = template->takes_tuples && !parser->take_transitions;
    terms_clear(&parser->tuples);
    terms_clear(&template->arguments);
    const bool ok = parse_list(parser, text, &template->arguments);
    parser->automaton = NULL;
    parser->take_transitions = parser->take_tuples = false;
    return ok && expand_arguments(template, line);
}

/* As in the official parser, the template decides for a lone list, whatever `collect` says. Only
 * %... leaves that open. */
static uint32_t window_length(const Template *template, const Slide *slide, const Track *track) {
    if (slide->tracks.count == 1 && template->parameters > 0 && !template->has_rest)
        return template->parameters;
    return MAX(track->collect, 1);
}

/* The first list decides how many windows there are. The others wrap around. */
static bool window_fits(const Template *template, const Slide *slide, uint64_t step) {
    const Track *const first = &slide->tracks.items[0];
    const uint32_t needed = slide->circular ? 1 : window_length(template, slide, first);
    return step * first->offset + needed <= first->length;
}

bool template_expand_slide(Template *template, const Slide *slide, uint32_t line) {
    Error *const error = template->error;
    if (template->has_rest && slide->tracks.count == 1 && slide->tracks.items[0].collect == 0)
        return FAIL_INPUT(error, "the template of the <slide> has %%..., so its <list> "
                                 "needs collect to say how long a window is");
    for (uint64_t step = 0; window_fits(template, slide, step); step++) {
        terms_clear(&template->arguments);
        for (size_t t = 0; t < slide->tracks.count; t++) {
            const Track *const track = &slide->tracks.items[t];
            if (track->length == 0)
                return FAIL_INPUT(error, "a <list> of the <slide> is empty");
            for (uint32_t i = 0; i < window_length(template, slide, track); i++) {
                const uint32_t at = (uint32_t)((step * track->offset + i) % track->length);
                if (!terms_add(&template->arguments, terms_at(&slide->terms, track->first + at),
                               error))
                    return false;
            }
        }
        if (!expand_arguments(template, line))
            return false;
    }
    return true;
}

void template_free(Template *template) {
    for (size_t i = 0; i < template->leaves.count; i++) {
        form_free(&template->leaves.items[i]->form);
        expander_free(&template->leaves.items[i]->expander);
        free(template->leaves.items[i]);
    }
    VEC_FREE(template->leaves);
    VEC_FREE(template->steps);
    terms_free(&template->arguments);
}
