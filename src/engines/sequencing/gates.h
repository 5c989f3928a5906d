/* Anneals over the sets of open gates, such as depots, without moving any item. Each row with an
 * upper limit gets a multiplier, each choice takes its cheapest open option under those, and
 *
 *     bound = prices of the gates + cheapest options - multipliers * room in the rows.
 *
 * Steps of the multipliers raise the bound, so most sets are ruled out after a few. It only guides
 * the search. The arrays belong to the annealer's pool. */
#ifndef ENGINES_SEQUENCING_GATES_H
#define ENGINES_SEQUENCING_GATES_H

#include "engines/sequencing/picks.h"

typedef struct GateSet {
    bool *is_closed;
    double *multiplier;
    uint32_t *cheapest; /* option of each choice under those */
    double bound;
} GateSet;

typedef struct Gates {
    Picks *picks;
    uint32_t *charged, charged_count; /* the gates that have a price, or count in a quota */
    bool *is_charged;
    bool has_quota;
    bool *is_quota;    /* for each row: it is on gates alone, as a number of depots is */
    bool *is_limit;    /* for each row: it has an upper limit, and no option lowers it */
    double least_bulk; /* that the choices add to all those rows together */
    GateSet now, next;
    double picked_bound;            /* of the gates that the picks have open */
    uint32_t *gate_of;              /* for each row: a gate that all its options open, or NONE */
    double *room, *excess, *stride; /* scratch, for each row */
} Gates;

/* Returns false when memory runs out. */
bool gates_init(Gates *gates, Picks *picks);

/* Goes on from the gates that the picks have open, less any that are past a quota. */
void gates_follow(Gates *gates);

/* Writes an option for each choice under the present set: its cheapest, or else its pick, where
 * that is open and has the same price. */
void gates_propose(const Gates *gates, uint32_t *options);

/* Draws a change, and keeps it if the bound is at most so much higher. Tells whether the set is
 * then better than that of the picks. */
bool gates_step(Gates *gates, double allowance);

#endif
