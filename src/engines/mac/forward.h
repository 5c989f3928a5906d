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
    Indices priced;  /* the variables that are in some factor */
    uint32_t *first; /* where each variable has its values in `price` */
    int64_t *price;
    uint32_t *index; /* of each variable; NONE until its value is passed on */
    uint8_t *open;   /* for each factor: its variables whose values are not passed on */
    int64_t paid;    /* the prices of the values that are passed on */
    VEC(Fixing) fixings;
    size_t seen; /* how much of the store's trail has been read */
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
