/* The constraints of a file as its author sees them, so that some can be named, or written out as
 * an instance of their own. A unit is a constraint, a connective, a slide, a row of a group, or the
 * objective. Zero a Transcript and set `keeps_text`; its owner calls transcript_free. */
#ifndef XCSP_TRANSCRIPT_H
#define XCSP_TRANSCRIPT_H

#include "xcsp/grammar.h"

#include <stdio.h>

/* A stretch of the text. */
typedef struct Span {
    size_t start, end;
} Span;

/* An element around units. */
typedef struct Block {
    const struct Block *outer; /* or NULL */
    uint32_t depth;            /* from 1 */
    const char *notes;
    Span tag;
} Block;

typedef struct Unit {
    const char *label; /* the id of its element or its group if that is plain, or else `line-12` */
    uint32_t row;      /* NONE outside a group */
    bool is_objective;
    Span text, template;
    const char *kind;   /* the name of its element, or of its group's template */
    const char *notes;  /* each `note` and `class` from the outermost block on; may be empty */
    const Block *block; /* the innermost, or NULL */
} Unit;

typedef struct Transcript {
    bool keeps_text;
    VEC(Unit) units; /* What the consumer is given belongs to the last. */
    Text text;
    Span variables;
    Unit group;             /* the next row of the group that is open */
    const Block *block;     /* the innermost that is open */
    VEC(Span) names;        /* of the open elements whose text is kept */
    uint32_t line, on_line; /* The last label was on that line, after so many others. */
    bool failed;
    Pool pool;
} Transcript;

/* The reader calls these. They return false when memory runs out. */
bool transcript_open(Transcript *transcript, Tag parent, Tag tag, const Element *element);
bool transcript_text(Transcript *transcript, const char *text, size_t length);
bool transcript_close(Transcript *transcript, Tag parent, Tag tag);

/* Writes all the variables, and the units of a rising list in their blocks. The caller tests the
 * stream. */
void transcript_write(const Transcript *transcript, const Indices *units, FILE *stream);

void transcript_free(Transcript *transcript);

#endif
