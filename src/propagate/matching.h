/* Filters cliques by bipartite matching (Régin, 1994): a value stays only if some complete matching
 * uses it. That covers the values that must be taken. The arrays belong to the store's pool. */
#ifndef PROPAGATE_MATCHING_H
#define PROPAGATE_MATCHING_H

#include "propagate/backoff.h"
#include "propagate/store.h"
#include "propagate/value_graph.h"

typedef struct Matching {
    const ValueGraphs *graphs;
    Store *store;
    bool complete_only; /* ignore the value graphs that a decomposition could cut through */
    size_t seen;        /* how much of the trail has woken its value graphs */
    uint32_t *waiting;
    uint32_t waiting_count;
    Backoff *backoff;
    uint32_t *taken; /* for each variable, its value in the latest matching, or NONE */
    uint64_t prunings;

    /* For the value graph at hand, whose variables with a choice left are numbered from 0. */
    uint32_t *open, *queue, *came_from;
    uint32_t *mate; /* of each value; NONE between calls */
    Word *choices;  /* the values of each open variable */
    Word *sets;     /* three sets of values */
} Matching;

/* Every value graph starts out waiting. Returns false when memory runs out. */
bool matching_init(Matching *matching, const ValueGraphs *graphs, Store *store, bool complete_only);

/* Filters waiting value graphs until one prunes. The store must be arc consistent. Returns false on
 * a failure, with the culprits set. */
bool matching_propagate(Matching *matching);

/* To be called after the store was taken back. */
void matching_undo(Matching *matching);

#endif
