#include "model/join.h"

static bool make_function(Relation *relation, Pool *pool, const uint32_t *image, uint32_t count,
                          uint32_t images, bool indexed) {
    uint32_t *const first =
        indexed ? pool_alloc(pool, (size_t)images + count, sizeof *first) : NULL;
    uint32_t *const next = first ? first + images : NULL;
    *relation = (Relation){RELATION_FUNCTION, {count, images}, {count, images},
                           .image = image,    .first = first,  .next = next};
    if (!first)
        return !indexed;
    memset(first, UINT8_MAX, images * sizeof *first);
    for (uint32_t t = count; t-- > 0;)
        if (image[t] != NONE) {
            next[t] = first[image[t]];
            first[image[t]] = t;
        }
    return true;
}

Relation *project_column(Pool *pool, const Tuples *tuples, uint32_t column, bool indexed) {
    Relation *const relation = pool_alloc(pool, 1, sizeof *relation);
    return relation && make_function(relation, pool, tuples_column(tuples, column), tuples->count,
                                     (uint32_t)tuples->domain[column]->size, indexed)
               ? relation
               : NULL;
}

/* Each key is a number with a digit for each column. */
static void number_by_digits(Projection side, uint32_t *restrict key) {
    const uint32_t count = side.tuples->count;
    for (size_t i = 0; i < side.columns->count; i++) {
        const uint32_t *const restrict cells = tuples_column(side.tuples, side.columns->items[i]);
        const uint32_t size = (uint32_t)side.tuples->domain[side.columns->items[i]]->size;
        for (uint32_t t = 0; t < count; t++)
            key[t] = key[t] * size + cells[t];
    }
}

/* Keys are numbered as they arrive. Unless `adding`, a new one is NONE. */
static bool number_by_arrival(Projection side, Interner *known, bool adding, uint32_t *key) {
    const size_t bytes = side.columns->count * sizeof(uint32_t);
    uint32_t *const cells = malloc(bytes);
    bool ok = cells != NULL;
    for (uint32_t t = 0; ok && t < side.tuples->count; t++) {
        for (size_t i = 0; i < side.columns->count; i++)
            cells[i] = tuples_column(side.tuples, side.columns->items[i])[t];
        key[t] = adding ? intern(known, cells, bytes) : intern_find(known, cells, bytes);
        ok = !adding || key[t] != NONE;
    }
    free(cells);
    return ok;
}

Relation *join_tables(Pool *pool, Projection parent, Projection child) {
    const uint64_t most = MIN((uint64_t)KEYS_PER_TUPLE * child.tuples->count, INT32_MAX);
    Relation *const relations = pool_alloc(pool, 2, sizeof *relations);
    uint32_t *const of_parent = pool_alloc(pool, parent.tuples->count, sizeof *of_parent);
    uint32_t *const of_child = pool_alloc(pool, child.tuples->count, sizeof *of_child);
    uint64_t keys = 1;
    for (size_t i = 0; i < child.columns->count && keys <= most; i++)
        keys *= child.tuples->domain[child.columns->items[i]]->size;
    bool ok = !pool->failed;
    if (ok && keys <= most) {
        number_by_digits(parent, of_parent);
        number_by_digits(child, of_child);
    } else if (ok) {
        Interner known = {0};
        ok = number_by_arrival(child, &known, true, of_child) &&
             number_by_arrival(parent, &known, false, of_parent);
        keys = known.entries.count;
        intern_free(&known);
    }
    return ok &&
                   make_function(&relations[0], pool, of_parent, parent.tuples->count,
                                 (uint32_t)keys, parent.tuples->count > LONGEST_SCAN) &&
                   make_function(&relations[1], pool, of_child, child.tuples->count, (uint32_t)keys,
                                 true)
               ? relations
               : NULL;
}
