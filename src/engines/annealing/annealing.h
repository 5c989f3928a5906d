/* Local search over wider constraints, in spells of repair and of simulated annealing. It moves the
 * free variables, lets the others follow, and weighs the violations against the cost. It can find
 * solutions, but prove nothing. */
#ifndef ENGINES_ANNEALING_ANNEALING_H
#define ENGINES_ANNEALING_ANNEALING_H

#include "search/engine.h"

extern const Engine annealing_engine;

#endif
