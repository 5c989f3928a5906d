/* What a network means: its routes, or else its schedule, or else its bins and choices, read from
 * the primitives after presolve, so that the spelling of the file no longer matters. Read-only once
 * found; its owner calls recovered_free. */
#ifndef RECOVER_RECOVER_H
#define RECOVER_RECOVER_H

#include "recover/allocation.h"
#include "recover/routing.h"
#include "recover/shop.h"

typedef struct Recovered {
    Routing routing;
    Shop shop;
    Allocation allocation;
    uint64_t work; /* that finding them took */
    Pool pool;
} Recovered;

/* A quick test that is true of every network in which there is something to find. */
bool may_have_structure(const Network *network);

/* `costs` is the objective, in the terms that it really has. NULL when memory runs out. */
Recovered *recover(const Network *network, const Structure *structure, const Objective *costs);
static inline bool recovered_any(const Recovered *recovered) {
    return recovered->routing.nodes > 0 || recovered->shop.operations > 0 ||
           recovered->allocation.options > 0;
}

/* Takes NULL too. */
void recovered_free(Recovered *recovered);

#endif
