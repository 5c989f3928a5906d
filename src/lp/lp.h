/* A linear program in integers: minimise the costs times the columns, within their ranges, such
 * that each row's sum is at least its floor. Every solution of the task is a point of it, at its
 * cost. A zeroed Lp is empty; its owner calls lp_free. */
#ifndef LP_LP_H
#define LP_LP_H

#include "learn/learner.h"

/* No number in it is larger in magnitude, so that exact sums fit in 128 bits. A row that has one is
 * left out. */
#define LARGEST_ENTRY ((int64_t)1 << 31)

enum { MOST_ENTRIES = 1 << 20 };

typedef struct Column {
    Range range;
    int64_t cost;
    uint32_t variable; /* of a value atom; else NONE */
    uint32_t index[2]; /* the index that it has if the atom is false, or NONE; and if it is true */
} Column;

typedef struct Entry {
    int64_t coefficient;
    uint32_t column;
} Entry;

typedef struct Lp {
    VEC(Column) columns; /* the atoms, and then the variables */
    VEC(Entry) entries;
    Indices ends;    /* of each row */
    Integers floors; /* likewise */
    int64_t constant;
    bool has_costs; /* false if there is no sum to minimise, or its numbers are too large */
    bool failed;
} Lp;

/* From a learner that is settled at its root. Returns false when memory runs out. */
bool lp_build(Lp *lp, Learner *learner);
void lp_free(Lp *lp);

static inline uint32_t row_start(const Lp *lp, size_t row) {
    return row > 0 ? lp->ends.items[row - 1] : 0;
}

#endif
