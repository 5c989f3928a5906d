/* Large neighbourhood search, in which a neighbourhood is an instance of its own. It keeps the best
 * solution's values outside a neighbourhood, propagates, and has the ordinary route improve what is
 * left, component by component. So a search there costs the size of the neighbourhood, and the work
 * that it is given repays the one pass over the whole. */
#ifndef ENGINES_NEIGHBOURHOODS_NEIGHBOURHOODS_H
#define ENGINES_NEIGHBOURHOODS_NEIGHBOURHOODS_H

#include "search/engine.h"

extern const Engine neighbourhoods_engine;

#endif
