/* Hybrid tables, whose cells may be ranges, sets, and comparisons with numbers or other columns.
 * Such a table is read as an expression: some tuple has all its cells true. A zeroed Hybrid is
 * ready; its owner frees its formula. */
#ifndef XCSP_HYBRID_H
#define XCSP_HYBRID_H

#include "xcsp/term.h"
#include "xcsp/variables.h"

typedef struct Hybrid {
    Terms formula;  /* one term, with a parameter for each column */
    uint32_t arity; /* 0 if there is no tuple */
} Hybrid;

/* Reads the whole text of the tuples. */
bool hybrid_read(Hybrid *hybrid, bool supports, Variables *variables, Scanner *text);

/* Adds the formula as a term, with the terms of a list for its columns. */
bool hybrid_apply(const Hybrid *hybrid, const Terms *list, Terms *out, Error *error);

#endif
