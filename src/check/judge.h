/* The state of judging one constraint, and what the definitions have in common: conditions, exact
 * sums and ranks. Zero a Judge, and call judge_free when done; it keeps its memory
 * between calls. */
#ifndef CHECK_JUDGE_H
#define CHECK_JUDGE_H

#include "xcsp/constraint.h"
#include "xcsp/evaluate.h"

typedef struct Row {
    const int64_t *cells;
    size_t length;
} Row;

typedef struct Judge {
    const Constraint *constraint;
    Integers part[PART_COUNT]; /* the value of each term, and of each condition's operand */
    const int64_t *values;     /* of the cells */
    bool is_list_lazy;         /* Its terms are all leaves, and PART_LIST has only their number. */
    int64_t cost;
    Integers truths; /* of the operands that await their CONSTRAINT_LOGIC */
    Nodes formula;
    Error *error;
    bool failed;

    Integers ranked;   /* distinct values in increasing order */
    VEC(Exact) totals; /* one for each of them */
    Ranges exceptions;
    Ranges set;
    uint32_t set_of; /* the condition whose set that is, or NONE */
    Integers scratch;
    VEC(Row) rows;
    ValueStack stack;
} Judge;

/* Each function here that can fail sets `failed` and the error, and returns false. */
bool judge_overflow(Judge *judge);

/* Passes on the result of an allocation. */
bool judge_allocated(Judge *judge, bool allocated);

/* Whether a value meets one of the constraint's conditions. */
bool judge_meets(Judge *judge, uint32_t condition, Exact value);

/* Reads a part as exceptions, and takes them out of the values of PART_LIST. */
bool judge_drop_exceptions(Judge *judge, Part part);

/* Makes `ranked` the distinct ones among some values, each with a total of 0. */
bool judge_rank(Judge *judge, const Integers *values);

/* The position of a value in `ranked`, or NONE. */
uint32_t judge_position(const Judge *judge, int64_t value);

void judge_free(Judge *judge);

bool compare_exact(Operator op, Exact a, Exact b);

/* Whether it can be the value of a term. */
static inline bool is_value(Exact number) {
    return number > ANY_VALUE && number <= INT64_MAX;
}

#endif
