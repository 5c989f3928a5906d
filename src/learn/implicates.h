/* States a table over a few two-valued variables as all its prime implicates, which are arc
 * consistent with no atoms beyond the variables' own. A zeroed Implicates is ready; its owner calls
 * implicates_free. */
#ifndef LEARN_IMPLICATES_H
#define LEARN_IMPLICATES_H

#include "propagate/logic/atoms.h"

/* The prime implicates of each truth table that was met. */
typedef struct Implicates {
    Interner known;
    Indices found;
    VEC(uint8_t) possible;
} Implicates;

/* Returns false, having added nothing, if the table is of another sort or has too many of them. */
bool encode_by_implicates(Implicates *implicates, Atoms *atoms, const Primitive *table);

void implicates_free(Implicates *implicates);

#endif
