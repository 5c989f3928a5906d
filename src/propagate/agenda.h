/* Which filters watch each variable, and which wait to run. The arrays are in the store's pool. */
#ifndef PROPAGATE_AGENDA_H
#define PROPAGATE_AGENDA_H

#include "propagate/backoff.h"
#include "propagate/queue.h"
#include "propagate/rule.h"

typedef struct Agenda {
    Propagation *filter;
    uint32_t count;
    Backoff *backoff;
    uint8_t *priority;
    Buckets watchers;  /* of each variable's kinds of event */
    uint32_t *operand; /* of each watcher, or NONE if any event concerns its rule */
    Queue waiting[PRIORITY_COUNT];
} Agenda;

/* Finds the rules for each primitive that is not marked in `encoded`, which may be NULL, and tracks
 * the bounds that they use. All start out waiting. Returns false when memory runs out. */
bool agenda_init(Agenda *agenda, Store *store, const bool *encoded);

/* The next filter to run, or NONE. */
uint32_t agenda_next(Agenda *agenda);

void agenda_clear(Agenda *agenda);

static inline bool agenda_watches(const Agenda *agenda, uint32_t x, uint32_t events) {
    for (; events; events &= events - 1)
        if (bucket_size(&agenda->watchers, EVENT_KINDS * x + word_first(events)) > 0)
            return true;
    return false;
}

/* Returns the number of watchers. */
static inline uint32_t agenda_wake(Agenda *agenda, Store *store, uint32_t x, uint32_t events) {
    uint32_t visited = 0;
    for (; events; events &= events - 1) {
        const uint32_t key = EVENT_KINDS * x + word_first(events);
        const uint32_t *const watchers = bucket_items(&agenda->watchers, key);
        const uint32_t *const operand = agenda->operand + agenda->watchers.first[key];
        const uint32_t count = bucket_size(&agenda->watchers, key);
        for (uint32_t i = 0; i < count; i++) {
            const Propagation *const filter = &agenda->filter[watchers[i]];
            if (agenda->backoff[watchers[i]].waiting ||
                (operand[i] != NONE && !filter->was_cut_short &&
                 !filter->rule->is_concerned(store, filter, operand[i])))
                continue;
            agenda->backoff[watchers[i]].waiting = true;
            /* On a large network, the cache misses of the filters that wake together overlap. */
            __builtin_prefetch(filter->views);
            __builtin_prefetch(&filter->primitive->tuples);
            queue_push(&agenda->waiting[agenda->priority[watchers[i]]], watchers[i]);
        }
        visited += count;
    }
    return visited;
}

#endif
