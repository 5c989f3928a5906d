/* The default route: the tree algorithms for a forest, and otherwise a search over the cutset of
 * each component. With an objective it goes on until the solution is proved optimal. */
#ifndef SOLVE_DECIDE_H
#define SOLVE_DECIDE_H

#include "search/settings.h"
#include "solve/components.h"

/* Writes one index for each variable to `assignment` if the network is satisfiable. If there are
 * hints, the structure's graph must be linked. */
Outcome decide_network(const Network *network, const Structure *structure, const Settings *settings,
                       Index *assignment);

/* The same, but unknown once it has taken about `*work`, which it sets to the work done. */
Outcome decide_within_work(const Network *network, const Structure *structure,
                           const Settings *settings, uint64_t *work, Index *assignment);

/* The same, leaving the components for counting or listing. The caller frees them. */
Outcome decide_components(Components *components, const Network *network,
                          const Structure *structure, const Settings *settings, Index *assignment);

#endif
