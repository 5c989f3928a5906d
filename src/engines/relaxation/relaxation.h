/* The linear relaxation of the clauses and rows. Its dual solution is found roughly, in floating
 * point, and then used exactly: any multipliers give a true bound. It can refute, bound the cost
 * and remove values, but finds no solution. */
#ifndef ENGINES_RELAXATION_RELAXATION_H
#define ENGINES_RELAXATION_RELAXATION_H

#include "search/engine.h"

extern const Engine relaxation_engine;

#endif
