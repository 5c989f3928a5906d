/* Decides whether a constraint holds, straight from its definition. This shares nothing with the
 * translation to a model, so that one can catch the other's faults. */
#ifndef CHECK_HOLDS_H
#define CHECK_HOLDS_H

#include "check/judge.h"

/* Every variable of the constraint must have a value. An objective that holds leaves its value in
 * the judge's `cost`. An operand always holds, and leaves its truth in `truths`. Fails on overflow,
 * or when memory runs out. */
bool judge_constraint(Judge *judge, const Constraint *constraint, const int64_t *values,
                      bool *result, Error *error);

#endif
