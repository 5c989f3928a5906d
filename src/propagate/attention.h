/* Runs a filter that the search can do without less and less often, while it prunes nothing. */
#ifndef PROPAGATE_ATTENTION_H
#define PROPAGATE_ATTENTION_H

#include "base/bits.h"

enum { IDLE_CALLS_PER_SKIP = 8, MOST_SKIPS = 500 };

typedef struct Attention {
    uint16_t idle;  /* calls that pruned nothing; halved by each that did */
    uint16_t skips; /* wake-ups still to be ignored */
    bool waiting;
} Attention;

/* Takes a wake-up, and tells whether to run. */
static inline bool attention_is_due(Attention *attention) {
    attention->waiting = false;
    if (attention->skips == 0)
        return true;
    attention->skips--;
    return false;
}

static inline void attention_note(Attention *attention, bool pruned) {
    attention->idle =
        (uint16_t)(pruned ? attention->idle / 2
                          : MIN(attention->idle + 1, MOST_SKIPS * IDLE_CALLS_PER_SKIP));
    attention->skips = pruned ? 0 : attention->idle / IDLE_CALLS_PER_SKIP;
}

#endif
