/* States small tables and allDifferents as clauses. Those propagate faster than a filter does, and
 * the atoms of a table's tuples make for shorter learned clauses. */
#ifndef LEARN_ENCODE_PRIMITIVES_H
#define LEARN_ENCODE_PRIMITIVES_H

#include "propagate/logic/atoms.h"

/* Marks the primitives that are worth it, and returns the literals that their clauses will hold.
 * For an estimate, `encoded` may be NULL. */
uint64_t choose_encoded(const Network *network, bool *encoded);

/* Returns false when memory runs out. */
bool encode_primitives(Atoms *atoms, const bool *encoded);

#endif
