/* States a task's edges and cliques as clauses over its atoms. */
#ifndef LEARN_ENCODE_H
#define LEARN_ENCODE_H

#include "propagate/logic/atoms.h"
#include "search/task.h"

/* A cheap estimate of the literals that the clauses would hold. */
uint64_t encoding_size(const Task *task);

/* Returns false when memory runs out. */
bool encode_task(Atoms *atoms, const Task *task);

#endif
