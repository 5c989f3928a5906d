/* The state of a supposition: what is known in the present round, and the lags that hold. */
#ifndef RECOVER_SUPPOSED_H
#define RECOVER_SUPPOSED_H

#include "graph/structure.h"

/* The amount of a lag that does not exist. Two of them can be added without overflow. */
#define NO_LAG (-2 * MAX_MAGNITUDE)

/* Larger lags, and those on larger values, are passed over, so that a path of them cannot overflow.
 */
#define LARGEST_LAG ((int64_t)1 << 36)

/* to >= from + amount. An end that is NONE stands for 0, which makes the lag a bound. */
typedef struct Lag {
    uint32_t from, to;
    int64_t amount;
} Lag;

typedef VEC(Lag) Lags;

/* Clauses "x = v implies y = v + offset", which are an equation once every v has one. */
typedef struct ValuePairs {
    uint32_t round, y;
    int64_t offset;
    Word covered[2]; /* the first indices of x that have such a clause, or are excluded */
} ValuePairs;

typedef struct Supposition {
    const Network *network;
    const Structure *structure;
    Range *range;      /* of each variable, with nothing supposed */
    bool *is_decision; /* The caller may mark variables that are never to be inferred. */

    /* The primitives to read when a variable becomes known. Those that only one of its indices
     * concerns are under that index's key. */
    uint32_t *first_key;
    Buckets triggers;

    uint32_t round;
    uint32_t *known_in; /* the round in which each variable was last known */
    int64_t *value;
    Indices known;
    Lags lags; /* after supposition_close, none mentions a known variable */
    bool is_refuted;
    ValuePairs *pairs;

    /* The lags that hold with nothing supposed, but for bounds, and their numbers by each end. */
    Lags base;
    Buckets base_from, base_to;

    uint64_t work, most_work;
    Pool pool; /* It also remembers the failure of a VEC. */
} Supposition;

static inline bool is_known(const Supposition *supposition, uint32_t x) {
    return supposition->known_in[x] == supposition->round;
}

/* 1 if a fact is known to hold, -1 if it is known not to, and else 0. */
static inline int32_t supposed_truth(const Supposition *supposition, Fact fact) {
    if (fact.variable != NONE && !is_known(supposition, fact.variable))
        return 0;
    return fact_holds(fact, supposition->value) ? 1 : -1;
}

#endif
