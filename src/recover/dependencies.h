/* Which variables are free, and which follow from those. It is only a guess at what the model
 * means, and no answer rests on it. The constraints are numbered with the primitives first, and
 * then the edges. Read-only; the arrays belong to a pool. */
#ifndef RECOVER_DEPENDENCIES_H
#define RECOVER_DEPENDENCIES_H

#include "graph/hypergraph.h"

/* A Boolean that follows all the constraints in which it comes last: a gate, or a reified sum. */
#define DEFINED_JOINTLY (NONE - 1)

/* The index of one column of a table, or one end of an edge, for each assignment of the others.
 * Their indices are the digits of its place, the first column's being the highest. */
typedef struct Lookup {
    uint32_t column;
    const uint32_t *index; /* NONE where there is none; NULL if it is no function */
} Lookup;

typedef struct Dependencies {
    Hypergraph scopes; /* its owner frees this, even after a failure */
    uint32_t *order;   /* of the variables; a follower comes after all that it follows */
    uint32_t *rank;    /* in that order */
    uint32_t *definer; /* for each variable: a constraint, DEFINED_JOINTLY, or NONE if it is free */
    uint32_t *follower; /* for each constraint: the variable that follows it, or NONE */
    Lookup *lookup;     /* for each constraint */
    uint32_t *group; /* for each free variable: an allDifferent that its moves keep true, or NONE */
    uint32_t *free;
    uint32_t free_count;
} Dependencies;

/* The variables that are marked as `given`, which may be NULL, are free whatever could define them.
 * Returns false when memory runs out. */
bool dependencies_build(Dependencies *dependencies, Pool *pool, const Network *network,
                        const bool *given);

/* For each variable, whether others determine it, which makes it a poor one to branch on. Gates do
 * not count: they are often the better choice. NULL when memory runs out. */
bool *find_followers(Pool *pool, const Network *network);

/* NULL for an edge. */
static inline const Primitive *primitive_numbered(const Network *network, uint32_t c) {
    return c < network->primitives.count ? &network->primitives.items[c] : NULL;
}

static inline uint32_t arc_numbered(const Network *network, uint32_t c) {
    return 2 * (c - (uint32_t)network->primitives.count);
}

#endif
