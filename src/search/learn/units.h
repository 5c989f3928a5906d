/* Unit propagation, with two watched literals in each clause. */
#ifndef SEARCH_LEARN_UNITS_H
#define SEARCH_LEARN_UNITS_H

#include "search/learn/clauses.h"

/* Returns false on a conflict. */
bool clauses_propagate(Clauses *clauses);

#endif
