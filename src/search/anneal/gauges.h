/* How far each kind of constraint is from holding, and the value that it wants of its follower. */
#ifndef SEARCH_ANNEAL_GAUGES_H
#define SEARCH_ANNEAL_GAUGES_H

#include "search/anneal/state.h"

/* Both go by the gauge's sum, which must be up to date. The value is live. */
int64_t gauge_violation(Landscape *landscape, uint32_t c);
int64_t gauge_wanted(Landscape *landscape, uint32_t x);

#endif
