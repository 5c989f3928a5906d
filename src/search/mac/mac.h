/* The engine that suits every task: backtracking that maintains arc consistency, with
 * conflict-weighted branching and restarts. */
#ifndef SEARCH_MAC_MAC_H
#define SEARCH_MAC_MAC_H

#include "search/engine.h"

extern const Engine mac_engine;

#endif
