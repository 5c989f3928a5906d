/* When a learner restarts, forgets and changes its mode. Focused, it restarts whenever its clauses
 * get worse, which suits refutation. Stable, it seldom restarts and steers for the longest
 * conflict-free assignment so far, which suits finding a solution. */
#ifndef LEARN_RESTARTS_H
#define LEARN_RESTARTS_H

#include "base/bits.h"

typedef struct Restarts {
    bool stable;
    bool uses_input_order;
    bool is_crowded; /* The last reduction kept too many literals. */
    uint64_t conflicts;
    uint64_t next_switch, next_reduction, last_restart;
    uint32_t switches, stable_restarts;
    uint32_t growths; /* of the interval between reductions */
    double recent_glue, usual_glue;
} Restarts;

Restarts restarts_start(void);
void restarts_note_conflict(Restarts *restarts, uint32_t glue);
bool restart_is_due(const Restarts *restarts);

/* Whether to decide the variables in the order in which they were declared, as a modeller would. */
bool restarts_follow_input_order(const Restarts *restarts);

/* At each restart, call both. The second tells whether the mode has changed. */
void restarts_note_restart(Restarts *restarts);
bool restarts_switch_mode(Restarts *restarts);

/* Plans the next reduction, after one that has kept so many literals. */
void restarts_note_reduction(Restarts *restarts, size_t kept);

#endif
