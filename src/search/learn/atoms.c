#include "search/learn/atoms.h"

/* Up to this many values exclude each other pair by pair; more do so through the ladder. */
enum { MOST_PAIRWISE = 64 };

static Literal rung(const Atoms *atoms, uint32_t x, int64_t rank) {
    if (rank < 0)
        return LITERAL_FALSE;
    return rank + 1 >= atoms_count(atoms, x) ? LITERAL_TRUE : atoms->ladder[x] + 2 * (uint32_t)rank;
}

Literal atoms_at_most(Atoms *atoms, uint32_t x, int64_t rank) {
    if (atoms->ladder[x] != 0)
        return rung(atoms, x, rank);
    atoms->ladder[x] = clauses_new_atoms(atoms->clauses, atoms_count(atoms, x) - 1);
    for (uint32_t r = 0; r < atoms_count(atoms, x); r++) {
        const Literal equal = 2 * (atoms->first[x] + r);
        const Literal below = rung(atoms, x, (int64_t)r - 1);
        const Literal up_to = rung(atoms, x, r);
        ADD_CLAUSE(atoms, negated(below), up_to);
        ADD_CLAUSE(atoms, negated(equal), up_to);
        ADD_CLAUSE(atoms, negated(equal), negated(below));
        ADD_CLAUSE(atoms, equal, below, negated(up_to));
    }
    return rung(atoms, x, rank);
}

static void add_exactly_one(Atoms *atoms, uint32_t x) {
    const uint32_t count = atoms_count(atoms, x);
    if (count > MOST_PAIRWISE) {
        (void)atoms_at_most(atoms, x, 0);
        return;
    }
    for (uint32_t r = 0; r < count; r++) {
        atoms->buffer[r] = 2 * (atoms->first[x] + r);
        for (uint32_t earlier = 0; earlier < r; earlier++)
            ADD_CLAUSE(atoms, negated(atoms->buffer[earlier]), negated(atoms->buffer[r]));
    }
    clauses_add(atoms->clauses, atoms->buffer, count);
}

bool atoms_init(Atoms *atoms, Clauses *clauses, const Network *network) {
    const uint32_t n = network->variables;
    const uint32_t values = bits_count(network->live, network_total_words(network));
    *atoms = (Atoms){.network = network, .clauses = clauses};
    POOL_ARRAY(&clauses->pool, atoms->first, (size_t)n + 1);
    POOL_ARRAY(&clauses->pool, atoms->index, (size_t)values + 1);
    POOL_ARRAY(&clauses->pool, atoms->before, network_total_words(network));
    POOL_ARRAY(&clauses->pool, atoms->ladder, n);
    POOL_ARRAY(&clauses->pool, atoms->buffer, (size_t)values + 1);
    if (clauses->pool.failed)
        return false;
    uint32_t atom = atom_of(clauses_new_atoms(clauses, values));
    for (uint32_t x = 0; x < n; x++) {
        atoms->first[x] = atom;
        for (uint32_t w = 0; w < network_words(network, x); w++) {
            atoms->before[network->offset[x] + w] = atom;
            for (Word rest = network_live(network, x)[w]; rest; rest &= rest - 1)
                atoms->index[atom++] = w * WORD_BITS + word_first(rest);
        }
    }
    atoms->first[n] = atom;
    for (uint32_t x = 0; x < n; x++)
        add_exactly_one(atoms, x);
    return !clauses->failed;
}
