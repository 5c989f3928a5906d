/* The engine that suits every task: backtracking that maintains arc consistency, with
 * conflict-weighted branching and restarts. */
#ifndef ENGINES_MAC_MAC_H
#define ENGINES_MAC_MAC_H

#include "search/engine.h"

extern const Engine mac_engine;

#endif
