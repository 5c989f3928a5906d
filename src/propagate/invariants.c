#include "propagate/invariants.h"

#include "propagate/bounds.h"

#include <assert.h>

/* No domain is empty, its size is counted rightly, and its tracked bounds are its end values. */
static void assert_domain(const Store *store, uint32_t x) {
    const Network *const network = store->network;
    assert(store->size[x] > 0 && !store->queued[x]);
    const Range range = store_range(store, x);
    if (store_is_listed(store, x)) {
        assert(store->size[x] == bits_count(store_domain(store, x), store_words(store, x)));
        assert(
            bits_within(store_domain(store, x), network_live(network, x), store_words(store, x)));
    } else {
        assert(store->size[x] == MIN(range_size(range), INT32_MAX));
        assert(domain_contains(network->domain[x], range.low));
        assert(domain_contains(network->domain[x], range.high));
    }
    if (store->bound && store->tracked[x])
        assert(view_low(store, view_of(x)) == range.low &&
               view_high(store, view_of(x)) == range.high);
}

/* Domains only shrink along the trail, and each save belongs to a point of it. */
static void assert_store(const Store *store) {
    assert(store->head == store->tail);
    for (uint32_t x = 0; x < store->network->variables; x++)
        assert_domain(store, x);
    for (size_t i = 0; i < store->trail.count; i++) {
        const Change change = store->trail.items[i];
        const bool is_bound = change.at >= store->first_slot;
        assert(change.size >= store->size[change.variable]);
        assert(is_bound ? (int64_t)change.bits < (int64_t)store->words[change.at]
                        : (store->words[change.at] & ~change.bits) == 0);
    }
    for (size_t i = 0; i < store->saves.count; i++)
        assert(store->saves.items[i].stamp <= store->trail.count);
    assert(!store->explaining || store->effects.count == store->trail.count);
}

static bool was_false_before(const Clauses *clauses, Literal literal, uint32_t position) {
    return clauses->value[literal] < 0 && clauses->origin[atom_of(literal)].position < position;
}

/* The other literals of a reason were false earlier. At the root, reasons may be gone. */
static void assert_reason(const Clauses *clauses, Literal literal) {
    const Origin origin = clauses->origin[atom_of(literal)];
    if (origin.level == 0 || origin.reason == NONE || is_lazy(origin.reason))
        return;
    if (is_binary(origin.reason)) {
        assert(was_false_before(clauses, origin.reason / 2, origin.position));
        return;
    }
    const Clause *const clause = clause_at(clauses, origin.reason);
    for (uint32_t i = 0; i < clause->size; i++)
        assert(clause->literal[i] == literal ||
               was_false_before(clauses, clause->literal[i], origin.position));
}

/* The trail holds just the true literals, level by level, and a decision opens each level. */
static void assert_trail(const Clauses *clauses) {
    uint32_t level = 0;
    uint32_t true_literals = 0;
    assert(clauses->propagated == clauses->assigned);
    for (uint32_t at = 0; at < clauses->assigned; at++) {
        const Literal literal = clauses->trail[at];
        const Origin origin = clauses->origin[atom_of(literal)];
        level += origin.level > 0 && origin.reason == NONE;
        assert(clauses->value[literal] > 0 && clauses->value[negated(literal)] < 0);
        assert(origin.position == at && origin.level == level);
        assert_reason(clauses, literal);
    }
    for (Literal literal = 0; literal < 2 * clauses->atoms; literal++)
        true_literals += clauses->value[literal] > 0;
    assert(level == clauses->level && true_literals == clauses->assigned);
}

/* No clause is false or unit. */
static void assert_clauses(const Clauses *clauses) {
    FOR_EACH_CLAUSE (reason, clauses) {
        const Clause *const clause = clause_at(clauses, reason);
        uint32_t support = 0;
        for (uint32_t i = 0; i < clause->size; i++)
            support += (uint32_t)(clauses->value[clause->literal[i]] + 1);
        assert(support >= 2);
    }
}

/* An atom of a linked variable is decided exactly as the store decides its fact. */
static void assert_channel(const Atoms *atoms) {
    for (uint32_t atom = 0; atom < atoms->clauses->atoms; atom++)
        assert(!atoms->meaning.items[atom].linked ||
               atoms->clauses->value[2 * (size_t)atom] ==
                   store_judge(atoms->store, atoms_fact(atoms, 2 * atom)));
}

void assert_fixpoint(const Propagator *propagator) {
    assert_store(&propagator->store);
    if (propagator->clauses.capacity == 0)
        return;
    assert_trail(&propagator->clauses);
    assert_clauses(&propagator->clauses);
    assert_channel(&propagator->atoms);
}
