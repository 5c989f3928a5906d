/* Collects the parts of one constraint element into a Constraint, parameters and all. Zero a Form,
 * set its first two fields, and call form_free when done. */
#ifndef XCSP_FORM_H
#define XCSP_FORM_H

#include "xcsp/constraint.h"
#include "xcsp/grammar.h"
#include "xcsp/parse.h"

typedef struct Form {
    Parser *parser;
    Error *error;
    Constraint constraint;
    Table table;
    uint32_t given; /* the slots that are filled */
    Part open_part;
} Form;

bool form_open(Form *form, Tag tag, const Element *element);
bool form_open_part(Form *form, Tag tag, const Element *element);

/* The text of a table goes to `table` as it comes, and not here. */
bool form_close_part(Form *form, Tag tag, Scanner *text);

/* Text directly inside the constraint stands for its list. */
bool form_take_text(Form *form, Scanner *text);
bool form_close(Form *form);

void form_free(Form *form);

#endif
