/* Routes, and the quantities that accumulate along them.
 *
 * All routes make one cycle through the nodes, which the anchors cut up: the copies of a depot. A
 * node that is its own successor is left out. Whatever the spelling, a solution gives such a cycle,
 * and the costs, steps, bins and pairs below hold of it. They need not be all that the network
 * demands. By positions they are read off the middle of the tour, and so are only a guess about the
 * rest. The arrays belong to the pool that they were found in. */
#ifndef RECOVER_ROUTING_H
#define RECOVER_ROUTING_H

#include "recover/supposition.h"

/* The cost of an arc that no solution has. */
#define NO_ARC INT64_MAX

/* The label of a route that an anchor does not settle. */
#define NO_LABEL INT64_MIN

typedef enum RouteSpelling {
    ROUTES_BY_SUCCESSORS,   /* under a circuit */
    ROUTES_BY_PREDECESSORS, /* likewise */
    ROUTES_BY_ARCS,         /* a Boolean for each, with one depot for all the anchors */
    ROUTES_BY_POSITIONS     /* under an allDifferent */
} RouteSpelling;

/* What an arc demands of a quantity, which is p at its tail and q at its head:
 * q >= p + lag, p >= q + back, q >= least, and p in `tail`. */
typedef struct Passage {
    int64_t lag, back, least;
    Range tail;
} Passage;

#define OPEN_PASSAGE ((Passage){NO_LAG, NO_LAG, -MAX_MAGNITUDE, {-MAX_MAGNITUDE, MAX_MAGNITUDE}})

/* A load, a time, or a label that is the same all along a route, such as its vehicle. */
typedef struct Quantity {
    View *at;         /* for each node; a constant where it has no variable of its own */
    Passage *passage; /* for each arc */
    bool is_label;
} Quantity;

/* The stops on a route with this label weigh no more than the capacity. */
typedef struct RouteBin {
    int64_t label, capacity;
    int64_t *weight; /* of each node */
} RouteBin;

/* The demand of a node that ends every run of stops. It outweighs all other demands together. */
#define NO_DEMAND (-(LARGEST_LAG << 14))

/* The demands of stops that follow each other add up to no more than the capacity. */
typedef struct Load {
    int64_t *demand; /* of each node */
    int64_t capacity;
} Load;

typedef enum Tie {
    TIE_TOGETHER, /* The two have the same label. */
    TIE_APART,    /* They have different ones. */
    TIE_BEFORE,   /* On one route, the stop comes before the other; */
    TIE_AFTER     /* or after it. */
} Tie;

typedef struct Partner {
    uint32_t stop, other;
    Tie tie;
} Partner;

typedef struct Routing {
    const Network *network;
    uint32_t nodes; /* 0 if there are no routes */
    RouteSpelling spelling;
    /* By successors or predecessors, each node has a view. By positions, each position has a
     * variable, and each node a value, but for a last one that stands before the first position if
     * the tour is open. By arcs, each has a fact, which is true between two anchors. */
    const View *views;
    const uint32_t *position;
    const int64_t *value;
    uint32_t positions;
    const Fact *fact;

    int64_t *cost; /* of each arc; with `fixed_cost`, they add up to the priced terms */
    int64_t fixed_cost;
    bool *is_priced; /* for each variable: the costs account for its terms */
    bool prices_all; /* They do for every term. */
    bool *is_anchor;
    Quantity *quantities;
    uint32_t quantity_count;

    const View *label;                   /* of each node; NULL if there is no such quantity */
    int64_t *label_after, *label_before; /* of the route that each anchor opens, and closes */
    RouteBin *bins;
    uint32_t bin_count;
    Load *loads;
    RouteBin *shifts; /* the bins that loads imply, where each vehicle has its own anchors */
    uint32_t load_count, shift_count;
    bool is_proved; /* All this is no guess, and the cycle passes an anchor. */
    Partner *partners;
    Buckets partners_of; /* each stop */
} Routing;

/* Writes the successor of each node in a solution, which has a value for each variable. */
void routing_read(const Routing *routing, const int64_t *values, uint32_t *next);

/* By positions: the node that a solution has at one. */
uint32_t routing_node_at(const Routing *routing, const int64_t *values, uint32_t position);

static inline size_t arc_between(const Routing *routing, uint32_t tail, uint32_t head) {
    return (size_t)tail * routing->nodes + head;
}

/* A loop is no arc. */
static inline bool routing_has_arc(const Routing *routing, uint32_t from, uint32_t to) {
    return from != to && routing->cost[arc_between(routing, from, to)] != NO_ARC;
}

static inline bool must_visit(const Routing *routing, uint32_t node) {
    return routing->cost[arc_between(routing, node, node)] == NO_ARC;
}

/* The least by which a quantity grows along an arc, be it by a lag or by the ranges. */
static inline int64_t least_rise(const Passage *passage) {
    return MAX(passage->lag, passage->least - passage->tail.high);
}

/* The least that a quantity is at a stop that comes first, and the most at one that comes last. */
Range route_end_limits(const Routing *routing, const Quantity *quantity, uint32_t stop);

/* That an arc is taken. Positions have no such fact. */
Fact routing_arc_fact(const Routing *routing, uint32_t tail, uint32_t head);

#endif
