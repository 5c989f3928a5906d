/* Evaluates an expression over all the pairs of two domains, a row at a time. A zeroed Tabulator is
 * ready; its owner calls tabulator_free. */
#ifndef TRANSLATE_TABULATE_TABULATE_H
#define TRANSLATE_TABULATE_TABULATE_H

#include "model/domain.h"
#include "translate/tabulate/compile.h"
#include "xcsp/evaluate.h"

typedef struct Tabulator {
    Program program;
    Integers values[2];
    VEC(int32_t) registers;
    Indices per_row; /* the instructions that depend on both variables */
    Indices inputs;  /* the registers of the first variable alone that those read */
    ValueStack stack;
    uint64_t compiled_runs; /* for tests, which must reach both ways of evaluating */
} Tabulator;

/* Sets, in zeroed rows, the bit of each pair at which the expression is true. Variable 0 picks the
 * row and variable 1 the bit. With no `first`, there is one row. */
bool tabulate(Tabulator *tabulator, Term term, const Domain *first, const Domain *second,
              Word *rows, Error *error);

void tabulator_free(Tabulator *tabulator);

#endif
