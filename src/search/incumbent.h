/* The best solution so far of a network with an objective, and the best bound, as threads share
 * them. The arrays belong to a pool. */
#ifndef SEARCH_INCUMBENT_H
#define SEARCH_INCUMBENT_H

#include "model/network.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct Incumbent {
    const Network *network;
    pthread_mutex_t lock; /* around the assignment */
    Index *assignment;
    _Atomic int64_t cost;  /* COST_INFINITE while there is none */
    _Atomic int64_t bound; /* no solution costs less */
} Incumbent;

/* One search's copy. Before there is a solution, it has the index that the objective favours. */
typedef struct Guide {
    Index *index; /* of each variable, or NO_PREFERENCE; NULL if there is no objective */
    int64_t cost;
} Guide;

/* Both return false when memory runs out. */
bool incumbent_init(Incumbent *incumbent, Pool *pool, const Network *network);
bool guide_init(Guide *guide, Pool *pool, const Network *network, const Objective *objective);

/* Takes a solution if it is better, and tells whether it was. */
bool incumbent_offer(Incumbent *incumbent, const Index *assignment);

/* Notes that no solution that is better than the incumbent costs less than `bound`. */
void incumbent_raise_bound(Incumbent *incumbent, int64_t bound);

/* Copies a solution that is better than the guide's, and tells whether there was one. */
bool guide_follow(Guide *guide, Incumbent *incumbent);

static inline int64_t incumbent_cost(const Incumbent *incumbent) {
    return atomic_load(&incumbent->cost);
}

#endif
