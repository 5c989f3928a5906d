#include "cli/members.h"

#include "xcsp/compact.h"

/* What some programs look for anywhere in an output, or take for the end of a line. */
static const struct {
    const char *found, *written;
} hazards[] = {{"s UNSATISFIABLE", "s\\x20UNSATISFIABLE"},
               {"s SATISFIABLE", "s\\x20SATISFIABLE"},
               {"s OPTIMUM", "s\\x20OPTIMUM"},
               {"c CORE", "c\\x20CORE"},
               {"<instantiation", "\\x3cinstantiation"},
               {"\xc2\x85", "\\xc2\\x85"},
               {"\xe2\x80\xa8", "\\xe2\\x80\\xa8"},
               {"\xe2\x80\xa9", "\\xe2\\x80\\xa9"}};

static void add_harmless(Text *line, const char *text) {
    while (*text) {
        size_t k = 0;
        while (k < COUNT_OF(hazards) &&
               strncmp(text, hazards[k].found, strlen(hazards[k].found)) != 0)
            k++;
        if (k < COUNT_OF(hazards))
            text_add_string(line, hazards[k].written);
        else
            text_add_printable(line, (char[]){*text, '\0'});
        text += k < COUNT_OF(hazards) ? strlen(hazards[k].found) : 1;
    }
}

static void add_variables(Text *text, const Catalogue *catalogue, uint32_t unit) {
    Playhead head = {0};
    Indices cells = {0};
    text->failed |= !catalogue_add_scope(catalogue, unit, &head, &cells);
    if (cells.count > 0)
        text_add_string(text, " on");
    compact_add_cells(text, &catalogue->variables, &cells);
    constraint_free(&head.constraint);
    VEC_FREE(cells);
}

void member_add_line(Text *line, const Catalogue *catalogue, uint32_t unit) {
    const Unit *const member = &catalogue->transcript.units.items[unit];
    Text text = {0};
    text_add_string(&text, member->label);
    if (member->row != NONE)
        text_format(&text, "[%u]", member->row);
    text_format(&text, ": %s", member->kind);
    add_variables(&text, catalogue, unit);
    if (*member->notes)
        text_format(&text, " # %s", member->notes);
    text_add_string(line, "c   ");
    add_harmless(line, text_string(&text));
    text_add_string(line, "\n");
    line->failed |= text.failed;
    text_free(&text);
}
