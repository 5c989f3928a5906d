/* Unit propagation, with two watched literals in each clause. */
#ifndef PROPAGATE_LOGIC_UNITS_H
#define PROPAGATE_LOGIC_UNITS_H

#include "propagate/logic/clauses.h"

/* Returns false on a conflict. */
bool clauses_propagate(Clauses *clauses);

#endif
