/* A full assignment, with the violation of each constraint and what the open move has changed.
 * violation.h reads it, and landscape.h changes it. */
#ifndef LANDSCAPE_STATE_H
#define LANDSCAPE_STATE_H

#include "recover/dependencies.h"

/* The states are numbered as the constraints of dependencies.h, and then come the gates. */
enum {
    STATE_EDGE = PRIMITIVE_KIND_COUNT,
    /* A Boolean that follows several constraints. The two halves of the sum count those that demand
     * its lower and its higher value, and the violation is the demands that it does not meet. */
    STATE_GATE,
    /* One of those constraints, less its Boolean. Its violation is 1 while it makes its demand, and
     * counts only through the gate. */
    STATE_DEMAND,
    /* A sum that lets one of its facts be true. The low half counts those that are, and the high
     * half adds up their variables, so that it names the one. */
    STATE_AT_MOST_ONE
};

typedef struct ConstraintState {
    int64_t sum;        /* a linear sum, a count of true facts or repeats, or a place in a lookup */
    int64_t violation;  /* 0 if the constraint holds */
    float weight, base; /* of a unit of violation, now and at first */
    uint32_t follower;  /* a variable or NONE; for a demand, the state of its gate */
    uint8_t kind;
    bool touched;    /* The open move has changed it. */
    bool wants_high; /* A demand is for the higher value of its gate. */
} ConstraintState;

/* Whether the sum counts the repeats among values or rows. */
static inline bool counts_repeats(const ConstraintState *state) {
    return state->kind == PRIMITIVE_ALL_DIFFERENT || state->kind == PRIMITIVE_DISTINCT_VECTORS;
}

/* The sum of a state's constraint itself. */
static inline int64_t plain_sum(const ConstraintState *state) {
    return state->kind == STATE_AT_MOST_ONE ? key_low((uint64_t)state->sum) : state->sum;
}

/* Only a high half can wrap round. */
static inline void add_to_sum(ConstraintState *state, int64_t amount) {
    state->sum = (int64_t)((uint64_t)state->sum + (uint64_t)amount);
}

static inline int64_t demand_unit(bool wants_high) {
    return (int64_t)1 << 32 * wants_high;
}

typedef enum Bearing {
    BEARS_BY_VALUE,
    BEARS_BY_INDEX,
    BEARS_BY_FACT,
    BEARS_IF_PICKED /* An item of an element matters only while the element picks it. */
} Bearing;

/* How a variable bears on a constraint. */
typedef struct Occurrence {
    int64_t factor; /* the scale, stride or weight; 0 where the sum is not concerned */
    /* The offset, the fact's value, the row of a distinct vector, or a key of the variable that
     * picks and of the index at which it does. */
    int64_t number;
    uint32_t constraint;
    uint8_t bearing, test;
} Occurrence;

/* What some kinds of primitive keep beside their sum. */
typedef struct Extra {
    /* How often each value of an allDifferent, or each hash of a row, occurs, by its low bits. Two
     * that share those are taken for equal, which can only hide a solution. */
    uint32_t *count;
    uint64_t mask;
    uint64_t *hash;         /* of each row of distinct vectors */
    struct LoadStep *steps; /* See loads.h. */
} Extra;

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
    uint64_t *hash; /* of a row, or NULL */
    uint64_t old;   /* the hash before the move */
} Recount;

typedef struct Landscape {
    const Network *network;
    Dependencies dependencies;
    int64_t *value;
    uint32_t *index; /* of a listed variable */
    ConstraintState *state;
    uint32_t states;
    uint32_t *gate; /* for each variable: its state if it follows jointly, or NONE */
    Extra **extra;  /* for each primitive, or NULL */
    /* The keys are the variables, and after them their indices. A fact x = v or x != v is kept
     * under its index, so that a move visits only those on the value that it leaves and the one
     * that it takes. Each key's occurrences start at its entry here, and end at the next. */
    uint32_t *first;
    uint32_t *first_key; /* for each variable: the key of its index 0, or NONE if it has none */
    Occurrence *occurrence;
    uint32_t *successors;  /* scratch, for the nodes of a circuit */
    uint32_t **candidates; /* for each variable: its indices, cheapest first, or NULL */

    uint32_t *violated, *place; /* the violated constraints, and each one's place among them */
    uint32_t violated_count;

    Word *due;       /* the ranks of the followers that must look again */
    Word *due_words; /* the words of `due` that are not empty */
    uint32_t due_count, least_due;
    Reading *readings; /* as they were before this move */
    uint32_t reading_count;
    VEC(Setting) settings;
    VEC(Recount) recounts;
    uint64_t work;
    bool failed;
    Pool pool;
} Landscape;

/* The ends of a variable's live values, found quickly if it has just two. */
static inline Range two_values(const Network *network, uint32_t x) {
    const Domain *const domain = network->domain[x];
    return domain->size == 2 ? (Range){domain->least, domain_greatest(domain)}
                             : network_range(network, x);
}

/* The constraint has x as a view. */
static inline const Occurrence *occurrence_in(const Landscape *landscape, uint32_t x, uint32_t c) {
    const Occurrence *occurrence = landscape->occurrence + landscape->first[x];
    while (occurrence->constraint != c)
        occurrence++;
    return occurrence;
}

static inline Setting setting_now(const Landscape *landscape, uint32_t x) {
    return (Setting){landscape->value[x], x, landscape->index[x]};
}

/* The index is NONE if a listed variable has no such value. */
static inline Setting setting_at(const Network *network, uint32_t x, int64_t value) {
    return (Setting){value, x,
                     network_is_bounded(network, x) ? 0 : domain_index(network->domain[x], value)};
}

static inline int64_t view_now(const Landscape *landscape, View view) {
    return view_value(view, landscape->value);
}

#endif
