/* A few dives by priority rules, with propagation and next to no backtracking. On a large instance
 * they give a good solution at once, where a general search would start from a bad one, or take
 * long to find any. The engine retires when its dives stop gaining. */
#ifndef ENGINES_GREEDY_GREEDY_H
#define ENGINES_GREEDY_GREEDY_H

#include "search/engine.h"

extern const Engine greedy_engine;

#endif
