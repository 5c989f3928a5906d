/* A decomposition, laid out for search. In each cluster the search assigns the variables that are
 * in the cutset or in a separator; the others form trees. Read-only; it belongs to a pool. */
#ifndef ENGINES_GOODS_PLAN_H
#define ENGINES_GOODS_PLAN_H

#include "graph/decompose.h"
#include "graph/structure.h"

typedef struct Plan {
    Decomposition decomposition; /* cluster 0 is the root */
    bool *branched;              /* for each variable */
    bool *separating;            /* for each variable: whether it is in a separator */
    Forest forest;               /* of the variables that are not branched */
    /* Of each cluster: its children, its branched variables, and the positions of its roots. */
    Buckets children, variables, trees;
    bool pays; /* false if the cutset alone bounds the search better; there is one cluster then */
    float bag_bits; /* the logarithm of the assignments of the largest bag */
} Plan;

/* The decomposition of any network. */
bool decompose_network(Decomposition *decomposition, Pool *pool, const Network *network,
                       const Structure *structure);

/* Whether the bags bound the search better than the cutset does. */
bool decomposition_pays(const Decomposition *decomposition, const Network *network,
                        const Structure *structure, bool *pays, float *bag_bits);

/* For a connected network. With `decomposed` false, no decomposition is tried. All return false
 * when memory runs out. */
bool plan_build(Plan *plan, Pool *pool, const Network *network, const Structure *structure,
                bool decomposed);

#endif
