/* The default route: TreeTracker-2 for a forest, and otherwise a search over the cutset of each
 * component. */
#ifndef SOLVE_DECIDE_H
#define SOLVE_DECIDE_H

#include "search/settings.h"
#include "solve/components.h"

/* Writes one index for each variable to `assignment` if the network is satisfiable. */
Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       uint32_t *assignment);

/* The same, leaving the components for counting or listing. The caller frees them. */
Outcome decide_components(Components *components, const Network *network,
                          const Structure *structure, const Settings *settings,
                          uint32_t *assignment);

#endif
