/* The engines, one for each folder here. search/engine.h has their interface. */
#ifndef ENGINES_ENGINES_H
#define ENGINES_ENGINES_H

#include "search/engine.h"

/* The engine that suits every task: backtracking that maintains arc consistency, with
 * conflict-weighted branching and restarts. */
extern const Engine mac_engine;

/* The engine for small, dense or random networks: forward checking with all the domains packed into
 * a few vectors. It takes the cubes of the task's split, which threads share. */
extern const Engine lanes_engine;

/* The engine for structured networks that make other searches repeat themselves: it learns a clause
 * from each conflict, and jumps back to where that clause prunes. */
extern const Engine learning_engine;

/* The engine for networks that fall apart at small separators; see descent.h. It gives up at once
 * where the decomposition promises no more than the cutset does. */
extern const Engine goods_engine;

/* The engine for large satisfiable networks with little structure: local search that repairs one
 * violated edge at a time, after Rosin's unweighted scheme (2014). It can never refute. */
extern const Engine walk_engine;

/* Tabu search for graph colouring, over partial colourings that have no conflict (PartialCol:
 * Blöchliger and Zufferey, 2008). It suits a network whose edges all say that their ends differ,
 * however they were written. Where the largest value is to be minimised, it tries for one colour
 * fewer than the best solution has.
 *
 * Models break the symmetry of the colours by narrowing some domains, which would trap a local
 * search. So it ignores the domains, and renames the colours at the end to fit them. */
extern const Engine colouring_engine;

/* Local search over wider constraints, in periods of repair and of simulated annealing. It moves
 * the free variables, lets the others follow, and weighs the violations against the cost. It can
 * find solutions, but prove nothing. */
extern const Engine annealing_engine;

/* Raises the bound on the cost from below by OLL (Andres and others, 2012): it assumes that no term
 * costs, and each set of terms that cannot all be free raises the bound. It suits sums of narrow
 * terms. */
extern const Engine cores_engine;

/* Raises the bound on the cost from below, by assuming that the total is low and refuting that. It
 * suits the objectives that `cores` does not. */
extern const Engine probes_engine;

/* Branch and cut inside a search that learns. At each node the linear program is solved, its
 * multipliers are used exactly (see lp/aggregation.h), and the next decision cuts its point off.
 * Where the point is whole, the learner completes it. */
extern const Engine relaxation_engine;

/* Gaussian elimination on what the constraints say about the parities of their variables. It
 * refutes a system that has no solution, and where one has few, it tries each with a learner. */
extern const Engine parity_engine;

/* A few dives by priority rules, with propagation and next to no backtracking. On a large instance
 * they give a good solution at once, where a general search would start from a bad one, or take
 * long to find any. The engine retires when its dives stop gaining. */
extern const Engine greedy_engine;

/* Large neighbourhood search, in which a neighbourhood is an instance of its own. It keeps the best
 * solution's values outside a neighbourhood, propagates, and has the ordinary route improve what is
 * left, component by component. So a search there costs the size of the neighbourhood, and the work
 * that it is given repays the one pass over the whole. */
extern const Engine neighbourhoods_engine;

/* Finds the symmetries of a task, and uses them in two ways: it breaks them for the other searches,
 * and it looks for a solution that is itself symmetric. */
extern const Engine symmetry_engine;

/* Searches over the orders and choices of routes, schedules and allocations, and derives the loads
 * and times. What was not recovered is judged as `annealing` would, so a side constraint only slows
 * it. */
extern const Engine sequencing_engine;

/* Bounds the cost of routes by a dynamic program over the sets of nodes that a path has visited
 * (Held and Karp, 1962; Dumas and others, 1995). The tighter the windows and the orders, the fewer
 * the sets, so it suits just the routes on which the linear program is weak. */
extern const Engine subsets_engine;

/* Bounds costs on the pairs of a permutation by dual ascent (see ascent/pair_costs.h), and on a
 * short one branches until the bound is exact. */
extern const Engine ascent_engine;

/* The engine for a tree or a narrow network under a few long sums. It eliminates the variables one
 * by one, with a least cost for each partial sum, in time that grows with the range of the sums. */
extern const Engine elimination_engine;

#endif
