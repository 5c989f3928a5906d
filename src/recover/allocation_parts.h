/* The steps of find_allocation. A failure is left in the pool. */
#ifndef RECOVER_ALLOCATION_PARTS_H
#define RECOVER_ALLOCATION_PARTS_H

#include "base/intern.h"
#include "recover/allocation.h"
#include "recover/dependencies.h"

/* A coupling of a choice, before they are grouped. */
typedef struct LooseCoupling {
    uint32_t choice;
    Coupling coupling;
} LooseCoupling;

typedef VEC(LooseCoupling) LooseCouplings;

typedef struct AllocationFinder {
    Allocation *allocation;
    Pool *pool;
    Supposition *supposition;
    Dependencies dependencies;
    uint32_t *gate_of; /* for each variable, or NONE */
    LooseCouplings costs, conflicts;
    Interner tables; /* Each has its copy in the pool as its value. */
    Integers cells;
    uint64_t cell_count;
} AllocationFinder;

/* Each tells whether two choices alone bear on the term, or on the constraint of that number. */
bool couple_by_cost(AllocationFinder *finder, const Objective *costs, uint32_t term);
bool couple_by_constraint(AllocationFinder *finder, uint32_t c);

void group_couplings(AllocationFinder *finder, LooseCouplings *loose, Couplings *couplings);

/* The choice that determines a variable which is no gate, or NONE. */
static inline uint32_t choice_over(const AllocationFinder *finder, uint32_t x) {
    const uint32_t choice = finder->allocation->modes.of_variable[x].choice;
    return choice == NONE || finder->allocation->is_gate[choice] ? NONE : choice;
}

#endif
