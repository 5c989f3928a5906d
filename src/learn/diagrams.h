/* States a table as the paths of its decision diagram, with an atom for each node and for each set
 * of parallel branches (Abío, Gange, Mayer-Eichberger and Stuckey, 2016). Unit propagation on these
 * is arc consistency. A zeroed Diagrams is ready; its owner calls diagrams_free. */
#ifndef LEARN_DIAGRAMS_H
#define LEARN_DIAGRAMS_H

#include "model/diagram.h"
#include "propagate/logic/atoms.h"

typedef struct Diagrams {
    Interner known;         /* the tables that were met, by the address of their tuples */
    VEC(Diagram *) diagram; /* of each known table, or NULL */
    uint64_t encoded;       /* how many tables were stated as diagrams */
    bool takes_any;         /* for tests: a diagram is used even if it saves nothing */
} Diagrams;

/* NULL unless it is far smaller than the table. It belongs to `diagrams`. */
const Diagram *diagrams_find(Diagrams *diagrams, const Tuples *tuples);
void diagrams_free(Diagrams *diagrams);

/* Returns false when memory runs out. */
bool encode_by_diagram(Atoms *atoms, const Primitive *table, const Diagram *diagram);

#endif
