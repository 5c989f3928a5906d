#include "propagate/logic/atoms.h"

#include "tuning/parameters.h"

#include <assert.h>

Literal atoms_new(Atoms *atoms, uint32_t count) {
    Clauses *const clauses = atoms->clauses;
    clauses->failed |= !VEC_RESERVE(atoms->meaning, (size_t)clauses->atoms + count + 1);
    if (clauses->failed)
        return LITERAL_TRUE;
    const Literal first = clauses_new_atoms(clauses, count);
    while (atoms->meaning.count < clauses->atoms)
        atoms->meaning.items[atoms->meaning.count++] = (Meaning){.variable = NONE};
    return first;
}

Literal atoms_new_witnessed(Atoms *atoms, bool truth) {
    const Literal literal = atoms_new(atoms, 1);
    if (!atoms->clauses->failed)
        atoms->meaning.items[atom_of(literal)].number = truth ? 1 : -1;
    return literal;
}

int32_t atoms_witnessed(const Atoms *atoms, Literal literal) {
    const Network *const network = atoms->network;
    const Meaning meaning = atoms->meaning.items[atom_of(literal)];
    if (meaning.variable != NONE) {
        const int64_t value = witnessed_value(network, meaning.variable);
        return fact_allows(atoms_fact(atoms, literal), value) ? 1 : -1;
    }
    int32_t truth = meaning.kind == ATOM_OTHER ? (int32_t)meaning.number : 0;
    truth = atom_of(literal) == atom_of(LITERAL_TRUE) ? 1 : truth;
    return literal & 1 ? -truth : truth;
}

Literal atoms_any_of(Atoms *atoms, Literal *literals, uint32_t count) {
    uint32_t kept = 0;
    bool truth = false;
    for (uint32_t i = 0; i < count; i++) {
        if (literals[i] == LITERAL_TRUE)
            return LITERAL_TRUE;
        truth = truth || (atoms->network->witness && atoms_witnessed(atoms, literals[i]) > 0);
        if (literals[i] != LITERAL_FALSE && (kept == 0 || literals[i] != literals[kept - 1]))
            literals[kept++] = literals[i];
    }
    if (kept < 2)
        return kept == 1 ? literals[0] : LITERAL_FALSE;
    const Literal any = atoms_new_witnessed(atoms, truth);
    for (uint32_t i = 0; i < kept; i++)
        ADD_CLAUSE(atoms, negated(literals[i]), any);
    literals[kept] = negated(any);
    clauses_add_any(atoms->clauses, literals, kept + 1);
    return any;
}

static Literal ladder_literal(const Atoms *atoms, uint32_t x, int64_t rank) {
    if (rank < 0)
        return LITERAL_FALSE;
    return rank + 1 >= atoms_count(atoms, x) ? LITERAL_TRUE : atoms->ladder[x] + 2 * (uint32_t)rank;
}

static void add_ladder(Atoms *atoms, uint32_t x) {
    atoms->ladder[x] = atoms_new(atoms, atoms_count(atoms, x) - 1);
    for (uint32_t r = 0; r < atoms_count(atoms, x) && !atoms->clauses->failed; r++) {
        const Literal equal = atoms_ranked(atoms, x, r);
        const Literal below = ladder_literal(atoms, x, (int64_t)r - 1);
        const Literal up_to = ladder_literal(atoms, x, r);
        if (up_to != LITERAL_TRUE)
            atoms->meaning.items[atom_of(up_to)] =
                (Meaning){atoms_fact(atoms, equal).value, x, ATOM_BOUND, false};
        ADD_CLAUSE(atoms, negated(below), up_to);
        ADD_CLAUSE(atoms, negated(equal), up_to);
        ADD_CLAUSE(atoms, negated(equal), negated(below));
        ADD_CLAUSE(atoms, equal, below, negated(up_to));
    }
}

size_t atoms_find_bound(const Atoms *atoms, uint32_t x, int64_t value) {
    const BoundLiteral *const bounds = atoms->bounds[x].items;
    size_t low = 0;
    for (size_t left = atoms->bounds[x].count; left > 0; left /= 2)
        low += bounds[low + left / 2].value < value ? left - left / 2 : 0;
    return low;
}

void atoms_add_bound(Atoms *atoms, uint32_t x, int64_t value, Literal literal) {
    BoundLiterals *const bounds = &atoms->bounds[x];
    const size_t at = atoms_find_bound(atoms, x, value);
    assert(at == bounds->count || bounds->items[at].value != value);
    atoms->clauses->failed |= !VEC_RESERVE(*bounds, bounds->count + 1);
    if (atoms->clauses->failed)
        return;
    assert(literal % 2 == 0);
    memmove(bounds->items + at + 1, bounds->items + at,
            (bounds->count++ - at) * sizeof(BoundLiteral));
    bounds->items[at] = (BoundLiteral){value, literal};
    atoms->meaning.items[atom_of(literal)] = (Meaning){value, x, ATOM_BOUND, true};
}

static Literal linked_at_most(Atoms *atoms, uint32_t x, int64_t value) {
    const size_t at = atoms_find_bound(atoms, x, value);
    if (at < atoms->bounds[x].count && atoms->bounds[x].items[at].value == value)
        return atoms->bounds[x].items[at].literal;
    const Literal literal = atoms_new(atoms, 1);
    atoms_add_bound(atoms, x, value, literal);
    atoms->store->tracked[x] = true;
    return literal;
}

Literal atoms_at_most(Atoms *atoms, uint32_t x, int64_t rank) {
    if (rank < 0 || rank + 1 >= atoms_count(atoms, x))
        return ladder_literal(atoms, x, rank);
    if (atoms_count(atoms, x) == 2)
        return atoms_ranked(atoms, x, 0);
    if (atoms->role[x] & ROLE_LINKED) {
        const Index index = (Index)atoms->meaning.items[atoms->first[x] + rank].number;
        return linked_at_most(atoms, x, domain_value(atoms->network->domain[x], index));
    }
    if (atoms->ladder[x] == 0)
        add_ladder(atoms, x);
    return ladder_literal(atoms, x, rank);
}

static Literal bound_literal(Atoms *atoms, uint32_t x, int64_t value) {
    const Network *const network = atoms->network;
    if (atoms_count(atoms, x) <= 2 || !(atoms->role[x] & ROLE_LINKED)) {
        const uint32_t end = (uint32_t)domain_rank(network->domain[x], value + 1);
        return atoms_at_most(atoms, x,
                             (int64_t)bits_count_between(network_live(network, x), 0, end) - 1);
    }
    const Range range = network_range(network, x);
    if (value < range.low || value >= range.high)
        return value < range.low ? LITERAL_FALSE : LITERAL_TRUE;
    return linked_at_most(atoms, x, value);
}

/* x = v exactly when x <= v and not x <= v - 1. */
static Literal bounded_equality(Atoms *atoms, Fact fact) {
    const uint32_t number = intern(&atoms->equalities, &fact, sizeof fact);
    if (number < atoms->equality.count)
        return atoms->equality.items[number];
    const Literal equal = atoms_new(atoms, 1);
    const Literal up_to = bound_literal(atoms, fact.variable, fact.value);
    const Literal below = bound_literal(atoms, fact.variable, fact.value - 1);
    atoms->clauses->failed |= number == NONE || !VEC_PUSH(atoms->equality, equal);
    if (!atoms->clauses->failed)
        atoms->meaning.items[atom_of(equal)] =
            (Meaning){fact.value, fact.variable, ATOM_EQUAL, false};
    ADD_CLAUSE(atoms, negated(equal), up_to);
    ADD_CLAUSE(atoms, negated(equal), negated(below));
    ADD_CLAUSE(atoms, equal, below, negated(up_to));
    return equal;
}

Literal atoms_literal(Atoms *atoms, Fact fact) {
    const Network *const network = atoms->network;
    const uint32_t x = fact.variable;
    const uint32_t sign = fact.test & 1;
    if (x == NONE)
        return LITERAL_TRUE ^ sign;
    if (fact_is_bound(fact))
        return bound_literal(atoms, x, fact.value) ^ sign;
    if (network_is_bounded(network, x))
        return bounded_equality(atoms, (Fact){x, TEST_EQUAL, fact.value}) ^ sign;
    const uint32_t a = domain_index(network->domain[x], fact.value);
    const bool live = a != NONE && bit_test(network_live(network, x), a);
    return (live ? atoms_equal(atoms, x, a) : LITERAL_FALSE) ^ sign;
}

Fact atoms_fact(const Atoms *atoms, Literal literal) {
    const Meaning meaning = atoms->meaning.items[atom_of(literal)];
    assert(meaning.variable != NONE);
    if (meaning.kind != ATOM_VALUE)
        return (Fact){meaning.variable,
                      (meaning.kind == ATOM_BOUND ? TEST_AT_MOST : TEST_EQUAL) + (literal & 1),
                      meaning.number};
    return (Fact){meaning.variable, TEST_EQUAL + (literal & 1),
                  domain_value(atoms->network->domain[meaning.variable], (Index)meaning.number)};
}

static void add_exactly_one(Atoms *atoms, uint32_t x) {
    const uint32_t count = atoms_count(atoms, x);
    if (count > parameters.pairwise_values) {
        add_ladder(atoms, x);
        return;
    }
    for (uint32_t r = 0; r < count; r++) {
        atoms->buffer[r] = atoms_ranked(atoms, x, r);
        for (uint32_t earlier = 0; earlier < r; earlier++)
            ADD_CLAUSE(atoms, negated(atoms->buffer[earlier]), negated(atoms->buffer[r]));
    }
    clauses_add(atoms->clauses, atoms->buffer, count);
}

static void add_values(Atoms *atoms, uint32_t x) {
    const Network *const network = atoms->network;
    const uint32_t count = network_live_count(network, x);
    const uint32_t own = count > 2 ? count : count / 2;
    const uint32_t first = atom_of(atoms_new(atoms, own));
    atoms->count[x] = count;
    atoms->first[x] = first;
    for (uint32_t w = 0, rank = 0; !atoms->clauses->failed && w < network_words(network, x); w++) {
        atoms->before[network->offset[x] + w] = first + rank;
        for (Word rest = network_live(network, x)[w]; rest; rest &= rest - 1, rank++)
            if (rank < own)
                atoms->meaning.items[first + rank] = (Meaning){
                    w * WORD_BITS + word_first(rest), x, ATOM_VALUE, atoms->role[x] & ROLE_LINKED};
    }
}

bool atoms_init(Atoms *atoms, Clauses *clauses, Store *store, const uint8_t *role) {
    const Network *const network = store->network;
    const uint32_t n = network->variables;
    *atoms = (Atoms){.network = network, .clauses = clauses, .store = store, .role = role};
    POOL_ARRAY(&clauses->pool, atoms->count, n);
    POOL_ARRAY(&clauses->pool, atoms->first, n);
    POOL_ARRAY(&clauses->pool, atoms->before, network_total_words(network));
    POOL_ARRAY(&clauses->pool, atoms->ladder, n);
    POOL_ARRAY(&clauses->pool, atoms->bounds, n);
    if (clauses->pool.failed)
        return false;
    (void)atoms_new(atoms, 0);
    for (uint32_t x = 0; x < n; x++) {
        atoms->count[x] = NONE;
        if (role[x] & ROLE_VALUES)
            add_values(atoms, x);
    }
    if (clauses->failed ||
        !POOL_ARRAY(&clauses->pool, atoms->buffer, (size_t)clauses->atoms + 2 * (size_t)n + 2))
        return false;
    for (uint32_t x = 0; x < n; x++)
        if (role[x] == ROLE_VALUES && atoms_count(atoms, x) > 2)
            add_exactly_one(atoms, x);
    return !clauses->failed;
}

void atoms_free(Atoms *atoms) {
    for (uint32_t x = 0; atoms->bounds && x < atoms->network->variables; x++)
        VEC_FREE(atoms->bounds[x]);
    VEC_FREE(atoms->meaning);
    VEC_FREE(atoms->equality);
    intern_free(&atoms->equalities);
}
