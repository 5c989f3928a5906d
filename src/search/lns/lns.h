/* Large neighbourhood search: keeps most of a solution, and lets a learner improve the rest. Where
 * that stalls, it goes on from a slightly worse solution. */
#ifndef SEARCH_LNS_LNS_H
#define SEARCH_LNS_LNS_H

#include "search/engine.h"

extern const Engine neighbourhoods_engine;

#endif
