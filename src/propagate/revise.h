/* Arc consistency, a word of values at a time. */
#ifndef PROPAGATE_REVISE_H
#define PROPAGATE_REVISE_H

#include "propagate/store.h"

/* Revises until the queue is empty. Returns false, with the culprits set, on an empty domain. */
bool revise_all(Store *store);

/* The same for a new store, of which nothing is known. What it removes cannot be undone. It sweeps
 * back and forth over an order of all the variables; where that has parents before children, two
 * sweeps settle a tree, while a queue could take as many rounds as the tree is deep. */
bool revise_from_scratch(Store *store, const uint32_t *order);

/* Revises only the arcs out of x. For a variable with one value, this is forward checking. */
bool revise_from(Store *store, uint32_t x);

#endif
