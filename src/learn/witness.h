/* Holds what a learner derives against a known solution, for the audit. */
#ifndef LEARN_WITNESS_H
#define LEARN_WITNESS_H

#include "propagate/logic/atoms.h"
#include "search/task.h"

/* An atom whose truth there is open can be given either value, so a clause that has one is taken on
 * trust. One that wrongly excludes the witness soon leads to others that do. */
void witness_clause(const Task *task, const Atoms *atoms, const Literal *literals, uint32_t size);

#endif
