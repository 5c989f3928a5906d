/* Turns one constraint as written into those that a consumer takes: fills its parameters, and cuts
 * a matrix into rows and columns. Zero an Expander, set its first two fields, and call
 * expander_free when done. */
#ifndef XCSP_EXPAND_H
#define XCSP_EXPAND_H

#include "xcsp/logic.h"
#include "xcsp/sketch.h"

typedef struct Expander {
    Logic *logic;
    Error *error;
    const Sketch *template;
    uint32_t parameters; /* the highest %i, plus one */
    bool has_rest;
    bool has_parameters[PART_COUNT];
    Sketch filled;
    Terms piece;
    Indices operand_counts;
    Text words;          /* the stencil of the template, filled for one row */
    Automaton automaton; /* of that row */
} Expander;

/* Settles a constraint that stands alone, and hands it over. */
bool expand_single(Expander *expander, Sketch *sketch);

/* Sets the template for expand_row. It must stay unchanged while it is in use. */
void expand_use_template(Expander *expander, const Sketch *template);

/* There must be an argument for each parameter. Those that none stands for are ignored. */
bool expand_row(Expander *expander, const Terms *arguments, uint32_t line);

void expander_free(Expander *expander);

#endif
