/* The cost, restated as a bound plus weighted literals, the softs. In every solution that is better
 * than the incumbent, and with each counter as low as its clauses allow, the cost is the bound plus
 * the weights of the true softs, and of those still to be made. Zero a Softs, call softs_start, and
 * at the end softs_free. Everything here is for the root of the learner, and a lack of memory is
 * noted in its clauses. */
#ifndef ENGINES_CORES_SOFTS_H
#define ENGINES_CORES_SOFTS_H

#include "learn/learner.h"

/* A soft may be one step of a number: a term of the objective, or a counter of the true softs of a
 * core. The next step cannot be true without it, so that is made only when this one has been in a
 * core. */
typedef struct Soft {
    Literal literal;
    int64_t weight;
    uint32_t number; /* while its next step is still to be made; else NONE */
} Soft;

typedef struct Number {
    View view;      /* a constant for a counter */
    int64_t value;  /* of the latest step */
    int64_t weight; /* of each step of a counter */
    uint32_t first; /* in `literals`, of a counter's inputs, which its latest column follows */
    uint32_t size;  /* the number of inputs; 0 for a term */
} Number;

typedef struct Softs {
    Learner *learner;
    int64_t bound;
    VEC(Soft) list;
    VEC(Number) numbers;
    Indices literals;
    Indices waiting; /* the numbers whose next step is due */
} Softs;

void softs_start(Softs *softs, Learner *learner);

/* Takes in a core: places in the list, of softs of which one at least is true. */
void softs_relax(Softs *softs, const Indices *core);

/* Makes the steps that are due, and drops the softs with no weight left. Tells whether any were
 * due. */
bool softs_extend(Softs *softs);

void softs_free(Softs *softs);

#endif
