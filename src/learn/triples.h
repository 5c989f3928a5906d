/* States a table with many tuples over three variables as clauses on their values alone: each pair
 * of values needs one of its supports in the third. That is arc consistent once one of the three
 * is fixed, and an assignment does not have to falsify an atom for each tuple. */
#ifndef LEARN_TRIPLES_H
#define LEARN_TRIPLES_H

#include "propagate/logic/atoms.h"

/* Returns false, having added nothing, if the table is of another sort or has few tuples. */
bool encode_by_triples(Atoms *atoms, const Primitive *table);

#endif
