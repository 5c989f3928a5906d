/* The engine for structured networks that make other searches repeat themselves: it learns a clause
 * from each conflict, and jumps back to where that clause prunes. */
#ifndef ENGINES_LEARNING_LEARNING_H
#define ENGINES_LEARNING_LEARNING_H

#include "search/engine.h"

extern const Engine learning_engine;

#endif
