#include "propagate/logic/channel.h"

#include "propagate/bounds.h"

#include <assert.h>

bool channel_init(Channel *channel, Atoms *atoms) {
    const size_t slots = atoms->store->explaining ? 2 * (size_t)atoms->network->variables : 0;
    *channel = (Channel){.atoms = atoms};
    if (!POOL_ARRAY(&atoms->clauses->pool, channel->latest, slots + 2) ||
        !POOL_ARRAY(&atoms->clauses->pool, channel->start, slots + 2))
        return false;
    for (size_t slot = 0; slot < slots; slot += 2) {
        const Range range = network_range(atoms->network, (uint32_t)(slot / 2));
        channel->start[slot] = range.low;
        channel->start[slot + 1] = -range.high;
    }
    fill_none(channel->latest, slots + 2);
    return true;
}

void channel_free(Channel *channel) {
    VEC_FREE(channel->events);
    VEC_FREE(channel->borrowed);
}

/* A change of the store, as the reason for the literals that follow from it. */
typedef struct News {
    uint32_t number;
    Word now;
    Reason reason;
} News;

static News news_of(const Store *store, uint32_t number) {
    if (!store->explaining)
        return (News){number, store->words[store->trail.items[number].at], REASON_DOMAIN};
    const Effect *const effect = &store->effects.items[number];
    if (effect->cause.source == SOURCE_LITERAL)
        return (News){number, effect->now, binary_reason(negated(effect->cause.operand))};
    return (News){number, effect->now,
                  effect->cause.source == SOURCE_DOMAIN ? REASON_DOMAIN : REASON_CHANGE};
}

static bool mirror_values(const Atoms *atoms, const Change *change, News news) {
    const Store *const store = atoms->store;
    const uint32_t x = change->variable;
    const uint32_t base = (change->at - store->offset[x]) * WORD_BITS;
    uint32_t left = change->size;
    for (Word rest = change->bits & ~news.now; rest; rest &= rest - 1, left--)
        if (!clauses_imply(atoms->clauses, negated(atoms_equal(atoms, x, base + word_first(rest))),
                           news.reason, news.number))
            return false;
    atoms->clauses->work += 4 * (uint64_t)(change->size - left);
    return left > 1 || clauses_imply(atoms->clauses, atoms_equal(atoms, x, store_first(store, x)),
                                     REASON_DOMAIN, 0);
}

static bool add_event(Channel *channel, uint32_t slot, int64_t old, News news) {
    Atoms *const atoms = channel->atoms;
    const uint32_t number = (uint32_t)channel->events.count;
    Event event = {old, (int64_t)news.now, slot, channel->latest[slot], news.number, 0};
    if (!VEC_RESERVE(channel->events, number + 1) ||
        (channel->borrowed.count == number && !VEC_PUSH(channel->borrowed, 0)))
        return false;
    if (is_binary(news.reason)) {
        event.literal = negated(news.reason / 2);
    } else {
        if (channel->borrowed.items[number] == 0) {
            const uint32_t atom = atom_of(atoms_new(atoms, 1));
            if (atoms->clauses->failed)
                return false;
            atoms->meaning.items[atom] = (Meaning){number, NONE, ATOM_EVENT, false};
            channel->borrowed.items[number] = atom;
        }
        event.literal = 2 * channel->borrowed.items[number] + (~slot & 1); /* as a bound has it */
        (void)clauses_imply(atoms->clauses, event.literal, REASON_CHANGE, news.number);
    }
    channel->events.items[channel->events.count++] = event;
    channel->latest[slot] = number;
    return true;
}

static bool mirror_bound(Channel *channel, const Change *change, News news) {
    Atoms *const atoms = channel->atoms;
    const uint32_t x = change->variable;
    const uint32_t slot = change->at - atoms->store->first_slot;
    const int64_t old = (int64_t)change->bits;
    const int64_t now = (int64_t)news.now;
    if (atoms_count(atoms, x) == 2) /* either bound says all there is */
        return clauses_imply(atoms->clauses, atoms_ranked(atoms, x, ~slot & 1), news.reason,
                             news.number);
    if (atoms->store->explaining && !add_event(channel, slot, old, news)) {
        atoms->clauses->failed = true;
        return false;
    }
    const BoundLiterals *const bounds = &atoms->bounds[x];
    const int64_t end = slot & 1 ? -old : now;
    atoms->clauses->work += 10;
    for (size_t i = atoms_find_bound(atoms, x, slot & 1 ? -now : old);
         i < bounds->count && bounds->items[i].value < end; i++)
        if (!clauses_imply(atoms->clauses, bounds->items[i].literal ^ (~slot & 1), REASON_DOMAIN,
                           0))
            return false;
    return true;
}

bool channel_mirror(Channel *channel) {
    const Atoms *const atoms = channel->atoms;
    const Store *const store = atoms->store;
    while (channel->mirrored < store->trail.count && !store->failed) {
        const uint32_t number = (uint32_t)channel->mirrored++;
        const Change *const change = &store->trail.items[number];
        const bool has_values = atoms_count(atoms, change->variable) != NONE;
        if (change->at < store->first_slot) {
            if (has_values && !mirror_values(atoms, change, news_of(store, number)))
                return false;
        } else if ((store->explaining || atoms->bounds[change->variable].count > 0) &&
                   !mirror_bound(channel, change, news_of(store, number))) {
            return false;
        }
    }
    return !store->failed;
}

static bool apply(Store *store, Meaning meaning, Literal literal) {
    store->cause = (Cause){.source = SOURCE_LITERAL, .operand = literal};
    if (meaning.kind == ATOM_VALUE)
        return literal & 1 ? store_remove(store, meaning.variable, (uint32_t)meaning.number)
                           : store_assign(store, meaning.variable, (uint32_t)meaning.number);
    const uint32_t slot = 2 * meaning.variable + (~literal & 1);
    const int64_t value = literal & 1 ? meaning.number + 1 : -meaning.number;
    return value <= store->bound[slot] || store_raise(store, slot, value);
}

/* Each change is mirrored before the next is made. So the store itself cannot fail: what would
 * empty a domain meets a false literal first. */
bool channel_absorb(Channel *channel) {
    Atoms *const atoms = channel->atoms;
    const Clauses *const clauses = atoms->clauses;
    while (channel->absorbed < clauses->assigned) {
        const Literal literal = clauses->trail[channel->absorbed++];
        const Meaning meaning = atoms->meaning.items[atom_of(literal)];
        const Reason reason = clauses->origin[atom_of(literal)].reason;
        if (!meaning.linked || reason == REASON_DOMAIN || reason == REASON_CHANGE)
            continue;
        const bool consistent = apply(atoms->store, meaning, literal);
        assert(consistent);
        (void)consistent;
        if (!channel_mirror(channel))
            return false;
    }
    return true;
}

void channel_undo(Channel *channel) {
    channel->mirrored = MIN(channel->mirrored, channel->atoms->store->trail.count);
    channel->absorbed = MIN(channel->absorbed, channel->atoms->clauses->assigned);
    while (channel->events.count > 0 && VEC_LAST(channel->events).change >= channel->mirrored) {
        const Event *const event = &channel->events.items[--channel->events.count];
        channel->latest[event->slot] = event->previous;
    }
}

Literal channel_find_literal(const Channel *channel, const Event *event, int64_t value) {
    const uint32_t x = event->slot / 2;
    const BoundLiterals *const bounds = &channel->atoms->bounds[x];
    assert(value > event->old && value <= event->now);
    if (event->slot & 1) {
        const size_t above = atoms_find_bound(channel->atoms, x, 1 - value);
        return above > 0 && bounds->items[above - 1].value >= -event->now
                   ? bounds->items[above - 1].literal
                   : NONE;
    }
    const size_t at = atoms_find_bound(channel->atoms, x, value - 1);
    return at < bounds->count && bounds->items[at].value < event->now
               ? negated(bounds->items[at].literal)
               : NONE;
}

void channel_keep(Channel *channel, uint32_t event) {
    const Event *const kept = &channel->events.items[event];
    atoms_add_bound(channel->atoms, kept->slot / 2, slot_at_least(kept->slot, kept->now).value,
                    2 * channel->borrowed.items[event]);
    channel->borrowed.items[event] = 0;
}
