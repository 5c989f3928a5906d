/* Routes under change. For each stop it keeps the least that each quantity can be there, and the
 * most that the rest of its route allows, so that a place for another stop is tried in constant
 * time (Vidal, Crainic, Gendreau and Prins, 2013). Changes can be undone. The arrays belong to a
 * pool. */
#ifndef ENGINES_SEQUENCING_FLEET_H
#define ENGINES_SEQUENCING_FLEET_H

#include "recover/routing.h"

/* The stops between one anchor and the next. It is numbered by the first. */
typedef struct Route {
    uint32_t end;   /* the anchor that closes it */
    int64_t label;  /* or NO_LABEL */
    uint32_t *bins; /* those of that label */
    uint32_t bin_count;
    uint32_t faults;
    bool is_touched;
} Route;

typedef struct Relink {
    uint32_t node, next, route;
} Relink;

typedef struct Fleet {
    const Routing *routing;
    uint32_t nodes;
    const int64_t *cost; /* of each arc, or NO_ARC */
    uint32_t *next;      /* A stop that is left out is its own. */
    uint32_t *previous;
    uint32_t *route_of; /* NONE for a stop that is left out */
    Route *route;
    uint32_t *anchors, anchor_count;

    const Passage **passages; /* of the quantities that are no labels */
    uint32_t quantities;
    int64_t *earliest, *latest; /* node by node, for each of those */
    int64_t *load;              /* of each bin */
    uint32_t *place;            /* of each stop in its route */
    uint32_t *bins, *owner; /* the routes' lists of bins, end to end; and the route of each bin */
    bool has_ties;          /* There are labels or partners. */

    int64_t distance; /* the cost of the arcs, with the loops of the stops that may be left out */
    uint32_t faults;  /* the impossible arcs between different nodes, and those of the routes */

    Relink *journal;
    uint32_t journal_count;
    bool *is_noted;
    uint32_t *touched, touched_count; /* routes */
    uint64_t work;
} Fleet;

/* Leaves every stop out, and puts the anchors in a ring. Returns false when memory runs out. */
bool fleet_init(Fleet *fleet, Pool *pool, const Routing *routing, const int64_t *cost);

/* Takes up successors that were written from outside. */
void fleet_load(Fleet *fleet);

/* Each leaves the summaries of its routes stale, until fleet_refresh. */
void fleet_remove(Fleet *fleet, uint32_t stop);
void fleet_insert(Fleet *fleet, uint32_t stop, uint32_t after);

/* Makes `head` the successor of `tail`: within a route by reversing the stops from the old
 * successor up to it, and between two by exchanging their ends. It must be a stop, and not before
 * `tail`. */
void fleet_reconnect(Fleet *fleet, uint32_t tail, uint32_t head);

void fleet_refresh(Fleet *fleet, uint32_t route);
void fleet_refresh_touched(Fleet *fleet);

/* Whether a stop that is left out would fit after a node, as far as the summaries tell. */
bool fleet_admits(const Fleet *fleet, uint32_t stop, uint32_t after);

/* Each ends a move. */
void fleet_keep(Fleet *fleet);
void fleet_undo(Fleet *fleet);

static inline int64_t fleet_cost(const Fleet *fleet, uint32_t tail, uint32_t head) {
    return fleet->cost[(size_t)tail * fleet->nodes + head];
}

static inline bool fleet_has(const Fleet *fleet, uint32_t node) {
    return fleet->route_of[node] != NONE;
}

#endif
