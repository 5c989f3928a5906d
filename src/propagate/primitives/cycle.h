/* Rows that push each other's bounds round a cycle, as x < y and y < x do, would take as many steps
 * as the domains are wide. Adding them up, so that the variables of the cycle cancel, shows the
 * failure at once. */
#ifndef PROPAGATE_PRIMITIVES_CYCLE_H
#define PROPAGATE_PRIMITIVES_CYCLE_H

#include "propagate/primitives/linear.h"

/* Follows the latest pushes back from a slot. If their rows cannot hold together, leaves the
 * premises in the Linears' cycle. */
bool cycle_is_infeasible(Linears *linears, uint32_t slot);

void cycle_explain(Explanation *why, const Cycle *cycle);

#endif
