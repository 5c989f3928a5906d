/* Looks for a solution that some symmetry maps to itself (Heule and Walsh, 2010). The variables of
 * each cycle then act as one, so the search is far smaller, and many designs have such a solution.
 * A failure proves nothing. A zeroed Invariants has nothing to try; its owner calls
 * invariants_free. */
#ifndef ENGINES_SYMMETRY_INVARIANT_H
#define ENGINES_SYMMETRY_INVARIANT_H

#include "engines/symmetry/elements.h"
#include "search/task.h"

/* What has been tried with the symmetries of one cycle structure, which are mostly conjugate. */
typedef struct Class {
    uint32_t tries, refutations;
    uint64_t work;
} Class;

typedef struct Invariants {
    Task *task;
    Random random;
    Elements elements;
    uint32_t *variable, *index; /* of each value of the coloured graph */
    uint32_t *first;            /* each variable's first value, and then where the last ends */
    bool *is_kept;              /* for each value, under the element at hand */
    uint64_t *pairs;
    Interner structures; /* numbered as the classes */
    VEC(Class) classes;
    uint32_t chances; /* So many more draws may bring nothing that is open. */
    Tally tally;      /* of the small searches */
    Pool pool;
} Invariants;

/* For a task with no objective. Returns false when memory runs out. */
bool invariants_init(Invariants *invariants, Task *task, const ColouredGraph *coloured,
                     const Group *group, uint64_t seed);

/* As `run` in Engine. It is never unsatisfiable. */
Outcome invariants_run(Invariants *invariants, uint64_t *work, Index *assignment);

void invariants_free(Invariants *invariants);

#endif
