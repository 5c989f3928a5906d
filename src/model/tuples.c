#include "model/tuples.h"

/* With more indices than this, the bit sets of a long table hold under one tuple in four words. */
enum { MOST_DENSE_INDICES = 256 };

Tuples *tuples_new(Pool *pool, uint32_t arity, uint32_t count) {
    Tuples *const tuples = pool_alloc(pool, 1, sizeof *tuples);
    if (!tuples)
        return NULL;
    *tuples = (Tuples){.arity = arity, .count = count};
    return POOL_ARRAY(pool, tuples->domain, arity) &&
                   POOL_ARRAY(pool, tuples->cells, (size_t)arity * count)
               ? tuples
               : NULL;
}

static bool list_supports(Supports *supports, Pool *pool, const uint32_t *cells, uint32_t count,
                          uint32_t size) {
    uint32_t *const key = malloc(((size_t)count + 1) * sizeof *key);
    for (uint32_t t = 0; key && t < count; t++)
        key[t] = cells[t] == ANY_INDEX ? NONE : cells[t];
    const bool ok = key && buckets_build(&supports->lists, pool, key, count, size);
    free(key);
    return ok;
}

static bool index_column(const Tuples *tuples, Pool *pool, uint32_t column, Supports *supports) {
    const uint32_t *const cells = tuples_column(tuples, column);
    const uint32_t size = (uint32_t)tuples->domain[column]->size;
    const uint32_t words = words_for(tuples->count);
    Word *starred = NULL;
    for (uint32_t t = 0; tuples->has_stars && t < tuples->count; t++) {
        if (cells[t] != ANY_INDEX)
            continue;
        if (!starred && !POOL_ARRAY(pool, starred, words))
            return false;
        bit_set(starred, t);
    }
    supports->starred = starred;
    if (size > MOST_DENSE_INDICES && words > 1)
        return list_supports(supports, pool, cells, tuples->count, size);
    Word *const sets = pool_alloc(pool, (size_t)size * words, sizeof *sets);
    if (!sets)
        return false;
    for (uint32_t a = 0; starred && a < size; a++)
        bits_copy(sets + (size_t)a * words, starred, words);
    for (uint32_t t = 0; t < tuples->count; t++)
        if (cells[t] != ANY_INDEX)
            bit_set(sets + (size_t)cells[t] * words, t);
    supports->sets = sets;
    return true;
}

bool tuples_index(Tuples *tuples, Pool *pool) {
    if (tuples->supports)
        return true;
    Supports *const supports = pool_alloc(pool, tuples->arity, sizeof *supports);
    for (uint32_t column = 0; supports && column < tuples->arity; column++)
        if (!index_column(tuples, pool, column, &supports[column]))
            return false;
    tuples->supports = supports;
    return supports != NULL;
}
