/* Turns what is written into the constraints that a consumer takes: fills the parameters of a
 * template, steps through the windows of a slide, and cuts a matrix into rows and columns. Zero an
 * Expander, set its first two fields, and call expander_free when done. */
#ifndef XCSP_EXPAND_H
#define XCSP_EXPAND_H

#include "xcsp/sketch.h"

/* One <list> of a <slide>, as a part of the terms of all its lists. */
typedef struct Track {
    uint32_t first, length;
    uint32_t offset;
    uint32_t collect; /* 0 if not given */
} Track;

typedef struct Slide {
    Terms terms;
    VEC(Track) tracks;
    bool circular;
} Slide;

typedef struct Expander {
    const Consumer *consumer;
    Error *error;
    const Sketch *template;
    uint32_t parameters; /* the highest %i, plus one */
    bool has_rest;
    bool has_parameters[PART_COUNT];
    Sketch filled;
    Terms window, piece;
    Indices operand_counts;
    Text words;          /* the stencil of the template, filled for one row */
    Automaton automaton; /* of that row */
} Expander;

/* Settles a constraint that stands alone, and hands it over. */
bool expand_single(Expander *expander, Sketch *sketch);

/* Sets the template for the calls below. It must stay unchanged meanwhile. */
void expand_use_template(Expander *expander, const Sketch *template);

/* Arguments that no parameter stands for are ignored. */
bool expand_row(Expander *expander, const Terms *arguments, uint32_t line);
bool expand_slide(Expander *expander, const Slide *slide, uint32_t line);

void expander_free(Expander *expander);

#endif
