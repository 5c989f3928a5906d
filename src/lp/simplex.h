/* The dual simplex method of Clp, warm-started. Nothing that it returns is trusted: see
 * aggregation.h.
 *
 * The library is loaded at first use, so a run that needs no linear program does not pay for it.
 * After an exception, as when memory runs out, its state is not safe to free. The simplex is then
 * broken: calls do nothing, and its memory is lost. Its owner calls simplex_free. */
#ifndef LP_SIMPLEX_H
#define LP_SIMPLEX_H

#include <stdbool.h>
#include <stdint.h>

typedef struct Simplex {
    void *model; /* NULL if it is broken. */
    uint32_t rows, columns;
    bool lacks_memory; /* That is what broke it. */
} Simplex;

/* Rows in compressed form. An open end is infinite. */
typedef struct SimplexRows {
    uint32_t count;
    const double *low, *high;
    const int32_t *start, *column;
    const double *coefficient;
} SimplexRows;

/* The same for columns. With no starts, they have no entries. */
typedef struct SimplexColumns {
    uint32_t count;
    const double *cost;
    const int32_t *start, *row;
    const double *coefficient;
} SimplexColumns;

typedef enum SimplexStatus {
    SIMPLEX_OPTIMAL,
    SIMPLEX_INFEASIBLE,
    SIMPLEX_CUT_OFF, /* The cost has passed its limit. */
    SIMPLEX_UNFINISHED,
    SIMPLEX_LOST /* The simplex met numerical trouble, or is broken. */
} SimplexStatus;

/* The caller gives the arrays: the first three for the columns, and the last for the rows. */
typedef struct SimplexRun {
    const double *low, *high;
    double *point;
    double *multiplier; /* the row prices, or if it is infeasible, a ray of either sign */
    double most_cost, cost;
    uint32_t steps; /* the most that may be taken; afterwards, those that were */
    SimplexStatus status;
} SimplexRun;

/* Returns NULL, or else the name of the file that did not load. */
const char *simplex_load(void);

/* The library must have been loaded. */
Simplex simplex_new(void);
void simplex_free(Simplex *simplex);

void simplex_add_columns(Simplex *simplex, const SimplexColumns *columns);
void simplex_drop_columns(Simplex *simplex, const int32_t *columns, uint32_t count);
void simplex_add_rows(Simplex *simplex, const SimplexRows *rows);
void simplex_drop_rows(Simplex *simplex, const int32_t *rows, uint32_t count);
void simplex_solve(Simplex *simplex, SimplexRun *run);

/* The same, but it writes only the cost, the steps and the status, and keeps the basis it had. */
void simplex_try(Simplex *simplex, SimplexRun *run);

#endif
