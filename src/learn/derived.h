/* Accounts for the clauses that a learner derives and forgets: to the audit, which holds them
 * against a known solution, and to the proof. Without either, these do nothing. */
#ifndef LEARN_DERIVED_H
#define LEARN_DERIVED_H

#include "propagate/logic/atoms.h"
#include "search/task.h"

void derived_clause(const Task *task, const Atoms *atoms, const Literal *literals, uint32_t size);

/* For the root: states the literals from that place of the trail on, so that their reasons can be
 * forgotten. */
void derived_units(const Atoms *atoms, uint32_t from);

/* For the root, before a clause is dropped, or else loses its false literals. */
void derived_reduction(const Atoms *atoms, const Clause *clause, bool is_dropped);

#endif
