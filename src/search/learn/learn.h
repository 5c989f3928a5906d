/* The engine for structured networks that make other searches repeat themselves: it learns a clause
 * from each conflict, and jumps back to where that clause prunes. */
#ifndef SEARCH_LEARN_LEARN_H
#define SEARCH_LEARN_LEARN_H

#include "search/engine.h"

extern const Engine learning_engine;

#endif
