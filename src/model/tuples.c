#include "model/tuples.h"

#include "base/random.h"
#include "tuning/parameters.h"

Tuples *tuples_new(Pool *pool, uint32_t arity, uint32_t count) {
    Tuples *const tuples = pool_alloc(pool, 1, sizeof *tuples);
    if (!tuples)
        return NULL;
    *tuples = (Tuples){.arity = arity, .count = count};
    const bool ok = POOL_ARRAY(pool, tuples->domain, arity) &&
                    POOL_ARRAY(pool, tuples->cells, (size_t)arity * count);
    return ok ? tuples : NULL;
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
    if (size > parameters.dense_indices && words > 1)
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

static bool are_sorted(const Tuples *tuples) {
    for (uint32_t t = 1; t < tuples->count; t++) {
        uint32_t c = 0;
        while (c + 1 < tuples->arity &&
               tuples_column(tuples, c)[t - 1] == tuples_column(tuples, c)[t])
            c++;
        if (tuples_column(tuples, c)[t - 1] > tuples_column(tuples, c)[t])
            return false;
    }
    return !tuples->has_stars;
}

static uint32_t first_from(const uint32_t *cells, TupleSpan span, uint64_t a) {
    while (span.first < span.end) {
        const uint32_t middle = span.first + (span.end - span.first) / 2;
        span =
            cells[middle] < a ? (TupleSpan){middle + 1, span.end} : (TupleSpan){span.first, middle};
    }
    return span.first;
}

TupleSpan tuples_narrow(const Tuples *tuples, TupleSpan span, uint32_t column, uint32_t a) {
    const uint32_t *const cells = tuples_column(tuples, column);
    return (TupleSpan){first_from(cells, span, a), first_from(cells, span, (uint64_t)a + 1)};
}

bool tuples_index(Tuples *tuples, Pool *pool) {
    if (tuples->supports)
        return true;
    Supports *const supports = pool_alloc(pool, tuples->arity, sizeof *supports);
    for (uint32_t column = 0; supports && column < tuples->arity; column++)
        if (!index_column(tuples, pool, column, &supports[column]))
            return false;
    tuples->supports = supports;
    tuples->is_sorted = are_sorted(tuples);
    return supports != NULL;
}

Relation *tuples_relation(const Tuples *tuples, bool supports, RelationMaker *maker) {
    const uint32_t size[] = {(uint32_t)tuples->domain[0]->size, (uint32_t)tuples->domain[1]->size};
    const uint32_t *const a = tuples_column(tuples, 0);
    const uint32_t *const b = tuples_column(tuples, 1);
    if (relation_afford_rows(maker, size[0], size[1], tuples->count)) {
        Relation *const relation = relation_new_rows(maker, size[0], size[1]);
        for (uint32_t t = 0; relation && t < tuples->count; t++) {
            if (a[t] == ANY_INDEX || b[t] == ANY_INDEX)
                relation_mark_starred(relation, a[t], b[t]);
            else
                bit_set(stored_row(relation, 0, a[t]), b[t]);
        }
        if (relation)
            relation_seal(relation, supports);
        return relation;
    }
    uint64_t *const pairs = malloc(((size_t)tuples->count + 1) * sizeof *pairs);
    for (uint32_t t = 0; pairs && t < tuples->count; t++)
        pairs[t] = make_key(a[t], b[t]);
    Relation *const relation =
        pairs ? relation_new_list(maker, size[0], size[1], pairs, tuples->count, supports) : NULL;
    free(pairs);
    return relation;
}

/* The number of points that a tuple matches. */
static double variants_of(const Tuples *tuples, uint32_t t) {
    double variants = 1;
    for (uint32_t c = 0; c < tuples->arity; c++)
        variants *= tuples_column(tuples, c)[t] == ANY_INDEX ? (double)tuples->domain[c]->size : 1;
    return variants;
}

/* A cell of a variant, whose number has a digit for each star. A star takes its digit off. */
static uint32_t take_cell(const Tuples *tuples, uint32_t t, uint32_t c, uint32_t *variant) {
    if (tuples_column(tuples, c)[t] != ANY_INDEX)
        return tuples_column(tuples, c)[t];
    const uint32_t digit = *variant % (uint32_t)tuples->domain[c]->size;
    *variant /= (uint32_t)tuples->domain[c]->size;
    return digit;
}

/* A point of the space is a number with a digit for each column. */
static void mark_points(const Tuples *tuples, uint32_t t, Word *points) {
    for (uint32_t variant = 0, variants = (uint32_t)variants_of(tuples, t); variant < variants;
         variant++) {
        uint32_t point = 0;
        for (uint32_t c = 0, rest = variant; c < tuples->arity; c++)
            point = point * (uint32_t)tuples->domain[c]->size + take_cell(tuples, t, c, &rest);
        bit_set(points, point);
    }
}

static uint32_t space_of(const Domain *const *domain, uint32_t arity) {
    uint32_t space = 1;
    for (uint32_t c = 0; c < arity; c++)
        space *= (uint32_t)domain[c]->size;
    return space;
}

/* Frees the points, which may be NULL. */
static Tuples *tuples_of_points(Pool *pool, const Domain *const *domain, uint32_t arity,
                                Word *points) {
    const uint32_t words = words_for(space_of(domain, arity));
    Tuples *const result = points ? tuples_new(pool, arity, bits_count(points, words)) : NULL;
    if (result) {
        uint32_t t = 0;
        memcpy(result->domain, domain, arity * sizeof(const Domain *));
        FOR_EACH_BIT (point, points, words) {
            for (uint32_t c = arity, rest = point; c-- > 0; rest /= (uint32_t)domain[c]->size)
                tuples_column(result, c)[t] = rest % (uint32_t)domain[c]->size;
            t++;
        }
    }
    free(points);
    return result;
}

Tuples *tuples_where(Pool *pool, const Domain *const *domain, uint32_t arity,
                     bool (*test)(void *context, const int64_t *values), void *context) {
    const uint32_t space = space_of(domain, arity);
    int64_t *const values = calloc(arity + 1, sizeof *values);
    Word *const points = values ? calloc(words_for(space), sizeof *points) : NULL;
    for (uint32_t point = 0; points && point < space; point++) {
        for (uint32_t c = arity, rest = point; c-- > 0; rest /= (uint32_t)domain[c]->size) {
            values[c] = domain_value(domain[c], rest % domain[c]->size);
            if (point > 0 && rest % domain[c]->size != 0)
                break;
        }
        if (test(context, values))
            bit_set(points, point);
    }
    free(values);
    return tuples_of_points(pool, domain, arity, points);
}

Tuples *tuples_complement(const Tuples *tuples, Pool *pool) {
    const uint32_t space = space_of(tuples->domain, tuples->arity);
    Word *const points = calloc(words_for(space), sizeof *points);
    for (uint32_t t = 0; points && t < tuples->count; t++)
        mark_points(tuples, t, points);
    for (uint32_t w = 0; points && w < words_for(space); w++)
        points[w] ^= interval_mask(w, 0, space);
    return tuples_of_points(pool, tuples->domain, tuples->arity, points);
}

double tuples_points(const Tuples *tuples) {
    double points = 0;
    for (uint32_t t = 0; t < tuples->count; t++)
        points += variants_of(tuples, t);
    return points;
}

/* True unless the tuples are sure to differ. Where the space is small they are marked in it, and
 * elsewhere their hashes are compared. */
static bool may_repeat(const Tuples *tuples) {
    uint64_t space = 1;
    for (uint32_t c = 0; c < tuples->arity; c++)
        space = MIN(space * tuples->domain[c]->size, UINT32_MAX);
    const bool sparse =
        space >= MIN((uint64_t)parameters.dense_points_per_tuple * tuples->count, INT32_MAX);
    const size_t slots =
        sparse ? (size_t)4 << word_last(tuples->count | 1) : words_for((uint32_t)space);
    uint64_t *const point = calloc(tuples->count + slots, sizeof *point);
    uint64_t *const seen = point ? point + tuples->count : NULL;
    bool repeats = !point;
    for (uint32_t c = 0; point && c < tuples->arity; c++) {
        const uint32_t *const cells = tuples_column(tuples, c);
        const uint64_t radix = sparse ? scramble(c + 1) | 1 : tuples->domain[c]->size;
        for (uint32_t t = 0, count = tuples->count; t < count; t++)
            point[t] = point[t] * radix + cells[t];
    }
    for (uint32_t t = 0; !repeats && !sparse && t < tuples->count; t++) {
        repeats = bit_test(seen, (uint32_t)point[t]);
        bit_set(seen, (uint32_t)point[t]);
    }
    for (uint32_t t = 0; !repeats && sparse && t < tuples->count; t++) {
        const uint64_t hash = scramble(point[t]) | 1;
        size_t slot = hash >> 1 & (slots - 1);
        while (seen[slot] != 0 && seen[slot] != hash)
            slot = (slot + 1) & (slots - 1);
        repeats = seen[slot] == hash;
        seen[slot] = hash;
    }
    free(point);
    return repeats;
}

static bool collect_variants(const Tuples *tuples, Interner *distinct) {
    uint32_t *const cells = malloc(tuples->arity * sizeof *cells);
    bool ok = cells != NULL;
    for (uint32_t t = 0; ok && t < tuples->count; t++)
        for (uint32_t variant = 0, variants = (uint32_t)variants_of(tuples, t);
             ok && variant < variants; variant++) {
            for (uint32_t c = 0, rest = variant; c < tuples->arity; c++)
                cells[c] = take_cell(tuples, t, c, &rest);
            ok = intern(distinct, cells, tuples->arity * sizeof *cells) != NONE;
        }
    free(cells);
    return ok;
}

Tuples *tuples_plain(Tuples *tuples, Pool *pool) {
    if (!tuples->has_stars && !may_repeat(tuples))
        return tuples;
    Interner distinct = {0};
    Tuples *plain = collect_variants(tuples, &distinct) ? tuples : NULL;
    if (plain && (tuples->has_stars || distinct.entries.count < tuples->count))
        plain = tuples_new(pool, tuples->arity, (uint32_t)distinct.entries.count);
    for (uint32_t c = 0; plain && plain != tuples && c < tuples->arity; c++) {
        plain->domain[c] = tuples->domain[c];
        for (uint32_t t = 0; t < plain->count; t++)
            tuples_column(plain, c)[t] = ((const uint32_t *)distinct.entries.items[t].key)[c];
    }
    intern_free(&distinct);
    return plain;
}
