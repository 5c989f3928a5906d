/* Neighbourhoods as instances of their own. It keeps the best solution's values outside a region,
 * propagates, and has the ordinary route improve what is left, component by component. So a search
 * there costs the size of the region, and the work that it is given repays the one pass over the
 * whole. */
#ifndef ENGINES_REGIONS_REGIONS_H
#define ENGINES_REGIONS_REGIONS_H

#include "search/engine.h"

extern const Engine regions_engine;

#endif
