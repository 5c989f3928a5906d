/* Collects the attributes and the parts of one constraint element into a Sketch, parameters and
 * all. Zero a Form, set its first two fields, and call form_free when done. */
#ifndef XCSP_FORM_H
#define XCSP_FORM_H

#include "xcsp/parse.h"
#include "xcsp/sketch.h"
#include "xcsp/xml.h"

typedef struct Form {
    Parser *parser;
    Error *error;
    Sketch sketch;
    Table table;
    Automaton automaton;
    Stencil stencil;
    Hybrid hybrid;
    const Syntax *syntax;
    const Slot *open; /* the slot that was opened last, or NULL */
} Form;

bool form_open(Form *form, ConstraintKind kind, const Element *element);
bool form_open_part(Form *form, const Element *element);

/* Whether the part that is open is an ordinary table, whose text goes to `table` as it comes. */
static inline bool form_streams_part(const Form *form) {
    return form->open->content == CONTENT_TABLE && !form->sketch.hybrid;
}

/* Takes the whole text of a part that is not streamed. */
bool form_close_part(Form *form, Scanner *text);

/* Text directly inside the constraint stands for its first part. */
bool form_take_text(Form *form, Scanner *text);
bool form_close(const Form *form);

void form_free(Form *form);

#endif
