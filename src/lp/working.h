/* The part of a linear program that the simplex has. A row enters when the point breaks it, with
 * its columns, and leaves when it has long been slack. Zero it and set `lp` and `simplex`; its
 * owner calls working_free. A failure is left in the program. */
#ifndef LP_WORKING_H
#define LP_WORKING_H

#include "lp/working_state.h"

void working_free(Working *working);

/* Reads the learner's bounds, and tells whether the point is within them. */
bool working_follow(Working *working);

/* Moves the point, by at most so many steps. */
SimplexStatus working_solve(Working *working, uint32_t steps);

/* By how much the cost rises within so many steps if a column is confined to a range. It is at most
 * what would prune the node. The point must be optimal, and stays as it is. */
double working_try(Working *working, const Column *column, Range range, uint32_t steps);

/* Takes in the rows that the point breaks most, and tells whether there were any. */
bool working_enlarge(Working *working);

/* By how much the point misses a row; it is negative if the row is slack. */
double row_violation(const Lp *lp, const Row *row);

#endif
