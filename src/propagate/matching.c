#include "propagate/matching.h"

enum { IDLE_CALLS_PER_SKIP = 8, MOST_SKIPS = 500 };

/* The room at hand. A guest with one value is left out: the edges have taken its seat from the
 * others. */
typedef struct View {
    Matching *m;
    uint32_t count, words;
} View;

static Word *choices_of(const View *view, uint32_t i) {
    return view->m->choices + (size_t)i * view->words;
}

static uint32_t *seat_of(const View *view, uint32_t i) {
    return &view->m->taken[view->m->open[i]];
}

static void gather(View *view, const Room *room) {
    Matching *const m = view->m;
    Store *const store = m->store;
    for (uint32_t g = room->first; g < room->first + room->guests; g++) {
        const Guest *const guest = &m->seating->guest[g];
        if (store->size[guest->variable] == 1)
            continue;
        const uint32_t i = view->count++;
        Word *const choices = choices_of(view, i);
        m->open[i] = g;
        if (guest->seat) {
            bits_zero(choices, view->words);
            FOR_EACH_BIT (a, store_domain(store, guest->variable),
                          store_words(store, guest->variable))
                bit_set(choices, guest->seat[a]);
            store->work += 4 * (uint64_t)store->size[guest->variable];
        } else {
            bits_copy(choices, store_domain(store, guest->variable), view->words);
        }
        if (m->taken[g] != NONE && bit_test(choices, m->taken[g]) &&
            m->occupant[m->taken[g]] == NONE)
            m->occupant[m->taken[g]] = i;
        else
            m->taken[g] = NONE;
    }
    store->work += 30 + 2 * (uint64_t)room->guests + 20 * (uint64_t)view->count * view->words;
}

/* Seats a guest along a shortest augmenting path. */
static bool augment(const View *view, uint32_t start, Word *free_seats) {
    Matching *const m = view->m;
    Word *const unvisited = m->sets + view->words;
    bits_fill(unvisited, view->words * WORD_BITS);
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++) {
        uint32_t i = m->queue[head];
        const Word *const choices = choices_of(view, i);
        uint32_t seat = bits_next_common(choices, free_seats, view->words, 0);
        m->store->work += 8 + view->words;
        if (seat != NONE) {
            bit_clear(free_seats, seat);
            for (; seat != NONE; i = m->came_from[i]) {
                const uint32_t vacated = *seat_of(view, i);
                *seat_of(view, i) = seat;
                m->occupant[seat] = i;
                seat = vacated;
            }
            return true;
        }
        for (seat = 0; (seat = bits_next_common(choices, unvisited, view->words, seat)) != NONE;) {
            bit_clear(unvisited, seat);
            m->came_from[m->occupant[seat]] = i;
            m->queue[tail++] = m->occupant[seat];
        }
    }
    return false;
}

/* Adds to `reaching` the seat of each guest seated in `among` who can move into it, and so on. */
static void close_backward(const View *view, Word *reaching, const Word *among) {
    Matching *const m = view->m;
    uint32_t left = 0;
    for (uint32_t i = 0; i < view->count; i++)
        if (!among || bit_test(among, *seat_of(view, i)))
            m->queue[left++] = i;
    for (uint32_t before = NONE; left < before;) {
        before = left;
        left = 0;
        for (uint32_t k = 0; k < before; k++) {
            const uint32_t i = m->queue[k];
            if (bits_meet(choices_of(view, i), reaching, view->words))
                bit_set(reaching, *seat_of(view, i));
            else
                m->queue[left++] = i;
        }
        m->store->work += 3 * (uint64_t)before;
    }
}

/* The seats in `among` that can be reached from a guest by displacing one after another. */
static void close_forward(const View *view, uint32_t start, const Word *among, Word *reached) {
    Matching *const m = view->m;
    bits_zero(reached, view->words);
    bit_set(reached, *seat_of(view, start));
    m->queue[0] = start;
    for (uint32_t head = 0, tail = 1; head < tail; head++)
        for (uint32_t w = 0; w < view->words; w++) {
            Word fresh = choices_of(view, m->queue[head])[w] & among[w] & ~reached[w];
            for (reached[w] |= fresh; fresh; fresh &= fresh - 1)
                m->queue[tail++] = m->occupant[w * WORD_BITS + word_first(fresh)];
        }
}

/* Confines the guests who sit in a set of seats to that set. Their own seats stay, so only a lack
 * of memory can fail. */
static bool confine(const View *view, const Word *seats) {
    Store *const store = view->m->store;
    for (uint32_t i = 0; i < view->count; i++) {
        if (!bit_test(seats, *seat_of(view, i)) ||
            bits_within(choices_of(view, i), seats, view->words))
            continue;
        const Guest *const guest = &view->m->seating->guest[view->m->open[i]];
        const uint32_t words = store_words(store, guest->variable);
        bits_zero(store->scratch, words);
        FOR_EACH_BIT (a, store_domain(store, guest->variable), words)
            if (!bit_test(seats, guest_seat(guest, a)))
                bit_set(store->scratch, a);
        if (!store_remove_set(store, guest->variable, store->scratch))
            return false;
    }
    store->work += 2 * (uint64_t)view->count;
    return true;
}

/* Guests who can make way towards a free seat keep the seats from which one is in reach. The others
 * keep those of their own strongly connected component. */
static bool prune(const View *view, Word *escapes) {
    Word *const forward = view->m->sets + view->words;
    Word *const component = forward + view->words;
    close_backward(view, escapes, NULL);
    if (!confine(view, escapes))
        return false;
    Word *const undecided = escapes;
    for (uint32_t w = 0; w < view->words; w++)
        undecided[w] = ~escapes[w];
    for (uint32_t i = 0; i < view->count; i++) {
        if (!bit_test(undecided, *seat_of(view, i)))
            continue;
        close_forward(view, i, undecided, forward);
        bits_zero(component, view->words);
        bit_set(component, *seat_of(view, i));
        close_backward(view, component, forward);
        if (!confine(view, component))
            return false;
        (void)bits_subtract(undecided, component, view->words);
    }
    return true;
}

static bool filter(Matching *m, const Room *room) {
    View view = {m, 0, words_for(room->seats)};
    Word *const free_seats = m->sets;
    gather(&view, room);
    bits_fill(free_seats, view.words * WORD_BITS);
    for (uint32_t i = 0; i < view.count; i++)
        if (*seat_of(&view, i) != NONE)
            bit_clear(free_seats, *seat_of(&view, i));
    bool consistent = true;
    for (uint32_t i = 0; consistent && i < view.count; i++) {
        consistent = *seat_of(&view, i) != NONE || augment(&view, i, free_seats);
        if (!consistent) {
            m->store->culprit[0] = m->seating->guest[m->open[i]].variable;
            m->store->culprit[1] = m->seating->guest[m->open[m->queue[1]]].variable;
        }
    }
    consistent = consistent && prune(&view, free_seats);
    for (uint32_t i = 0; i < view.count; i++)
        if (*seat_of(&view, i) != NONE)
            m->occupant[*seat_of(&view, i)] = NONE;
    return consistent;
}

static void wake(Matching *m, uint32_t room) {
    if (m->attention[room].waiting || (m->complete_only && !m->seating->room[room].complete))
        return;
    m->attention[room].waiting = true;
    m->waiting[m->waiting_count++] = room;
}

bool matching_propagate(Matching *m) {
    const Seating *const seating = m->seating;
    Store *const store = m->store;
    for (; m->seen < store->trail.count; m->seen++) {
        const uint32_t x = store->trail.items[m->seen].variable;
        for (uint32_t k = 0; k < bucket_size(&seating->by_variable, x); k++)
            wake(m, seating->guest[bucket_items(&seating->by_variable, x)[k]].room);
        store->work += 2 * (uint64_t)bucket_size(&seating->by_variable, x);
    }
    while (m->waiting_count > 0) {
        const uint32_t room = m->waiting[--m->waiting_count];
        Attention *const attention = &m->attention[room];
        attention->waiting = false;
        if (attention->skips > 0) {
            attention->skips--;
            continue;
        }
        const bool consistent = filter(m, &seating->room[room]);
        if (!consistent || store->trail.count > m->seen) {
            attention->idle /= 2;
            m->prunings++;
            return consistent;
        }
        attention->idle = MIN(attention->idle + 1, MOST_SKIPS * IDLE_CALLS_PER_SKIP);
        attention->skips = attention->idle / IDLE_CALLS_PER_SKIP;
    }
    return true;
}

void matching_undo(Matching *m) {
    m->seen = MIN(m->seen, m->store->trail.count);
    while (m->waiting_count > 0)
        m->attention[m->waiting[--m->waiting_count]].waiting = false;
}

bool matching_init(Matching *m, const Seating *seating, Store *store, bool complete_only) {
    *m = (Matching){.seating = seating, .store = store, .complete_only = complete_only};
    if (seating->rooms == 0)
        return true;
    size_t guests = 0;
    size_t cells = 0;
    uint32_t seats = 0;
    for (const Room *room = seating->room; room < seating->room + seating->rooms; room++) {
        guests = MAX(guests, room->guests);
        seats = MAX(seats, room->seats);
        cells = MAX(cells, (size_t)room->guests * words_for(room->seats));
    }
    Pool *const pool = &store->pool;
    POOL_ARRAY(pool, m->waiting, seating->rooms);
    POOL_ARRAY(pool, m->attention, seating->rooms);
    POOL_ARRAY(pool, m->taken, seating->guests);
    POOL_ARRAY(pool, m->open, guests);
    POOL_ARRAY(pool, m->queue, guests);
    POOL_ARRAY(pool, m->came_from, guests);
    POOL_ARRAY(pool, m->occupant, seats);
    POOL_ARRAY(pool, m->choices, cells);
    POOL_ARRAY(pool, m->sets, 3 * (size_t)words_for(seats));
    if (pool->failed)
        return false;
    memset(m->taken, 0xff, seating->guests * sizeof *m->taken);
    memset(m->occupant, 0xff, seats * sizeof *m->occupant);
    for (uint32_t room = 0; room < seating->rooms; room++)
        wake(m, room);
    return true;
}
