/* The part of a linear program that the simplex has. A row enters when the point breaks it, with
 * its columns, and leaves when it has long been slack. Zero it and set `lp` and `simplex`; its
 * owner calls working_free. A failure is left in the program. */
#ifndef LP_WORKING_H
#define LP_WORKING_H

#include "lp/lp.h"
#include "lp/simplex.h"

/* A value counts as whole, and a row as met, within this. */
#define LP_TOLERANCE 1e-6

typedef VEC(double) Reals;

typedef struct ActiveRow {
    uint32_t row;
    uint32_t idle; /* the solves for which it has been slack */
} ActiveRow;

typedef struct Working {
    Lp *lp;
    Simplex simplex;
    VEC(ActiveRow) rows;
    Indices columns;
    uint64_t entries;  /* that the simplex has */
    bool defers;       /* See pricing.h. */
    Reals multipliers; /* of the rows that the latest solve had, which come first */
    Reals low, high, point;
    double cost;         /* of the point, less a constant */
    double simplex_cost; /* the same, of the columns that the simplex has */
    uint64_t solves, steps;
    uint64_t step_work; /* of one step, in the latest solve */
} Working;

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

/* For this folder: gives a column the next place, and returns false when memory runs out; and
 * counts the entries of a row on the columns that have one. */
bool working_place(Working *working, uint32_t column);
uint32_t working_entries_of(const Working *working, const Row *row);

/* By how much the point misses a row; it is negative if the row is slack. */
double row_violation(const Lp *lp, const Row *row);

#endif
