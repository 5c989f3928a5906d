/* Bounds on the cells, from propagating a draft that leaves some constraints out. */
#ifndef TRANSLATE_PRESOLVE_TIGHTEN_H
#define TRANSLATE_PRESOLVE_TIGHTEN_H

#include "model/network.h"
#include "model/outcome.h"

/* Writes the range of each cell, given its view in a finished network. The outcome is unsatisfiable
 * if propagation fails, and unknown otherwise. */
Outcome tighten_cells(Network *network, const View *views, uint32_t cells, Range *bounds);

#endif
