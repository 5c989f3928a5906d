/* One component as a network of its own, which borrows domains, relations and tuples from the
 * whole. */
#ifndef SOLVE_COMPONENT_H
#define SOLVE_COMPONENT_H

#include "solve/components.h"

/* Its owner calls component_free, even after a failure. */
typedef struct Component {
    Network network;
    Structure structure;
    Arcs arcs;                /* only if it has a cycle */
    const uint32_t *original; /* the number of each variable in the whole */
    uint32_t size;            /* its variables, without the total that may follow them */
    bool borrowed;            /* It is the whole, so it owns none of the arrays. */
} Component;

/* With `with_total`, a component that is no forest gets the total of its objective, for a search to
 * bound. Returns false when memory runs out. */
bool component_extract(Component *component, const Components *components, uint32_t number,
                       bool with_total);

/* Writes its share of an assignment of the whole, and the total that goes with it. */
void component_project(const Component *component, const Index *whole, Index *own);

void component_free(Component *component);

#endif
