/* Breaks symmetry for the searches that prove. It grows the top of a search tree in which each node
 * keeps one value of a variable from each orbit, under the symmetries that fix the choices above
 * (Roney-Dougal, Gent, Kelsey and Linton, 2004). Every solution has an image that the tree keeps,
 * so the other values go on the task's board as nogoods. Local search never sees them. */
#ifndef ENGINES_SYMMETRY_SYMMETRY_H
#define ENGINES_SYMMETRY_SYMMETRY_H

#include "search/engine.h"

extern const Engine symmetry_engine;

#endif
