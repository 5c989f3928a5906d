/* Finds the routes of a network, whatever their spelling. */
#ifndef RECOVER_FIND_ROUTING_H
#define RECOVER_FIND_ROUTING_H

#include "recover/routing.h"

/* Finds the largest set of routes, with the arcs priced by `costs`. Returns false when memory runs
 * out. */
bool find_routing(Routing *routing, Pool *pool, Supposition *supposition, const Objective *costs);

#endif
