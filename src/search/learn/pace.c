#include "search/learn/pace.h"

enum {
    FIRST_MODE_CONFLICTS = 1000,
    REDUCTION_CONFLICTS = 1000,
    REDUCTION_GROWTH = 100,
    FOCUSED_RESTART_CONFLICTS = 30,
    STABLE_RESTART_CONFLICTS = 512,
    RECENT_CONFLICTS = 32,
    USUAL_CONFLICTS = 8192,
    IMPATIENCE = 200
};

#define RESTART_MARGIN 1.1

static uint64_t after(const Pace *pace, uint64_t conflicts) {
    return pace->conflicts + (pace->impatient ? conflicts / IMPATIENCE : conflicts);
}

Pace pace_start(bool impatient) {
    Pace pace = {.impatient = impatient};
    pace.next_switch = after(&pace, FIRST_MODE_CONFLICTS);
    pace.next_reduction = after(&pace, REDUCTION_CONFLICTS);
    return pace;
}

void pace_note_conflict(Pace *pace, uint32_t glue) {
    pace->conflicts++;
    pace->recent_glue +=
        (glue - pace->recent_glue) / (double)MIN(pace->conflicts, RECENT_CONFLICTS);
    pace->usual_glue += (glue - pace->usual_glue) / (double)MIN(pace->conflicts, USUAL_CONFLICTS);
}

/* The i-th term, from 1, of 1 1 2 1 1 2 4 ... (Luby, Sinclair and Zuckerman, 1993). */
static uint32_t luby(uint32_t i) {
    while ((i & (i + 1)) != 0)
        i -= (1U << word_last(i)) - 1;
    return (i + 1) / 2;
}

bool pace_restart_is_due(const Pace *pace) {
    const uint64_t since = pace->conflicts - pace->last_restart;
    if (pace->conflicts >= MIN(pace->next_switch, pace->next_reduction))
        return true;
    return pace->stable
               ? since >= (uint64_t)STABLE_RESTART_CONFLICTS * luby(pace->stable_restarts + 1)
               : since >= FOCUSED_RESTART_CONFLICTS &&
                     pace->recent_glue > RESTART_MARGIN * pace->usual_glue;
}

/* The last quarter of each focused spell. */
bool pace_is_orderly(const Pace *pace) {
    const uint64_t spell =
        after(pace, (uint64_t)FIRST_MODE_CONFLICTS * (pace->switches / 2 + 1)) - pace->conflicts;
    return pace->has_orderly_spells && !pace->stable &&
           pace->conflicts + spell / 4 >= pace->next_switch;
}

void pace_note_restart(Pace *pace) {
    pace->last_restart = pace->conflicts;
    pace->stable_restarts += pace->stable;
}

bool pace_switches(Pace *pace) {
    if (pace->conflicts < pace->next_switch)
        return false;
    pace->stable = !pace->stable;
    pace->next_switch = after(pace, (uint64_t)FIRST_MODE_CONFLICTS * (++pace->switches / 2 + 1));
    return true;
}

bool pace_reduces(Pace *pace) {
    if (pace->conflicts < pace->next_reduction)
        return false;
    pace->next_reduction =
        after(pace, REDUCTION_CONFLICTS + (uint64_t)REDUCTION_GROWTH * ++pace->reductions);
    return true;
}
