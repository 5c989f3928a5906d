/* Shrinks an unsatisfiable instance to a minimal core: units that cannot hold together, but can
 * without any one of them. It tries to do without ever shorter runs of units, and each trial is an
 * instance of its own, loaded and solved by the ordinary route. So presolve keeps no books. */
#ifndef DIAGNOSE_CORE_H
#define DIAGNOSE_CORE_H

#include "diagnose/catalogue.h"
#include "search/settings.h"

/* Told of each smaller core, as a rising list of units, and first of the whole. */
typedef struct CoreListener {
    void (*take)(void *context, const Indices *units, bool is_minimal);
    void *context;
} CoreListener;

/* The catalogue's units must be unsatisfiable together. The last core is minimal unless some
 * selection is past the solver's limits. Fails when memory runs out. */
bool core_shrink(const Catalogue *catalogue, const Settings *settings, CoreListener listener,
                 Error *error);

#endif
