/* A constraint as written, with the arguments of its group or slide filled in, and the interface
 * of whatever takes constraints from the reader. Terms and conditions point into the constraint. */
#ifndef XCSP_CONSTRAINT_H
#define XCSP_CONSTRAINT_H

#include "xcsp/table.h"
#include "xcsp/term.h"

/* The parts of each kind, as a consumer may rely on them. A "term" is any variable, constant or
 * expression. A constraint with a term that divides by zero is false. */
typedef enum ConstraintKind {
    /* LIST: terms, at least one. `table` */
    CONSTRAINT_EXTENSION,
    /* LIST: one term */
    CONSTRAINT_INTENSION,
    /* LIST: terms. `table`: sorted triples (state, value, state), with the states numbered from 0.
     * SECOND: the start state, one constant. VALUES: the final states, constants. The start and
     * the final states need not occur in any triple */
    CONSTRAINT_REGULAR,
    /* The same: it starts at its root, and ends at any node that no arc leaves */
    CONSTRAINT_MDD,
    /* LIST: terms. VALUES: exceptions, constants or ranges. A matrix comes as rows and columns */
    CONSTRAINT_ALL_DIFFERENT,
    /* LIST: rows of `row_length` >= 1 terms. VALUES: excepted rows, constants */
    CONSTRAINT_ALL_DIFFERENT_LISTS,
    /* LIST: terms. VALUES: exceptions. Several lists come as their columns */
    CONSTRAINT_ALL_EQUAL,
    /* LIST: terms. VALUES: no lengths, or a term for each gap. `op` */
    CONSTRAINT_ORDERED,
    /* LIST: one or more rows of `row_length` >= 1 terms. `op`. A matrix comes as two of these, and
     * a <limit> is one more row */
    CONSTRAINT_LEX,
    /* LIST: terms. VALUES: constants, which the reader fills in if none are written. FLAG_COVERED,
     * only if there is a value. With FLAG_CLOSED, the values rise, and no term is above the last */
    CONSTRAINT_PRECEDENCE,
    /* LIST: terms. VALUES: no coefficients, or a term for each. One condition */
    CONSTRAINT_SUM,
    /* LIST: terms. VALUES: terms. One condition */
    CONSTRAINT_COUNT,
    /* LIST: terms. VALUES: exceptions. One condition */
    CONSTRAINT_N_VALUES,
    /* LIST: terms. VALUES: terms. A condition for each, on its occurrences. FLAG_CLOSED */
    CONSTRAINT_CARDINALITY,
    /* LIST: terms, at least one. At most one condition, on the extreme value. SECOND: the index of
     * that value, if any, by `rank` and from start_index[0] */
    CONSTRAINT_MINIMUM,
    CONSTRAINT_MAXIMUM,
    /* LIST: terms, at least one. One condition, on the index by `rank` and from start_index[0] */
    CONSTRAINT_MINIMUM_ARG,
    CONSTRAINT_MAXIMUM_ARG,
    /* LIST: terms. SECOND: no index, one (with `rank`, among the terms that meet the condition), or
     * for a matrix of `row_length` columns two, each from its start_index. One condition: <value> v
     * is (eq,v). A hole in a matrix is the constant ANY_VALUE, and selecting it is false */
    CONSTRAINT_ELEMENT,
    /* LIST and SECOND: terms, each with its start_index. One list comes twice */
    CONSTRAINT_CHANNEL,
    /* LIST: terms, of which just one is 1. SECOND: its index, from start_index[0] */
    CONSTRAINT_CHANNEL_VALUE,
    /* LIST: origins, SECOND: lengths; terms, in rows of `row_length` >= 1 dimensions.
     * FLAG_ZERO_IGNORED */
    CONSTRAINT_NO_OVERLAP,
    /* LIST: origins, SECOND: lengths, VALUES: heights, THIRD: no ends, or all; terms. One
     * condition, on the load at every time whatsoever (so also on a load of 0) */
    CONSTRAINT_CUMULATIVE,
    /* LIST: bins, VALUES: sizes; terms. With FLAG_PER_BIN, condition i holds on the load of bin
     * start_index[0] + i, and other bins are free (limits are (le,k), loads (eq,k)); without it,
     * one condition holds on each bin that some item is in */
    CONSTRAINT_BIN_PACKING,
    /* LIST: terms, SECOND: weights, VALUES: profits; terms. Two conditions, in that order */
    CONSTRAINT_KNAPSACK,
    /* LIST: terms, from start_index[0]. No condition, or (eq,size) */
    CONSTRAINT_CIRCUIT,
    /* LIST: variables. VALUES: as many constants or stars */
    CONSTRAINT_INSTANTIATION,
    /* It reaches no consumer, but comes as an intension ne(term,value) for each item of its list */
    CONSTRAINT_REFUTATION,
    /* LIST: terms, of which one must be true (not 0) */
    CONSTRAINT_CLAUSE,
    /* LIST: a term for each arc. SECOND: its two nodes, constants from 0. THIRD: for each node a
     * term, which is what leaves less what enters. VALUES: no weights, or a term for each arc. One
     * condition if there are weights */
    CONSTRAINT_FLOW,
    /* LIST: one term, which must be true. In it, parameter i is the truth of the i-th constraint
     * with FLAG_OPERAND since the last of this kind, and each of those occurs once */
    CONSTRAINT_LOGIC,
    /* Not a constraint, but handed over as one, at most once. LIST: terms, at least one. VALUES: no
     * coefficients, or a term for each. `op`: OP_ADD (also for a lone variable or expression),
     * OP_MUL, OP_MIN, OP_MAX, or OP_NE for nValues. SECOND: the products that nValues leaves out,
     * constants or ranges. FLAG_MAXIMISE. It is false where a term divides by zero */
    CONSTRAINT_OBJECTIVE,
    CONSTRAINT_KIND_COUNT
} ConstraintKind;

typedef enum Part {
    PART_LIST,
    PART_SECOND,
    PART_THIRD,
    PART_VALUES,
    PART_CONDITIONS,
    PART_COUNT
} Part;

typedef enum Rank { RANK_ANY, RANK_FIRST, RANK_LAST } Rank;

enum {
    FLAG_COVERED = 1,
    FLAG_CLOSED = 2,
    FLAG_ZERO_IGNORED = 4,
    FLAG_PER_BIN = 8,
    FLAG_MAXIMISE = 16,
    FLAG_OPERAND = 32 /* An operand need not hold: the next CONSTRAINT_LOGIC takes its truth. */
};

typedef struct Constraint {
    ConstraintKind kind;
    uint32_t line;
    Terms part[PART_COUNT];
    int64_t start_index[2]; /* each fits in 32 bits */
    Operator op;            /* OP_EQ in the kinds that have none */
    Rank rank;
    uint32_t flags;
    uint32_t row_length;
    uint64_t list_serial; /* Within one pass, equal ones mean equal lists; 0 says nothing. */
    const Table *table;   /* NULL in the kinds that have none */
    bool shared;          /* it comes from a template, so its table may come again */
    bool continued; /* a long table on two distinct variables, of which the next call brings more */
} Constraint;

/* Each term of PART_CONDITIONS is the nodes of its operand, then the comparison with arity 1. For
 * lt, le, ge, gt, eq and ne the operand is any term. For in and notin it is constants that end with
 * OP_SET, or two in order and OP_RANGE. */
typedef struct Condition {
    Operator op;
    Term operand;
} Condition;

/* What a callback receives is valid during the call. It returns false, with the error set, to end
 * the reading. */
typedef struct Consumer {
    void *context;
    bool (*start)(void *context, Error *error); /* once all variables are declared; may be NULL */
    bool (*take)(void *context, const Constraint *constraint, Error *error);
    struct Transcript *transcript; /* NULL, or where the reader notes what it meets */
} Consumer;

static inline bool consumer_start(const Consumer *consumer, Error *error) {
    return !consumer->start || consumer->start(consumer->context, error);
}

static inline bool constraint_is_operand(const Constraint *constraint) {
    return (constraint->flags & FLAG_OPERAND) != 0;
}

/* The name of the element. */
const char *constraint_name(ConstraintKind kind);

Condition constraint_condition(const Constraint *constraint, uint32_t i);

/* These add to `ranges` and normalise it: the set of an in or notin, or a list of exceptions. They
 * return false when memory runs out. */
bool condition_ranges(Condition condition, Ranges *ranges);
bool exception_ranges(const Terms *exceptions, Ranges *ranges);

/* Whether it falls apart into constraints on at most two variables, in one of the ways that
 * translate/binary knows. */
bool constraint_is_binary(const Constraint *constraint);

void constraint_free(Constraint *constraint);

#endif
