/* Automorphisms of a coloured graph, as permutations of its values. This is the only place that
 * knows nauty (McKay and Piperno, 2014). One thread at a time may have a group, and that thread
 * calls group_free. A zeroed Group is trivial. */
#ifndef ENGINES_SYMMETRY_GROUP_H
#define ENGINES_SYMMETRY_GROUP_H

#include "engines/symmetry/coloured_graph.h"

typedef struct Group {
    struct schreierlevel *chain;
    struct permnodestruct *ring;
    uint32_t degree, generators;
    Indices images; /* the generators, one after another, as far as there is room */
    uint64_t work;
} Group;

/* Returns NULL, or else the name of the library's file, which did not load. */
const char *group_load(void);

/* Finds as much of the group as that work allows, once the library is loaded. Returns false when
 * memory runs out. */
bool group_find(Group *group, const ColouredGraph *coloured, uint64_t most_work);

/* For a group with generators: the least value in the orbit of each, under those elements that fix
 * the given values. A few of them may be missed. The array lasts until the next call. */
const int32_t *group_orbits(Group *group, int32_t *fixed, uint32_t count);

void group_free(Group *group);

#endif
