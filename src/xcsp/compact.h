/* Writes a set of cells as XCSP3 does, such as `x[] m[1..2][3] y`. */
#ifndef XCSP_COMPACT_H
#define XCSP_COMPACT_H

#include "xcsp/variables.h"

/* The cells may come in any order, and more than once. Each slice has a blank before it. */
void compact_add_cells(Text *text, const Variables *variables, const Indices *cells);

#endif
