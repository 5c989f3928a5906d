/* Lists solutions, each once and in constant memory: the cutset by backtracking with arc
 * consistency, and each forest that it leaves with no dead end. */
#ifndef SOLVE_ENUMERATE_H
#define SOLVE_ENUMERATE_H

#include "search/settings.h"
#include "solve/components.h"

/* Given an index for each variable; returns false to stop. Never called by two threads at once. */
typedef struct SolutionListener {
    bool (*take)(void *context, const Index *assignment);
    void *context;
} SolutionListener;

/* Lists the solutions other than `known`, starting near it. If `kept` is given, it lists just one
 * of those that agree on the variables marked there. `known` is a solution, or NULL. The outcome is
 * satisfiable if all were listed, and unknown if the listener stopped it. */
Outcome enumerate_others(const Components *components, const Settings *settings, const bool *kept,
                         const Index *known, const SolutionListener *listener);

#endif
