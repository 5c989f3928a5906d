/* No rounding error reaches an answer. The simplex only proposes multipliers, and any multipliers
 * give a valid sum of rows. That sum is worked out in integers, and handed to the learner as one
 * more linear row, which raises the bound, prunes by reduced costs, fails, and explains all three.
 * A zeroed Aggregations is empty; its owner calls aggregations_free. */
#ifndef LP_AGGREGATION_H
#define LP_AGGREGATION_H

#include "lp/working.h"

/* The learner must have room for so many rows; see linears_make_room. */
enum { MOST_AGGREGATIONS = 4096 };

typedef struct Aggregations {
    Indices levels; /* at which each of the learner's added rows was made */
    VEC(Exact) sum; /* the coefficient of each column in the latest sum */
} Aggregations;

/* They count `sign` times. With no rows given, there is one for each row of the program. */
typedef struct Multipliers {
    const Reals *values;
    const ActiveRow *rows;
    double sign;
    bool with_costs;
} Multipliers;

/* At a fixpoint, with the program's bounds up to date. Tells
 * whether the sum prunes or fails, and then the learner has it, to propagate next. */
bool aggregations_add(Aggregations *aggregations, Lp *lp, Multipliers multipliers);

/* At each fixpoint: takes back the rows that can no longer be a reason. */
void aggregations_trim(Aggregations *aggregations, Learner *learner);

void aggregations_free(Aggregations *aggregations, Learner *learner);

#endif
