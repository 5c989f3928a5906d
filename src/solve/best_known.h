/* Puts the solutions and bounds of the components together, and tells the settings' listener of
 * each gain for the whole. Any thread may post. The arrays belong to a pool. */
#ifndef SOLVE_BEST_KNOWN_H
#define SOLVE_BEST_KNOWN_H

#include "search/settings.h"
#include "solve/component.h"

#include <pthread.h>

typedef struct BestKnown {
    const Components *components;
    const CostListener *listener;
    pthread_mutex_t lock;
    Index *assignment;
    int64_t *cost, *bound;           /* of each component; infinite and unbounded at first */
    uint32_t unsolved, unbounded;    /* the components with no cost, and with no bound */
    int64_t total_cost, total_bound; /* as last told */
} BestKnown;

/* Gives the variables outside the components their values, and leaves the others as they are.
 * Returns false when memory runs out. */
bool best_known_init(BestKnown *best, Pool *pool, const Components *components,
                     const CostListener *listener, Index *assignment);

/* The bound of an optimal solution is told with it, so that a run which is stopped on the cost
 * knows that it is the least. */
void best_known_post_solution(BestKnown *best, uint32_t number, const Component *component,
                              const Index *own, bool is_optimal);
void best_known_post_bound(BestKnown *best, uint32_t number, int64_t bound);

/* Whether the whole could gain nothing from a better solution of a component. */
bool best_known_is_content(BestKnown *best, uint32_t number);

#endif
