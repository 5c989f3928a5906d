/* Tabu search for graph colouring, over partial colourings that have no conflict (PartialCol:
 * Blöchliger and Zufferey, 2008). It suits a network whose edges all say that their ends differ,
 * however they were written. Where the largest value is to be minimised, it tries for one colour
 * fewer than the best solution has.
 *
 * Models break the symmetry of the colours by narrowing some domains, which would trap a local
 * search. So it ignores the domains, and renames the colours at the end to fit them. */
#ifndef ENGINES_COLOURING_COLOURING_H
#define ENGINES_COLOURING_COLOURING_H

#include "search/engine.h"

extern const Engine colouring_engine;

#endif
