/* A constraint as written, with the arguments of its group or slide filled in, and the interface
 * of whatever takes constraints from the reader. */
#ifndef XCSP_CONSTRAINT_H
#define XCSP_CONSTRAINT_H

#include "xcsp/table.h"
#include "xcsp/term.h"

/* The parts of each kind, as a consumer may rely on them. "Unary" terms have at most one variable.
 */
typedef enum ConstraintKind {
    CONSTRAINT_EXTENSION,     /* LIST: variables and constants, at most two distinct variables */
    CONSTRAINT_INTENSION,     /* LIST: one term, at most two distinct variables */
    CONSTRAINT_ALL_DIFFERENT, /* LIST: unary terms. VALUES: the exceptions, constants */
    CONSTRAINT_ALL_EQUAL,     /* LIST: unary terms */
    CONSTRAINT_ORDERED, /* LIST: unary terms. VALUES: no lengths, or a constant for each gap */
    CONSTRAINT_INSTANTIATION, /* LIST: variables. VALUES: as many constants or stars */
    CONSTRAINT_CHANNEL,       /* LIST and SECOND: variables */
    CONSTRAINT_ELEMENT, /* LIST: constants. SECOND: the index, if any. VALUES: one term; both unary
                         */
    CONSTRAINT_KIND_COUNT
} ConstraintKind;

typedef enum Part { PART_LIST, PART_SECOND, PART_VALUES, PART_COUNT } Part;

typedef struct Constraint {
    ConstraintKind kind;
    uint32_t line;
    Terms part[PART_COUNT];
    int64_t start_index[2]; /* of LIST and SECOND */
    Operator op;            /* of ordered and element */
    uint32_t
        row_length; /* in a template, if LIST is a matrix; consumers get its rows and columns */
    const Table *table;
    bool shared;    /* it comes from a template, so its table may come again */
    bool continued; /* a long table on two distinct variables, of which the next call brings more */
} Constraint;

/* What a callback receives is valid during the call. It returns false, with the error set, to end
 * the reading. */
typedef struct Consumer {
    void *context;
    bool (*start)(void *context, Error *error); /* all the variables are declared */
    bool (*take)(void *context, const Constraint *constraint, Error *error);
} Consumer;

/* The name of the element. */
const char *constraint_name(ConstraintKind kind);

/* Checks the promises above: malformed if the constraint breaks XCSP3's rules, and unsupported if
 * it is not binary. */
bool constraint_validate(const Constraint *constraint, Error *error);

void constraint_free(Constraint *constraint);

#endif
