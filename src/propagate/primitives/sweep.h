/* Rows that are filtered in the order of their waking move each bound of a chain of n precedences n
 * times. In topological order each moves once (Goldberg and Radzik, 1993). */
#ifndef PROPAGATE_PRIMITIVES_SWEEP_H
#define PROPAGATE_PRIMITIVES_SWEEP_H

#include "propagate/primitives/linear.h"

/* Pushes bounds along all the precedences that are in force, in time linear in the rows and the
 * variables. It leaves any failure for the rows to find. */
void sweep_precedences(Linears *linears);

#endif
