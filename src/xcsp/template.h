/* The template of a <group> or a <slide>: one constraint, or several under connectives. Zero a
 * Template, set its first three fields, and call template_free when done. */
#ifndef XCSP_TEMPLATE_H
#define XCSP_TEMPLATE_H

#include "xcsp/expand.h"
#include "xcsp/form.h"

/* One constraint of it. */
typedef struct Leaf {
    Form form;
    Expander expander;
} Leaf;

typedef enum StepKind { STEP_OPEN, STEP_LEAF, STEP_CLOSE } StepKind;

typedef struct TemplateStep {
    StepKind kind;
    Connective connective; /* of a STEP_OPEN */
} TemplateStep;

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

typedef struct Template {
    Parser *parser;
    Logic *logic;
    Error *error;
    VEC(TemplateStep) steps;
    VEC(Leaf *) leaves; /* Those past `leaf_count` are kept for their memory. */
    uint32_t leaf_count;
    Leaf *worded; /* the leaf that takes operators, states or transitions as arguments, or NULL */
    uint32_t parameters; /* the highest %i, plus one */
    bool has_rest;
    bool takes_tuples; /* some parameter stands where tuples may */
    Terms arguments;
} Template;

void template_clear(Template *template);

/* A leaf that is not in use, for a constraint to be read into; NULL when memory runs out. */
Leaf *template_spare_leaf(Template *template);

/* A STEP_LEAF takes the spare leaf. */
bool template_add(Template *template, TemplateStep step);

/* These hand over its constraints for the text of one <args>, and for each window of a slide. */
bool template_expand_row(Template *template, Scanner *text, uint32_t line);
bool template_expand_slide(Template *template, const Slide *slide, uint32_t line);

void template_free(Template *template);

#endif
