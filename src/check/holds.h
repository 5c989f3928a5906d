/* Decides whether a constraint holds, straight from its definition. This shares nothing with the
 * translation to a network, so that one can catch the other's faults. */
#ifndef CHECK_HOLDS_H
#define CHECK_HOLDS_H

#include "xcsp/constraint.h"
#include "xcsp/evaluate.h"

/* Scratch space: zero it, and call judge_free when done. */
typedef struct Judge {
    ValueStack stack;
    Integers part[PART_COUNT]; /* the value of each term; ANY_VALUE where it divides by zero */
} Judge;

/* Every variable of the constraint must have a value. For a table, the result is whether one of
 * its tuples matches, since a long table comes in instalments. */
bool judge_constraint(Judge *judge, const Constraint *constraint, const int64_t *values,
                      bool *result, Error *error);

void judge_free(Judge *judge);

#endif
