/* Candidate lists: the values of a free variable, cheapest first, where a priced variable follows
 * it along an edge. Among many values, nearly all the good moves go to one of the first few. */
#ifndef ENGINES_ANNEALING_CANDIDATES_H
#define ENGINES_ANNEALING_CANDIDATES_H

#include "landscape/state.h"

/* Fills in `landscape->candidates`, in its pool. Returns false when memory runs out. */
bool candidates_init(Landscape *landscape, const Objective *costs);

#endif
