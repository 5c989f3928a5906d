/* Counts solutions exactly: a product over components, each counted as a tree, by elimination
 * if it has long sums or hidden variables, or by a descent through its decomposition. One with
 * hidden variables that is too wide for elimination is listed. */
#ifndef SOLVE_COUNT_H
#define SOLVE_COUNT_H

#include "search/settings.h"
#include "solve/projection.h"

#include <gmp.h>

/* Told of a lower bound now and then during a long count; never by two threads at once. */
typedef struct BoundListener {
    void (*raise)(void *context, const mpz_t bound);
    void *context;
} BoundListener;

/* The components must be known to be satisfiable, or the bounds would not hold. `projection` may be
 * NULL. Returns false when memory runs out. */
bool count_components(const Components *components, const Projection *projection,
                      const Settings *settings, const BoundListener *listener, mpz_t count);

#endif
