/* A loaded file: its network, and the way back to the cells and constraints as written. An Instance
 * owns all that it points to; its owner calls instance_free. */
#ifndef TRANSLATE_INSTANCE_H
#define TRANSLATE_INSTANCE_H

#include "model/network.h"
#include "translate/presolve/scopes.h"
#include "xcsp/pairs.h"

typedef struct Instance {
    Variables variables;
    Pairs pairs; /* the binary tables that became edges at once, as written */
    Tape tape;   /* all the other constraints, as written */
    Network network;
    uint64_t constraints; /* as written: each row of a group and each window of a slide counts */
    bool maximises;       /* so the network's cost is the objective negated */

    /* A binary instance has the cell of each variable here, or NULL if the numbers agree. The
     * variable of a hole has one value and no edge. */
    const uint32_t *cell;
    bool had_cycle; /* before its edges were moved, which may have left it none */

    /* Only a wider instance has the rest. */
    const View *view;      /* of each cell; NULL if it was taken as binary */
    View cost;             /* of a variable that follows from the cost, or else a constant */
    Network tables;        /* just the edges that are not on the tape, over the declared domains */
    bool is_binary_forest; /* as written, it is one, but its matrices would be large */
} Instance;

void instance_free(Instance *instance);

/* Works out the value of each cell from that of each variable. */
void instance_cell_values(const Instance *instance, const int64_t *of_variables, int64_t *of_cells);

/* The last two arrays have an entry for every variable of the network, and for one more. */
typedef struct Hints {
    const int64_t *of_cells; /* as given, or ANY_VALUE */
    int64_t *values;         /* what those make of the variables */
    Index *indices;          /* for the network's `hints` */
} Hints;

/* Turns values of cells into hints, which belong to the pool. A cell that has ANY_VALUE, or a value
 * outside its domain, gives no hint. Returns false when memory runs out. */
bool instance_hints(const Instance *instance, const int64_t *of_cells, Pool *pool, Hints *hints);

/* Marks as kept the variables that determine the named cells, and as hidden those of the other
 * cells. Both arrays start out false. */
void instance_mark_variables(const Instance *instance, const bool *named, bool *kept, bool *hidden);

static inline Originals instance_originals(const Instance *instance) {
    return (Originals){(uint32_t)instance->variables.domain.count, instance->constraints,
                       &instance->tape, &instance->tables};
}

/* The cell that a variable is, or NONE if it was added. */
static inline uint32_t instance_cell(const Instance *instance, uint32_t variable) {
    if (variable >= instance->variables.domain.count)
        return NONE;
    return instance->cell ? instance->cell[variable] : variable;
}

static inline bool instance_follows_cost(const Instance *instance, uint32_t cell) {
    return !view_is_constant(instance->cost) && !view_is_constant(instance->view[cell]) &&
           instance->view[cell].variable == instance->cost.variable;
}

static inline bool instance_is_hole(const Instance *instance, uint32_t variable) {
    return instance_cell(instance, variable) != NONE &&
           !instance->variables.domain.items[instance_cell(instance, variable)];
}

#endif
