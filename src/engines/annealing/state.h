/* A full assignment, with the violation of each constraint and what the open move has changed.
 * violation.h reads it, and landscape.h changes it. */
#ifndef ENGINES_ANNEALING_STATE_H
#define ENGINES_ANNEALING_STATE_H

#include "base/heap.h"
#include "search/dependencies.h"

/* The state of one constraint. */
typedef struct ConstraintState {
    int64_t sum; /* of a linear one; the true facts of a clause; the repeats of an allDifferent */
    int64_t violation;  /* 0 exactly if it holds */
    float weight, base; /* of a unit of violation: now, and at first */
    uint8_t kind;       /* PRIMITIVE_KIND_COUNT for an edge */
    bool touched;       /* by this move */
} ConstraintState;

/* How a variable bears on a constraint: as a view, or through a fact. */
typedef struct Occurrence {
    int64_t factor; /* the scale, or the weight; 0 where the sum is not concerned */
    int64_t number; /* the offset, or the fact's value */
    uint32_t constraint;
    uint8_t test;
    bool is_fact;
} Occurrence;

/* How often each value of an allDifferent is taken, by its low bits. */
typedef struct ValueCounts {
    uint32_t *count;
    uint64_t mask;
} ValueCounts;

typedef struct Reading {
    int64_t sum, violation;
    uint32_t constraint;
} Reading;

typedef struct Setting {
    int64_t value;
    uint32_t variable, index;
} Setting;

typedef struct Recount {
    uint32_t *left, *joined;
} Recount;

typedef struct Successor {
    const Primitive *circuit; /* NULL for a variable that is in none */
    uint32_t node;
} Successor;

typedef struct Tours {
    Successor *of;             /* for each variable */
    uint32_t *next, *previous; /* scratch space, for the nodes of one circuit */
} Tours;

typedef struct Landscape {
    const Network *network;
    Dependencies dependencies;
    int64_t *value;
    uint32_t *index; /* of a listed variable */
    ConstraintState *state;
    ValueCounts *value_counts; /* for each primitive */
    Buckets by_variable;
    Occurrence *occurrence;
    Tours tours;
    uint32_t **candidates; /* for each variable: its indices, cheapest first, or NULL */

    uint32_t *violated, *place; /* the constraints that are, and each one's place among them */
    uint32_t violated_count;

    Heap due; /* the ranks of the followers that must look again */
    bool *is_due;
    Reading *readings; /* as they were before this move */
    uint32_t reading_count;
    VEC(Setting) settings;
    VEC(Recount) recounts;
    uint64_t work;
    bool failed;
    Pool pool;
} Landscape;

static inline bool is_live_value(const Network *network, uint32_t x, int64_t value) {
    if (network_is_bounded(network, x))
        return value >= network->bounds[x].low && value <= network->bounds[x].high &&
               domain_contains(network->domain[x], value);
    const uint32_t a = domain_index(network->domain[x], value);
    return a != NONE && bit_test(network_live(network, x), a);
}

#endif
