/* The reduced decision diagram of a table: a layered graph whose paths are its tuples, and in which
 * equal sets of suffixes are one node (Cheng and Yap, 2010). A table that a modeller has written
 * out from a rule shrinks by orders of magnitude. Its owner calls diagram_free, whatever the
 * outcome. */
#ifndef TRANSLATE_PRESOLVE_DIAGRAM_H
#define TRANSLATE_PRESOLVE_DIAGRAM_H

#include "base/intern.h"
#include "model/tuples.h"

enum { MOST_LAYERS = 32 };

/* An index of a layer's column, and the node of the next layer that it leads to. */
typedef struct Branch {
    uint32_t index, node;
} Branch;

/* The key of a node is its branches, in the order of their indices. The first layer has one node,
 * unless the table is empty, and the last leads to node 0. */
typedef struct Diagram {
    Interner layer[MOST_LAYERS];
    uint64_t branches;
} Diagram;

/* For up to MOST_LAYERS columns. Stars are written out, so each assignment has one path at most.
 * Returns false if there would be more than `most_branches`, if stars make it take long, or if
 * memory runs out. */
bool diagram_build(Diagram *diagram, const Tuples *tuples, uint64_t most_branches);
void diagram_free(Diagram *diagram);

#endif
