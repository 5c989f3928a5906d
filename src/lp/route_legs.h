/* The recovered routes as a tour. */
#ifndef LP_ROUTE_LEGS_H
#define LP_ROUTE_LEGS_H

#include "lp/tours.h"

void add_routes(Tours *tours, Atoms *atoms);

/* Takes the costs of the arcs from the row under construction, and returns their constant. */
int64_t subtract_route_costs(Lp *lp, const Tour *tour);

void add_route_rows(Lp *lp, const Tour *tour);

#endif
