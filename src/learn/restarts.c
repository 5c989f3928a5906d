#include "learn/restarts.h"

#include "base/luby.h"
#include "tuning/parameters.h"

/* Each pair of periods, one in either mode, is longer than the pair before. */
static uint64_t period_conflicts(const Restarts *restarts) {
    return (uint64_t)parameters.mode_conflicts * (restarts->switches / 2 + 1);
}

Restarts restarts_start(void) {
    return (Restarts){.next_switch = parameters.mode_conflicts,
                      .next_reduction = parameters.reduction_conflicts};
}

void restarts_note_conflict(Restarts *restarts, uint32_t glue) {
    restarts->conflicts++;
    restarts->recent_glue += (glue - restarts->recent_glue) /
                             (double)MIN(restarts->conflicts, parameters.recent_glue_conflicts);
    restarts->usual_glue += (glue - restarts->usual_glue) /
                            (double)MIN(restarts->conflicts, parameters.usual_glue_conflicts);
}

bool restart_is_due(const Restarts *restarts) {
    const uint64_t since = restarts->conflicts - restarts->last_restart;
    if (restarts->conflicts >= MIN(restarts->next_switch, restarts->next_reduction))
        return true;
    return restarts->stable
               ? since >= (uint64_t)parameters.stable_restart_conflicts *
                              luby(restarts->stable_restarts + 1)
               : since >= parameters.focused_restart_conflicts &&
                     restarts->recent_glue > parameters.restart_margin * restarts->usual_glue;
}

/* The last part of each focused period. */
bool restarts_follow_input_order(const Restarts *restarts) {
    const uint64_t period = period_conflicts(restarts);
    return restarts->uses_input_order && !restarts->stable &&
           restarts->conflicts + period / parameters.input_order_part >= restarts->next_switch;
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
    restarts->next_switch = restarts->conflicts + period_conflicts(restarts);
    return true;
}

void restarts_note_reduction(Restarts *restarts, size_t kept) {
    restarts->is_crowded = kept >= parameters.reduction_literals;
    restarts->growths += restarts->growths < parameters.reduction_growths && !restarts->is_crowded;
    restarts->next_reduction = restarts->conflicts + parameters.reduction_conflicts +
                               (uint64_t)(parameters.reduction_growth * restarts->growths);
}
