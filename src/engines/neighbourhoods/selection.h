/* Picks the variables that may change. The arrays belong to a pool. */
#ifndef ENGINES_NEIGHBOURHOODS_SELECTION_H
#define ENGINES_NEIGHBOURHOODS_SELECTION_H

#include "base/random.h"
#include "engines/neighbourhoods/nearness.h"
#include "search/task.h"

typedef enum Selection {
    SELECTION_RANDOM,
    SELECTION_SEGMENTS, /* neighbours in the order of declaration: a row, a period, a job */
    SELECTION_LINKED,   /* neighbours by the constraints */
    SELECTION_COSTLY,   /* the same, around a term that costs */
    SELECTION_VALUES,   /* those with like values */
    SELECTION_NEARBY,   /* by the structure that was recovered; see nearness.h */
    SELECTION_COUNT
} Selection;

typedef struct Neighbourhood {
    const Task *task;
    Random *random;
    uint32_t *basis; /* the variables whose values decide the others, in order */
    uint32_t basis_size;
    bool *in_basis;
    bool *is_cost; /* Holding a variable that only measures the cost would leave nothing to gain. */
    bool *is_free;
    uint32_t *reached; /* the variables that are marked as free, also outside the basis */
    uint32_t reached_count, freed;
    uint64_t *keys;
    Nearness nearness;
} Neighbourhood;

/* Returns false when memory runs out. The caller fills in the basis. */
bool neighbourhood_init(Neighbourhood *neighbourhood, Pool *pool, Task *task, Random *random);

void neighbourhood_clear_basis(Neighbourhood *neighbourhood);

/* The variable must not be in the basis yet. */
void neighbourhood_extend_basis(Neighbourhood *neighbourhood, uint32_t x);

/* The first leaves no variable free, and the second frees one. */
void neighbourhood_hold_all(Neighbourhood *neighbourhood);
void neighbourhood_release(Neighbourhood *neighbourhood, uint32_t x);

/* The variable of a term that is not at its cheapest, if a few tries find one. NONE if the cost has
 * no terms. */
uint32_t neighbourhood_draw_costly(const Neighbourhood *neighbourhood, const Index *solution);

/* Frees about `size` variables of the basis, which must not be empty. Returns the work. */
uint64_t neighbourhood_select(Neighbourhood *neighbourhood, Selection selection, uint32_t size,
                              const Index *solution);

#endif
