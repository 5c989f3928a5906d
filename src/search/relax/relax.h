/* The linear relaxation of the clauses and rows. Its dual solution is found roughly, in floating
 * point, and then used exactly: any multipliers give a true bound. It can refute, bound the cost
 * and remove values, but finds no solution. */
#ifndef SEARCH_RELAX_RELAX_H
#define SEARCH_RELAX_RELAX_H

#include "search/engine.h"

extern const Engine relaxation_engine;

#endif
