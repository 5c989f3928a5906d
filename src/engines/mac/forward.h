/* Partial forward checking on costs (Freuder and Wallace, 1992). A factor with one open variable
 * puts its costs on that variable's values, and each variable must pay for its cheapest. So the
 * bound counts costs between fixed and open variables, which the sum of the terms cannot see. A
 * zeroed Forward does nothing; its owner calls forward_free. */
#ifndef ENGINES_MAC_FORWARD_H
#define ENGINES_MAC_FORWARD_H

#include "engines/mac/factors.h"

/* A variable whose value has been passed on, and the length of the store's trail by then. */
typedef struct Fixing {
    uint32_t variable;
    size_t mark;
} Fixing;

typedef struct Forward {
    Store *store;
    View total;
    Factors factors;
    Buckets factors_of;
    Indices priced;  /* These variables are in some factor. */
    uint32_t *first; /* This is where each has its values in `price`. */
    int64_t *price;
    uint32_t *index; /* It is NONE until the variable's value is passed on. */
    uint8_t *open;   /* Each factor has so many such variables. */
    int64_t paid;    /* This is by the others. */
    VEC(Fixing) fixings;
    size_t seen; /* So much of the store's trail has been read. */
    uint64_t prunings;
} Forward;

/* For a store at its root. Returns false when memory runs out. */
bool forward_init(Forward *forward, Store *store, const Task *task);
void forward_free(Forward *forward);

/* Returns false on a failure, with the culprits set. */
bool forward_propagate(Forward *forward);

/* To be called before the store goes back to a mark. */
void forward_undo(Forward *forward, size_t mark);

#endif
