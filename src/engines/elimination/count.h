/* Counts a narrow network under its budgets, or its projection, with no search. */
#ifndef ENGINES_ELIMINATION_COUNT_H
#define ENGINES_ELIMINATION_COUNT_H

#include "model/network.h"

#include <gmp.h>

/* Solutions that differ only in the variables that are not `kept` count as one; NULL keeps all.
 * Returns false, with the count as it was, if the network has neither such a variable nor a long
 * sum, is not narrow, or needs more bytes than that. */
bool count_by_elimination(const Network *network, const bool *kept, size_t most_bytes, mpz_t count);

#endif
