/* The steps of bucket elimination (Dechter, 1999) on a network without its budgets. Each makes a
 * table, from two earlier ones or by eliminating a variable from one, and the last has no variable
 * left. The arrays belong to a pool. */
#ifndef ENGINES_ELIMINATION_STEPS_H
#define ENGINES_ELIMINATION_STEPS_H

#include "engines/elimination/budgets.h"

typedef struct Scope {
    uint32_t size;
    const uint32_t *variables; /* in rising order */
} Scope;

typedef struct EliminationStep {
    uint32_t input[2];   /* earlier steps, or NONE */
    uint32_t eliminated; /* NONE for a join */
    Scope bag, scope;    /* the variables that it goes through, and those of its table */
    /* It checks these: the primitives by their numbers, and after them the edges. */
    const uint32_t *constraints;
    uint32_t constraint_count;
    uint32_t slots; /* of each series in its table */
} EliminationStep;

typedef struct Steps {
    const Network *network;
    const bool *hidden; /* NULL if no variable is */
    Budgets budgets;
    VEC(EliminationStep) list; /* Its owner frees this. */
    double work;               /* about what they take, if no series has more than one limb */
} Steps;

/* Returns false if there is no order in which they are all small enough, or memory runs out. The
 * total of an objective is left out. */
bool steps_plan(Steps *steps, Pool *pool, const Network *network, const bool *hidden);

static inline bool is_hidden(const Steps *steps, uint32_t x) {
    return steps->hidden && steps->hidden[x];
}

/* The assignments of the hidden variables of a scope, or of the others. */
static inline double scope_cells(const Steps *steps, Scope scope, bool of_hidden) {
    double cells = 1;
    for (uint32_t i = 0; i < scope.size; i++)
        cells *= is_hidden(steps, scope.variables[i]) == of_hidden
                     ? steps->budgets.of_variable[scope.variables[i]].count
                     : 1;
    return cells;
}

#endif
