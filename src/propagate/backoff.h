/* Runs a filter that the search can do without less and less often, while it prunes nothing. */
#ifndef PROPAGATE_BACKOFF_H
#define PROPAGATE_BACKOFF_H

#include "base/bits.h"
#include "tuning/parameters.h"

typedef struct Backoff {
    uint16_t idle;  /* calls that pruned nothing; halved by each that did */
    uint16_t skips; /* wake-ups still to be ignored */
    bool waiting;
} Backoff;

/* Takes a wake-up, and tells whether to run. */
static inline bool backoff_is_due(Backoff *backoff) {
    backoff->waiting = false;
    if (backoff->skips == 0)
        return true;
    backoff->skips--;
    return false;
}

static inline void backoff_note(Backoff *backoff, bool pruned) {
    backoff->idle = (uint16_t)(pruned ? backoff->idle / 2U
                                      : MIN(backoff->idle + 1U, parameters.backoff_skips *
                                                                    parameters.backoff_idle_calls));
    backoff->skips = (uint16_t)(pruned ? 0 : backoff->idle / parameters.backoff_idle_calls);
}

#endif
