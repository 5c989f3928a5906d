/* A machine with setup times as a tour through its usages. Its legs are new atoms, which say which
 * usage directly follows which. Their gaps, from the first start on, must fit before the finish. */
#ifndef LP_MACHINE_LEGS_H
#define LP_MACHINE_LEGS_H

#include "lp/tours.h"

void add_machines(Tours *tours, Atoms *atoms, Linears *linears);

void add_machine_row(Lp *lp, const Tour *tour, const Shop *shop);

#endif
