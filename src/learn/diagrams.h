/* States a table as the paths of its decision diagram, with an atom for each node and for each set
 * of parallel branches (Abío, Gange, Mayer-Eichberger and Stuckey, 2016). Unit propagation on these
 * is arc consistency. A zeroed Diagrams is ready; its owner calls diagrams_free. */
#ifndef LEARN_DIAGRAMS_H
#define LEARN_DIAGRAMS_H

#include "model/diagram.h"
#include "propagate/logic/atoms.h"

typedef struct Diagrams {
    Interner known;         /* This numbers the tuples that were met, by their address. */
    VEC(Diagram *) diagram; /* Each has its diagram here, or NULL. */
    uint64_t encoded;       /* This counts the tables that were stated as diagrams. */
    bool takes_any;         /* Tests want diagrams that save nothing too. */
} Diagrams;

/* NULL unless it is far smaller than the table. It belongs to `diagrams`. */
const Diagram *diagrams_find(Diagrams *diagrams, const Tuples *tuples);
void diagrams_free(Diagrams *diagrams);

/* Returns false when memory runs out. */
bool encode_by_diagram(Atoms *atoms, const Primitive *table, const Diagram *diagram);

#endif
