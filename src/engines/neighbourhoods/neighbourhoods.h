/* Large neighbourhood search: keeps most of a solution, and lets a learner improve the rest. Where
 * that stalls, it goes on from a slightly worse solution. */
#ifndef ENGINES_NEIGHBOURHOODS_NEIGHBOURHOODS_H
#define ENGINES_NEIGHBOURHOODS_NEIGHBOURHOODS_H

#include "search/engine.h"

extern const Engine neighbourhoods_engine;

#endif
