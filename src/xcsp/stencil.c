#include "xcsp/stencil.h"

#include "xcsp/parse.h"

/* The name of a state may have a % further in, so a parameter must begin a word. */
static const char *find_parameter(const char *text) {
    const char *at = strchr(text, '%');
    while (at && at > text && !is_blank(at[-1]) && !strchr("(),", at[-1]))
        at = strchr(at + 1, '%');
    return at;
}

bool stencil_is_needed(const char *text) {
    return find_parameter(text) != NULL;
}

bool stencil_read(Stencil *stencil, Scanner *text) {
    text_clear(&stencil->text);
    stencil->parameters.count = stencil->positions.count = 0;
    for (const char *at = find_parameter(text->at); at; at = find_parameter(text->at)) {
        Node parameter;
        text_add(&stencil->text, text->at, (size_t)(at - text->at));
        text->at = at;
        if (!parse_number(text, &parameter))
            return false;
        if (!VEC_PUSH(stencil->parameters, parameter) ||
            !VEC_PUSH(stencil->positions, stencil->text.bytes.count))
            return fail_memory(text->error);
    }
    text_add_string(&stencil->text, text->at);
    text->at += strlen(text->at);
    return !stencil->text.failed || fail_memory(text->error);
}

static bool add_arguments(Filling filling, Node parameter, Text *out, Error *error) {
    const bool is_rest = parameter.op == OP_REST;
    const uint32_t first = is_rest ? filling.rest : (uint32_t)parameter.value;
    const uint32_t end = is_rest ? terms_count(filling.arguments) : first + 1;
    for (uint32_t a = first; a < end; a++) {
        const Node root = *term_root(terms_at(filling.arguments, a));
        if (root.value == ANY_VALUE ||
            (root.op != OP_CONSTANT && root.op != OP_VARIABLE && root.op != OP_STATE))
            return FAIL_INPUT(
                error, "the argument for %%%u cannot stand in an <operator> or in <transitions>",
                a);
        if (a > first)
            text_add_string(out, " ");
        automaton_spell(filling.words, filling.variables, root, out);
    }
    return true;
}

bool stencil_fill(const Stencil *stencil, Filling filling, Text *out, Error *error) {
    const char *const text = text_string(&stencil->text);
    size_t done = 0;
    text_clear(out);
    for (size_t i = 0; i < stencil->parameters.count; i++) {
        text_add(out, text + done, stencil->positions.items[i] - done);
        done = stencil->positions.items[i];
        if (!add_arguments(filling, stencil->parameters.items[i], out, error))
            return false;
    }
    text_add_string(out, text + done);
    return !out->failed || fail_memory(error);
}

void stencil_free(Stencil *stencil) {
    text_free(&stencil->text);
    VEC_FREE(stencil->parameters);
    VEC_FREE(stencil->positions);
}
