/* When a learner restarts, forgets and changes its mode. Focused, it restarts whenever its clauses
 * get worse, which suits refutation. Stable, it seldom restarts and steers for the longest
 * conflict-free assignment so far, which suits finding a solution. */
#ifndef SEARCH_LEARN_PACE_H
#define SEARCH_LEARN_PACE_H

#include "base/bits.h"

typedef struct Pace {
    bool impatient;
    bool stable;
    bool has_orderly_spells;
    uint64_t conflicts;
    uint64_t next_switch, next_reduction, last_restart;
    uint32_t switches, reductions, stable_restarts;
    double recent_glue, usual_glue;
} Pace;

Pace pace_start(bool impatient);
void pace_note_conflict(Pace *pace, uint32_t glue);
bool pace_restart_is_due(const Pace *pace);

/* Whether to decide the variables in the order in which they were declared, as a modeller would. */
bool pace_is_orderly(const Pace *pace);

/* At each restart, call the first and then the others, which tell whether their time has come. */
void pace_note_restart(Pace *pace);
bool pace_switches(Pace *pace);
bool pace_reduces(Pace *pace);

#endif
