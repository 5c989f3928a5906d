/* The paper's method as a neighbourhood: a random cycle cutset keeps its values, and the forest
 * that is left can be optimised in linear time (Kask and Dechter, 1996). The vertices are the
 * variables of the basis. They meet in factors: constraints, joined wherever they share a variable
 * outside the basis, such as the cost of an edge. A zeroed Forests is empty; its owner calls
 * forests_free. */
#ifndef ENGINES_NEIGHBOURHOODS_FORESTS_H
#define ENGINES_NEIGHBOURHOODS_FORESTS_H

#include "engines/neighbourhoods/selection.h"

typedef struct Forests {
    Buckets factors; /* of each variable of the basis */
    uint32_t count;
    uint32_t (*members)[2]; /* the free variables of each factor, or NONE */
    uint32_t *trees;        /* See graph/sets.h. */
    uint32_t *visitor;      /* for each tree: the variable that last came to it */
    uint32_t *entry;        /* for each tree: the member through which its visitor came */
    uint32_t *order;
    Pool pool;
} Forests;

/* To be called whenever the basis has changed. Returns false when memory runs out. */
bool forests_survey(Forests *forests, const Neighbourhood *neighbourhood);

/* Frees up to `size` variables, of which no factor has three and no cycle goes through factors on
 * different pairs. Returns the work. */
uint64_t forests_select(Forests *forests, Neighbourhood *neighbourhood, uint32_t size);

void forests_free(Forests *forests);

#endif
