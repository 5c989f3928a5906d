#include "propagate/explain.h"

#include <assert.h>

/* An earlier event is seldom in the cache. */
enum { STEP_BACK_WORK = 8 };

static const Atoms *atoms_of(const Explanation *why) {
    return why->channel->atoms;
}

/* The literal that moves a slot of a variable with two values. */
static Literal two_valued_literal(const Atoms *atoms, uint32_t slot) {
    return atoms_ranked(atoms, slot / 2, ~slot & 1);
}

/* An event that a literal caused dates from that literal, which can put events out of order; but
 * each implies those before it. */
int64_t slot_was(const Explanation *why, uint32_t slot) {
    const Channel *const channel = why->channel;
    const Atoms *const atoms = channel->atoms;
    if (atoms_count(atoms, slot / 2) == 2)
        return was_true(why, two_valued_literal(atoms, slot)) ? -channel->start[slot ^ 1]
                                                              : channel->start[slot];
    if (channel->latest[slot] == NONE)
        return channel->start[slot];
    uint64_t work = 2;
    for (const Event *event = &channel->events.items[channel->latest[slot]];;
         event = &channel->events.items[event->previous], work = STEP_BACK_WORK) {
        atoms->clauses->work += work;
        if (was_true(why, event->literal))
            return event->now;
        if (event->previous == NONE)
            return event->old;
    }
}

void because_slot(Explanation *why, uint32_t slot, int64_t value) {
    const Channel *const channel = why->channel;
    const Atoms *const atoms = channel->atoms;
    assert(slot_was(why, slot) >= value);
    if (atoms_count(atoms, slot / 2) == 2) {
        if (value > channel->start[slot])
            because(why, two_valued_literal(atoms, slot));
        return;
    }
    Literal literal = NONE;
    for (uint32_t e = channel->latest[slot]; e != NONE; e = channel->events.items[e].previous) {
        const Event *const event = &channel->events.items[e];
        if (was_true(why, event->literal))
            literal = event->literal;
        if (event->old < value) {
            atoms->clauses->failed |= !VEC_PUSH(why->premises, (Premise){literal, value});
            return;
        }
        atoms->clauses->work += STEP_BACK_WORK;
    }
}

bool was_fixed(const Explanation *why, View view) {
    const Atoms *const atoms = atoms_of(why);
    const uint32_t x = view.variable;
    if (!view_is_fixed(atoms->store, view) || view_is_constant(view))
        return view_is_constant(view);
    return atoms_count(atoms, x) == NONE
               ? low_was(why, view) == high_was(why, view)
               : was_true(why, atoms_equal(atoms, x, store_first(atoms->store, x)));
}

/* The literal of "view = value"; false where that never was possible. */
static Literal equality_of(const Atoms *atoms, View view, int64_t value) {
    if (view_is_constant(view))
        return view.offset == value ? LITERAL_TRUE : LITERAL_FALSE;
    assert(atoms_count(atoms, view.variable) != NONE);
    const uint32_t a = view_index(atoms->network, view, value);
    return a != NONE && bit_test(network_live(atoms->network, view.variable), a)
               ? atoms_equal(atoms, view.variable, a)
               : LITERAL_FALSE;
}

bool was_possible(const Explanation *why, View view, int64_t value) {
    return !was_true(why, negated(equality_of(atoms_of(why), view, value)));
}

void because_impossible(Explanation *why, View view, int64_t value) {
    const Literal literal = negated(equality_of(atoms_of(why), view, value));
    assert(was_true(why, literal));
    if (literal != LITERAL_TRUE)
        because(why, literal);
}

void because_fixed(Explanation *why, View view) {
    const Atoms *const atoms = atoms_of(why);
    const uint32_t x = view.variable;
    assert(was_fixed(why, view));
    if (view_is_constant(view))
        return;
    if (atoms_count(atoms, x) != NONE) {
        because(why, atoms_equal(atoms, x, store_first(atoms->store, x)));
        return;
    }
    because_slot(why, 2 * x, atoms->store->bound[2 * (size_t)x]);
    because_slot(why, 2 * x + 1, atoms->store->bound[2 * (size_t)x + 1]);
}

void because_fact(Explanation *why, Fact fact) {
    if (fact.variable == NONE)
        return;
    if (fact_is_bound(fact))
        because_slot(why, fact_slot(fact), fact_slot_value(fact));
    else if (fact.test == TEST_EQUAL)
        because(why, equality_of(atoms_of(why), view_of(fact.variable), fact.value));
    else
        because_impossible(why, view_of(fact.variable), fact.value);
}

/* The bound that stood, and then each value between it and `value`. Where there are no value atoms,
 * those were never there. */
static void explain_gap(Explanation *why, uint32_t slot, int64_t value) {
    const Atoms *const atoms = atoms_of(why);
    const Network *const network = atoms->network;
    const uint32_t x = slot / 2;
    const int64_t old = slot_was(why, slot);
    because_slot(why, slot, MIN(old, value));
    if (old >= value || atoms_count(atoms, x) == NONE)
        return;
    const uint32_t from = (uint32_t)domain_rank(network->domain[x], slot & 1 ? 1 - value : old);
    const uint32_t to = (uint32_t)domain_rank(network->domain[x], slot & 1 ? 1 - old : value);
    const uint32_t words = network_words(network, x);
    for (uint32_t a = bits_next(network_live(network, x), words, from); a < to;
         a = bits_next(network_live(network, x), words, a + 1))
        because(why, negated(atoms_equal(atoms, x, a)));
}

void explain_by_domain(Explanation *why, Fact fact) {
    const uint32_t x = fact.variable;
    const View view = view_of(x);
    if (fact.test == TEST_EQUAL) {
        explain_gap(why, 2 * x, fact.value);
        explain_gap(why, 2 * x + 1, -fact.value);
    } else if (fact.test == TEST_DIFFERENT) {
        if (low_was(why, view) > fact.value)
            because_at_least(why, view, fact.value + 1);
        else
            because_at_most(why, view, fact.value - 1);
    } else if (atoms_count(atoms_of(why), x) != NONE &&
               slot_was(why, fact_slot(fact)) < fact_slot_value(fact) && was_fixed(why, view)) {
        because_fixed(why, view);
    } else {
        explain_gap(why, fact_slot(fact), fact_slot_value(fact));
    }
}
