/* Keeps the store and the atoms of its linked variables in step, in both directions.
 *
 * When the store explains, each move of a bound is an event with a true literal of its own, so that
 * conflict analysis sees nothing but literals. That literal is borrowed until the event is undone,
 * unless a learned clause keeps it. So a wide variable costs atoms only for the bounds that are
 * learned about. Its owner calls channel_free, even if channel_init failed. */
#ifndef PROPAGATE_LOGIC_CHANNEL_H
#define PROPAGATE_LOGIC_CHANNEL_H

#include "propagate/logic/atoms.h"

typedef struct Event {
    int64_t old, now;
    uint32_t slot;
    uint32_t previous; /* of that slot, or NONE */
    uint32_t change;
    Literal literal; /* implies `now` */
} Event;

typedef struct Channel {
    Atoms *atoms;
    size_t mirrored;   /* how much of the store's trail is in the atoms */
    uint32_t absorbed; /* how much of the literals' trail is in the store */
    VEC(Event) events;
    uint32_t *latest; /* the event of each slot, or NONE */
    int64_t *start;   /* what each slot is in the network */
    Indices borrowed; /* the atom for each position of `events`; 0 if there is none yet */
} Channel;

bool channel_init(Channel *channel, Atoms *atoms);
void channel_free(Channel *channel);

/* Both return false on a conflict, which is then set in the clauses. */
bool channel_mirror(Channel *channel);
bool channel_absorb(Channel *channel);

/* To be called once the store and the literals are taken back. */
void channel_undo(Channel *channel);

/* The weakest literal that an event made true, and that makes its slot at least `value`; or NONE if
 * there is only the borrowed one. */
Literal channel_find_literal(const Channel *channel, const Event *event, int64_t value);

/* Makes the borrowed atom of an event a bound for good. Its literal stays as it is. */
void channel_keep(Channel *channel, uint32_t event);

#endif
