/* Turns expressions into sums, views and facts, from the leaves up. Zero a Lowering, set its draft,
 * and call lowering_free when done. */
#ifndef TRANSLATE_DRAFT_TERMS_H
#define TRANSLATE_DRAFT_TERMS_H

#include "translate/draft/sum.h"
#include "translate/draft/tables.h"
#include "xcsp/term.h"

/* The value of a subexpression. */
typedef struct Operand {
    Sum sum;
    Fact defined; /* it does not divide by zero */
} Operand;

/* The matrix of an element, as a table of the row, the column, and the item or its position. */
typedef struct MatrixTable {
    Rows rows;
    Ranges items;
    uint64_t
        serial; /* of the list, if that is all constants and the rows are still there; else 0 */
    uint32_t width;
} MatrixTable;

typedef struct Lowering {
    Draft *draft;
    VEC(Operand) stack; /* all the items own their sums, also beyond the depth in use */

    /* While an operand of a connective is lowered, what it requires is gathered here instead. */
    bool is_conditional;
    Facts conditions;
    Facts truths; /* of the operands so far, which parameters stand for */

    MatrixTable matrix; /* the latest, since the rows of a group repeat theirs */
} Lowering;

/* States a fact, or makes it a condition. */
void require(Lowering *lowering, Fact fact);

/* What the result is known to equal, if it is defined; see arithmetic.h and gates.h. */
typedef struct Target {
    const View *view;
    const Fact *fact;
} Target;

/* The result is the lowering's own, and lasts until its next use. It is NULL after a failure. */
Operand *lower_operand(Lowering *lowering, Term term, Target target);

/* These three require the term to be defined. */
void lower_into_sum(Lowering *lowering, Term term, int64_t factor, Sum *sum);
View lower_view(Lowering *lowering, Term term);
Fact lower_fact(Lowering *lowering, Term term);

/* Adds a view for each term. */
void lower_views(Lowering *lowering, const Terms *terms, Views *views);

/* Adds the product of a term and another, which is often a constant. */
void lower_product_into_sum(Lowering *lowering, Term term, Term factor, Sum *sum);

void lowering_free(Lowering *lowering);

#endif
