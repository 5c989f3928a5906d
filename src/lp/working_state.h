/* The rows and columns that the simplex has. See working.h. */
#ifndef LP_WORKING_STATE_H
#define LP_WORKING_STATE_H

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

/* Gives a column the next place. Returns false when memory runs out. */
static inline bool working_place(Working *working, uint32_t column) {
    working->lp->columns.items[column].place = (uint32_t)working->columns.count;
    return VEC_PUSH(working->columns, column);
}

/* The entries of a row on the columns that have a place. */
static inline uint32_t working_entries_of(const Working *working, const Row *row) {
    uint32_t count = 0;
    FOR_EACH_ENTRY (entry, working->lp, row)
        count += working->lp->columns.items[entry->column].place != NONE;
    return count;
}

#endif
