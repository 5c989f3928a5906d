/* Renumbers the variables of a network in the order in which its edges mention them. Modellers
 * write related constraints together, so neighbours then lie together in memory, which matters once
 * a network outgrows the caches. */
#ifndef MODEL_RENUMBER_H
#define MODEL_RENUMBER_H

#include "model/network.h"

/* Returns the old number of each variable, in the network's pool. When memory runs out it returns
 * NULL, and the network is only fit to be freed. */
const uint32_t *network_renumber(Network *network);

#endif
