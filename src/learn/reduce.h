/* Forgets learned clauses, which would otherwise slow propagation without end. */
#ifndef LEARN_REDUCE_H
#define LEARN_REDUCE_H

#include "propagate/logic/atoms.h"

/* At level 0, with nothing left to propagate, drops the worse two thirds of the learned clauses
 * that have gone unused and whose glue is above `safe_glue`. Returns the literals of the learned
 * clauses that stay. */
size_t clauses_reduce(const Atoms *atoms, uint32_t safe_glue);

#endif
