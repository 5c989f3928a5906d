/* Puts the solutions and bounds of the components together, and tells the settings' listener of
 * each gain for the whole. Any thread may post. The arrays belong to a pool. */
#ifndef SOLVE_LEDGER_H
#define SOLVE_LEDGER_H

#include "search/settings.h"
#include "solve/component.h"

#include <pthread.h>

typedef struct Ledger {
    const Components *components;
    const CostListener *listener;
    pthread_mutex_t lock;
    Index *assignment;
    int64_t *cost, *bound;           /* of each component; infinite and unbounded at first */
    uint32_t unsolved, unbounded;    /* the components with no cost, and with no bound */
    int64_t total_cost, total_bound; /* as last told */
} Ledger;

/* Gives the variables outside the components their values, and leaves the others as they are.
 * Returns false when memory runs out. */
bool ledger_init(Ledger *ledger, Pool *pool, const Components *components,
                 const CostListener *listener, Index *assignment);

/* The bound of an optimal solution is told with it, so that a run which is stopped on the cost
 * knows that it is the least. */
void ledger_post_solution(Ledger *ledger, uint32_t number, const Component *component,
                          const Index *own, bool is_optimal);
void ledger_post_bound(Ledger *ledger, uint32_t number, int64_t bound);

/* Whether the whole could gain nothing from a better solution of a component. */
bool ledger_is_content(Ledger *ledger, uint32_t number);

#endif
