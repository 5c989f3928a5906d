/* A constraint on its way from the text to a consumer. Until it is settled, its parts may hold
 * parameters, breaks between rows, names of states and ranges. Its owner calls sketch_free. */
#ifndef XCSP_SKETCH_H
#define XCSP_SKETCH_H

#include "xcsp/hybrid.h"
#include "xcsp/stencil.h"
#include "xcsp/syntax.h"

/* The constraints that a settled sketch stands for. The last three take PART_LIST as a matrix. */
enum { PIECE_WHOLE = 1, PIECE_TRANSPOSED = 2, PIECE_ROWS = 4, PIECE_COLUMNS = 8 };

typedef struct Sketch {
    Constraint constraint;
    Variables *variables;
    Automaton *automaton;
    Table *table;                    /* where its transitions go */
    const Terms *tuples;             /* what its arguments that are OP_TUPLES stand for */
    const Stencil *stencil;          /* its operator or transitions, if they wait for arguments */
    const Hybrid *hybrid;            /* its table, if that is hybrid */
    const Slot *slot[PLACE_COUNT];   /* the last that filled each place, or NULL */
    bool in_rows[PART_COUNT];        /* the part is written as one or more rows */
    uint32_t row_length[PART_COUNT]; /* of those, once settled */
    uint32_t pieces;
    Terms scratch;
} Sketch;

/* Empties the sketch for another constraint, and keeps its memory. */
void sketch_start(Sketch *sketch, ConstraintKind kind, uint32_t line);

/* Reads the text of its <operator> or its <transitions>. No kind has both. */
bool sketch_read_words(Sketch *sketch, Scanner *text);

/* Makes the constraint keep the promises of constraint.h, or says how it breaks XCSP3's rules. */
bool sketch_settle(Sketch *sketch, Error *error);

/* Whether a part is settled already, and serves every row of its group. */
static inline bool sketch_keeps(const Sketch *sketch, Part part) {
    return part == PART_LIST && sketch->constraint.list_serial != 0;
}

/* Exchanges a part with the scratch list. */
void sketch_take_scratch(Sketch *sketch, Part part);

void sketch_free(Sketch *sketch);

#endif
