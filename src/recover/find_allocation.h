/* Finds whether a network is an allocation, and if so its rows and couplings. */
#ifndef RECOVER_FIND_ALLOCATION_H
#define RECOVER_FIND_ALLOCATION_H

#include "recover/allocation.h"

/* Returns false when memory runs out. */
bool find_allocation(Allocation *allocation, Pool *pool, Supposition *supposition,
                     const Objective *costs);

#endif
