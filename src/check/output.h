/* What a solver printed, with its colours and line prefixes taken off. A zeroed Output is ready;
 * its owner calls output_free. */
#ifndef CHECK_OUTPUT_H
#define CHECK_OUTPUT_H

#include "base/error.h"
#include "base/text.h"
#include "base/vec.h"

#include <stdio.h>

typedef enum Claim {
    CLAIM_NONE,
    CLAIM_UNKNOWN,
    CLAIM_UNSUPPORTED,
    CLAIM_SATISFIABLE,
    CLAIM_UNSATISFIABLE,
    CLAIM_CONTRADICTORY
} Claim;

typedef struct Output {
    Claim claim;           /* from the `s` lines */
    bool optimum;          /* one of them was `s OPTIMUM FOUND`, which claims satisfiable */
    Text bound;            /* the first word of the last `o` line, without marks of thousands */
    Text solutions;        /* the <instantiation> elements, one after another */
    VEC(size_t) starts;    /* for each of them, the offset in the stream of its first line */
    size_t offset;         /* of the line being read */
    bool complete;         /* there was a `d COMPLETE EXPLORATION` */
    size_t parts;          /* `d PART` lines: with several, it joins the outputs of several runs */
    size_t complete_bytes; /* of `solutions`, up to the last closing tag */
    bool inside;           /* an <instantiation> is open; at the end, it was cut short */
    bool prefixed;         /* solutions came on `v` lines, so bare ones are mere chatter */
} Output;

/* Reads a stream to its end. */
bool output_read(Output *output, FILE *stream, Error *error);

/* The same for a file, or with "-" for standard input. */
bool output_read_file(Output *output, const char *path, Error *error);

/* Whether one line, which ends with a NUL, is an `o` line. If so it sets `bound` as in an Output.
 * The line loses its colours. */
bool output_bound_of_line(char *line, size_t length, Text *bound);

/* Drops terminal escape sequences and NUL bytes, in place, and ends the line with a NUL. */
void output_strip_colours(char *line, size_t length);

void output_free(Output *output);

#endif
