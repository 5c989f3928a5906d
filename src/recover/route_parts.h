/* The steps of find_routing, in their order. A failure is left in the pool. */
#ifndef RECOVER_ROUTE_PARTS_H
#define RECOVER_ROUTE_PARTS_H

#include "recover/routing.h"

typedef struct RouteFinder {
    Routing *routing;
    Pool *pool;
    Supposition *supposition;
    /* By positions, a quantity may have a variable for each position, and none for a node. These
     * are at the first position, and at the two on which arcs are supposed. */
    struct PositionalPorts {
        uint32_t first, tail, head;
    } * positional;    /* for each quantity; `head` is NONE in the usual kind */
    uint32_t *port_of; /* for each variable: a node at which it is a quantity, or NONE */
} RouteFinder;

/* Each sets the nodes and the spelling, and marks the decisions, or else changes nothing. */
void find_circuit(RouteFinder *finder);
void find_arcs(RouteFinder *finder);
void find_positions(RouteFinder *finder);

/* A whole round of the supposition. It is false if the arc is impossible. */
bool suppose_arc(const RouteFinder *finder, uint32_t tail, uint32_t head);

/* Finds the variables of the quantities, and turns the routes round if that makes them grow. */
void find_quantities(RouteFinder *finder);

/* What the arc that is supposed demands of a quantity. */
Passage find_passage(const RouteFinder *finder, uint32_t quantity, uint32_t tail, uint32_t head);

/* Finds the labels of the routes, and the bins and pairs on those. */
void find_labels(RouteFinder *finder);

/* Finds the loads and the shifts. */
void find_loads(RouteFinder *finder);

/* The tail of the link on which arcs are supposed, far from both ends of a tour by positions. */
static inline uint32_t middle_position(const Routing *routing) {
    return (routing->positions - 1) / 2;
}

#endif
