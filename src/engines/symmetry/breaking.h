/* Breaks symmetry for the searches that prove. It grows the top of a search tree in which each node
 * keeps one value of a variable from each orbit, under the symmetries that fix the choices above
 * (Roney-Dougal, Gent, Kelsey and Linton, 2004). Every solution has an image that the tree keeps,
 * so the other values go on the task's board as nogoods. Local search never sees them. */
#ifndef ENGINES_SYMMETRY_BREAKING_H
#define ENGINES_SYMMETRY_BREAKING_H

#include "engines/symmetry/group.h"
#include "search/task.h"

/* For a group with generators, which is charged the work. Returns false when memory runs out. */
bool break_symmetry(Task *task, const ColouredGraph *coloured, Group *group);

#endif
