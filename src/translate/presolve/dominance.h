/* Removes each value that another can replace in every solution, at no greater cost. That keeps the
 * optimum, but not all the solutions that reach it.
 *
 * An inequality, a clause or the objective is hurt by one direction of a variable only; any other
 * primitive locks it both ways (Achterberg, 2007). A variable moves together with the functions of
 * it that its edges define. So of two items in a catalogue, the dearer goes unless it offers more.
 * Only live values and bounds change. */
#ifndef TRANSLATE_PRESOLVE_DOMINANCE_H
#define TRANSLATE_PRESOLVE_DOMINANCE_H

#include "model/network.h"

/* Returns false when memory runs out. */
bool drop_dominated_values(Network *network);

#endif
