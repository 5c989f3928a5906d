/* The text of an <operator> or of <transitions> that has parameters. It holds no terms, so each row
 * of arguments is spelled into it, and the result is read like any other such text. A zeroed
 * Stencil is empty; its owner calls stencil_free. */
#ifndef XCSP_STENCIL_H
#define XCSP_STENCIL_H

#include "xcsp/automaton.h"

typedef struct Stencil {
    Text text; /* without the parameters */
    Nodes parameters;
    VEC(size_t) positions; /* of each of them in that text */
} Stencil;

/* What fills a stencil. */
typedef struct Filling {
    const Terms *arguments;
    uint32_t rest; /* the first of those that %... stands for */
    const Variables *variables;
    const Automaton *words; /* which has the names of the arguments that are OP_STATE */
} Filling;

bool stencil_is_needed(const char *text);

bool stencil_read(Stencil *stencil, Scanner *text);

/* Replaces `out`. There must be an argument for each parameter. */
bool stencil_fill(const Stencil *stencil, Filling filling, Text *out, Error *error);

void stencil_free(Stencil *stencil);

#endif
