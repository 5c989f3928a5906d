/* Draws elements of a group of permutations from its generators, by product replacement (Celler,
 * Leedham-Green, Murray, Niemeyer and O'Brien, 1995). Its arrays belong to the pool. */
#ifndef ENGINES_SYMMETRY_ELEMENTS_H
#define ENGINES_SYMMETRY_ELEMENTS_H

#include "base/pool.h"
#include "base/random.h"
#include "engines/symmetry/group.h"

typedef struct Elements {
    uint32_t degree, slots;
    uint32_t *slot;   /* permutations that generate the group */
    uint32_t *walk;   /* a permutation that is multiplied by a slot at each step */
    uint32_t *image;  /* the latest element that was drawn */
    uint32_t *period; /* the length of each point's cycle under that element */
    uint64_t work;
} Elements;

/* For a group with generators. Returns false when memory runs out. */
bool elements_init(Elements *elements, Pool *pool, const Group *group, Random *random);

/* Draws a power of a random element, so that those of low order come often. */
void elements_draw(Elements *elements, Random *random);

#endif
