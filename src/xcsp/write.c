#include "xcsp/write.h"

#include <inttypes.h>

static const char solution_tag[] = "<instantiation type=\"solution\"";
static const char optimum_tag[] = "<instantiation type=\"optimum\"";

/* Some callers search the whole output for "s UNSATISFIABLE" or "d FOUND". A second blank keeps
 * two adjacent names of the user's from spelling such a line. */
static void add_word(Text *text, const char *word) {
    const bool after_key = text->bytes.count > 0 && strchr("sd", VEC_LAST(text->bytes));
    text_add_string(text, after_key && word[0] >= 'A' && word[0] <= 'Z' ? "  " : " ");
    text_add_string(text, word);
}

static void add_values(const Variables *variables, const Declaration *declaration,
                       const int64_t *values, Text *text) {
    for (uint32_t cell = declaration->first; cell < declaration->first + declaration->cells;
         cell++) {
        const char *word = declaration->symbolic ? variables_symbol(variables, values[cell]) : NULL;
        if (!variables->domain.items[cell])
            word = "*";
        if (word) {
            add_word(text, word);
        } else {
            text_add(text, " ", 1);
            text_add_integer(text, values[cell]);
        }
    }
}

void write_instantiation(const Variables *variables, const int64_t *values, const int64_t *cost,
                         bool optimal, Text *text) {
    const Declaration *const declarations = variables->declarations.items;
    text_add_string(text, optimal ? optimum_tag : solution_tag);
    if (cost)
        text_format(text, " cost=\"%" PRId64 "\"", *cost);
    text_add_string(text, "> <list>");
    for (size_t i = 0; i < variables->declarations.count; i++) {
        add_word(text, declarations[i].name);
        for (uint32_t d = 0; d < declarations[i].dimensions; d++)
            text_add(text, "[]", 2);
    }
    text_add_string(text, " </list> <values>");
    for (size_t i = 0; i < variables->declarations.count; i++)
        add_values(variables, &declarations[i], values, text);
    text_add_string(text, " </values> </instantiation>");
}

void mark_as_optimum(Text *text) {
    char *const tag = text->bytes.count > 0 ? strstr(text->bytes.items, solution_tag) : NULL;
    if (!tag)
        return;
    const char *const rest = tag + sizeof solution_tag - 1;
    memcpy(tag, optimum_tag, sizeof optimum_tag - 1);
    memmove(tag + sizeof optimum_tag - 1, rest, strlen(rest) + 1);
    text->bytes.count -= sizeof solution_tag - sizeof optimum_tag;
}
