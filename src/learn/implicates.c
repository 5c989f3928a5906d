#include "learn/implicates.h"

#include "tuning/parameters.h"

enum { MOST_INPUTS = 10 };

/* Input i is 1 if its variable has the second of its two values. */
typedef struct TruthTable {
    uint64_t inputs;
    Word allowed[(1U << MOST_INPUTS) / WORD_BITS];
} TruthTable;

static void mark_tuple(TruthTable *truth, const Atoms *atoms, const Primitive *table, uint32_t t) {
    const Tuples *const tuples = table->tuples;
    uint32_t ones = 0;
    uint32_t stars = 0;
    for (uint32_t c = 0, input = 0; c < tuples->arity; c++) {
        const uint32_t x = primitive_variable(table, c);
        const uint32_t a = tuples_column(tuples, c)[t];
        if (a == ANY_INDEX)
            stars |= (uint32_t)(x != NONE) << input;
        else if (x == NONE ? domain_value(tuples->domain[c], a) != table->views[c].offset
                           : !bit_test(network_live(atoms->network, x), a))
            return;
        else if (x != NONE)
            ones |= (atoms_equal(atoms, x, a) & 1) << input;
        input += x != NONE;
    }
    for (uint32_t some = stars;; some = (some - 1) & stars) {
        bit_set(truth->allowed, ones | some);
        if (some == 0)
            return;
    }
}

/* A cube is a number in base 3, whose digit for an input is 0, 1, or 2 for either. Finds the
 * largest cubes that hold no allowed assignment. */
static bool find_primes(Implicates *implicates, const TruthTable *truth) {
    uint32_t cubes = 1;
    for (uint32_t i = 0; i < truth->inputs; i++)
        cubes *= 3;
    if (!VEC_RESERVE(implicates->possible, cubes))
        return false;
    uint8_t *const possible = implicates->possible.items;
    for (uint32_t cube = 0; cube < cubes; cube++) {
        uint32_t ones = 0;
        uint32_t unit = 1;
        for (uint32_t i = 0; unit < cubes && cube / unit % 3 != 2; i++, unit *= 3)
            ones |= cube / unit % 3 << i;
        possible[cube] = unit < cubes ? possible[cube - unit] || possible[cube - 2 * unit]
                                      : bit_test(truth->allowed, ones);
    }
    implicates->found.count = 0;
    bool ok = VEC_PUSH(implicates->found, 0); /* their number */
    for (uint32_t cube = 0; ok && cube < cubes; cube++) {
        bool prime = !possible[cube];
        for (uint32_t unit = 1; prime && unit < cubes; unit *= 3)
            prime = cube / unit % 3 == 2 || possible[cube + (2 - cube / unit % 3) * unit];
        ok = !prime || VEC_PUSH(implicates->found, cube);
        implicates->found.items[0] += prime;
    }
    return ok;
}

bool encode_by_implicates(Implicates *implicates, Atoms *atoms, const Primitive *table) {
    TruthTable truth = {0};
    uint32_t variable[MOST_INPUTS];
    FOR_EACH_VARIABLE (x, table) {
        if (truth.inputs == MOST_INPUTS || atoms_count(atoms, x) != 2)
            return false;
        variable[truth.inputs++] = x;
    }
    for (uint32_t t = 0; t < table->tuples->count; t++)
        mark_tuple(&truth, atoms, table, t);
    Interned *const entry = intern_entry(&implicates->known, &truth, sizeof truth);
    if (entry && !entry->value && find_primes(implicates, &truth))
        entry->value = pool_copy(&implicates->known.keys, implicates->found.items,
                                 implicates->found.count, sizeof(uint32_t));
    const uint32_t *const primes = entry ? entry->value : NULL;
    if (!primes || primes[0] > (uint64_t)parameters.implicates_per_cell * table->tuples->count *
                                   table->tuples->arity)
        return false;
    for (uint32_t k = 1; k <= primes[0]; k++) {
        Literal literals[MOST_INPUTS];
        uint32_t size = 0;
        for (uint32_t i = 0, rest = primes[k]; i < truth.inputs; i++, rest /= 3)
            if (rest % 3 != 2)
                literals[size++] = negated(atoms_ranked(atoms, variable[i], rest % 3));
        clauses_add(atoms->clauses, literals, size);
    }
    return true;
}

void implicates_free(Implicates *implicates) {
    intern_free(&implicates->known);
    VEC_FREE(implicates->found);
    VEC_FREE(implicates->possible);
}
