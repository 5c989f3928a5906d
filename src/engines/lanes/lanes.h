/* The engine for small, dense or random networks: forward checking with all the domains packed into
 * a few vectors. It takes the cubes of the task's split, which threads share. */
#ifndef ENGINES_LANES_LANES_H
#define ENGINES_LANES_LANES_H

#include "search/engine.h"

extern const Engine lanes_engine;

#endif
