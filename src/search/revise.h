/* Arc consistency, a word of values at a time. */
#ifndef SEARCH_REVISE_H
#define SEARCH_REVISE_H

#include "search/store.h"

/* Revises until the queue is empty. Returns false, with the culprits set, on an empty domain. */
bool revise_all(Store *store);

/* The same for a new store, of which nothing is known. What it removes cannot be undone. */
bool revise_from_scratch(Store *store);

/* Revises only the arcs out of x. For a variable with one value, this is forward checking. */
bool revise_from(Store *store, uint32_t x);

#endif
