#include "learn/restarts.h"

#include "base/luby.h"

enum {
    FIRST_MODE_CONFLICTS = 1000,
    REDUCTION_CONFLICTS = 1000,
    REDUCTION_GROWTH = 100,
    /* Reductions move no further apart past either of these, so that memory levels off. */
    MOST_GROWTHS = 200,
    MOST_KEPT_LITERALS = 1500000,
    FOCUSED_RESTART_CONFLICTS = 30,
    STABLE_RESTART_CONFLICTS = 512,
    RECENT_CONFLICTS = 32,
    USUAL_CONFLICTS = 8192,
    IMPATIENCE = 200
};

#define RESTART_MARGIN 1.1

static uint64_t after(const Restarts *restarts, uint64_t conflicts) {
    return restarts->conflicts + (restarts->impatient ? conflicts / IMPATIENCE : conflicts);
}

/* Each pair of periods, one in either mode, is longer than the pair before. */
static uint64_t period_conflicts(const Restarts *restarts) {
    return (uint64_t)FIRST_MODE_CONFLICTS * (restarts->switches / 2 + 1);
}

Restarts restarts_start(bool impatient) {
    Restarts restarts = {.impatient = impatient};
    restarts.next_switch = after(&restarts, FIRST_MODE_CONFLICTS);
    restarts.next_reduction = after(&restarts, REDUCTION_CONFLICTS);
    return restarts;
}

void restarts_note_conflict(Restarts *restarts, uint32_t glue) {
    restarts->conflicts++;
    restarts->recent_glue +=
        (glue - restarts->recent_glue) / (double)MIN(restarts->conflicts, RECENT_CONFLICTS);
    restarts->usual_glue +=
        (glue - restarts->usual_glue) / (double)MIN(restarts->conflicts, USUAL_CONFLICTS);
}

bool restart_is_due(const Restarts *restarts) {
    const uint64_t since = restarts->conflicts - restarts->last_restart;
    if (restarts->conflicts >= MIN(restarts->next_switch, restarts->next_reduction))
        return true;
    return restarts->stable
               ? since >= (uint64_t)STABLE_RESTART_CONFLICTS * luby(restarts->stable_restarts + 1)
               : since >= FOCUSED_RESTART_CONFLICTS &&
                     restarts->recent_glue > RESTART_MARGIN * restarts->usual_glue;
}

/* The last quarter of each focused period. */
bool restarts_follow_input_order(const Restarts *restarts) {
    const uint64_t period = after(restarts, period_conflicts(restarts)) - restarts->conflicts;
    return restarts->uses_input_order && !restarts->stable &&
           restarts->conflicts + period / 4 >= restarts->next_switch;
}

void restarts_note_restart(Restarts *restarts) {
    restarts->last_restart = restarts->conflicts;
    restarts->stable_restarts += restarts->stable;
}

bool restarts_switch_mode(Restarts *restarts) {
    if (restarts->conflicts < restarts->next_switch)
        return false;
    restarts->stable = !restarts->stable;
    restarts->switches++;
    restarts->next_switch = after(restarts, period_conflicts(restarts));
    return true;
}

void restarts_note_reduction(Restarts *restarts, size_t kept) {
    restarts->growths += restarts->growths < MOST_GROWTHS && kept < MOST_KEPT_LITERALS;
    restarts->next_reduction =
        after(restarts, REDUCTION_CONFLICTS + (uint64_t)REDUCTION_GROWTH * restarts->growths);
}
