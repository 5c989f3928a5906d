/* Carries solutions, costs and counts from the solver to the printer. No solution passes unchecked.
 * Zero a Results, and set its first two fields. It lasts until the program ends. */
#ifndef CLI_RESULTS_H
#define CLI_RESULTS_H

#include "check/verify.h"
#include "cli/printer.h"
#include "translate/load.h"

#include <gmp.h>

typedef struct Results {
    Printer *printer;
    const Instance *instance;
    Hints start;                /* zeroed if there is none */
    const bool *kept;           /* the variables of the projection, or NULL */
    const Catalogue *catalogue; /* Only a core needs it. */
    Error error;
    bool has_cost;
    int64_t cost; /* in the network's terms, at the last improvement */
    uint64_t printed;
    double next_bound; /* the time before which another lower bound is not worth its digits */
    Integers of_variables, of_cells;
    Verifier verifier;
    Text text;
    void *reserve; /* Under a memory limit, it saves room for checking and writing. */
} Results;

/* To be called before the search. */
void results_set_aside_memory(Results *results);

/* A SolutionListener; with an objective, for optimal solutions. An assignment with stand-ins gives
 * a solution for each value that they stand for. Returns false once enough are printed, or with the
 * error set. */
bool results_take_solution(void *context, const Index *assignment);

/* A CostListener. */
void results_take_improvement(void *context, const Index *assignment, int64_t cost);
void results_take_dual_bound(void *context, int64_t bound);

/* A StartListener. */
void results_take_start(void *context, const Index *assignment);

/* A CoreListener. */
void results_take_core(void *context, const Indices *units, bool is_minimal);

/* A BoundListener. */
void results_take_bound(void *context, const mpz_t bound);

bool results_take_count(Results *results, const mpz_t count);

#endif
