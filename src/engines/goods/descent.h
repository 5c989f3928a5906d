/* TreeTracker-2 generalised from one parent value to the assignment of a separator. It assigns a
 * cluster, then solves or counts each child's subtree once for each assignment of its separator,
 * and leaves the cluster's trees to the tree algorithms.
 *
 * A record is sound because, with a separator assigned, whatever was pruned below it follows from
 * that assignment alone. So restart nogoods, values refuted by other searches, and cliques that
 * could straddle two subtrees are all kept out of this search. */
#ifndef ENGINES_GOODS_DESCENT_H
#define ENGINES_GOODS_DESCENT_H

#include "engines/goods/plan.h"
#include "engines/goods/records.h"
#include "model/outcome.h"
#include "propagate/choice.h"
#include "propagate/propagator.h"
#include "search/task.h"
#include "tree/count.h"

/* What a subtree's result is. In each case it is 0 if there is no solution. */
typedef enum Aim {
    AIM_SOLUTION, /* 1; a cluster is left at its first success */
    AIM_COUNT,
    AIM_OPTIMUM /* the least cost, shifted to be positive */
} Aim;

/* A cluster that is being searched. */
typedef struct Frame {
    uint32_t cluster;
    uint32_t child;       /* the next to be absorbed */
    uint32_t blocked;     /* the child that has just failed, or NONE */
    size_t choices, mark; /* the lengths of `choices` and the trail on entry */
    mpz_t sum;            /* over the assignments of the cluster so far */
    Product product;      /* over the children of this assignment so far */
    int64_t cost;         /* of this assignment and its children so far */
} Frame;

typedef enum Phase { PHASE_ASSIGN, PHASE_CHILDREN, PHASE_RETREAT } Phase;

/* Its owner calls descent_free, even if descent_init failed, and does not move it. */
typedef struct Descent {
    const Task *task;
    const Plan *plan;
    Aim aim;
    Buckets terms_of; /* each variable, for an optimum */
    Propagator propagator;
    Records records;
    Tree tree;
    TreeCounter counter;
    mpz_t tree_count;
    uint64_t *weight;
    VEC(Frame) frames;
    size_t initialised_frames;
    VEC(Choice) choices;
    Phase phase;
    Index *solution;       /* unless counting: each cluster's values at its latest success */
    uint32_t **solved_for; /* for each cluster: the key of its latest success, or NULL */
    RecordKey key;         /* the latest made */
    uint64_t *passed;      /* for each variable: the latest pick that found it free */
    uint64_t picks;
    uint64_t counts[STAT_COUNT];
} Descent;

/* Returns false when memory runs out. */
bool descent_init(Descent *descent, const Task *task, const Plan *plan, Aim aim);
void descent_free(Descent *descent);

/* Starts on the subtree of a cluster whose separator is assigned. The store may have a queue. */
void descent_start(Descent *descent, uint32_t cluster);

/* Goes on until the store's work reaches the limit. At the end the store is as it was at first. */
Outcome descent_run(Descent *descent, uint64_t limit);

/* The solutions counted so far. The caller may take them, by setting this to 0. */
static inline mpz_ptr descent_count(const Descent *descent) {
    return descent->frames.items[0].sum;
}

/* After a successful decision on the root, fills in the clusters that goods let it skip. */
Outcome descent_instantiate(Descent *descent, Index *assignment);

#endif
