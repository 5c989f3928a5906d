#include "model/join.h"

#include "tuning/parameters.h"

static Relation function_of(const uint32_t *image, uint32_t count, uint32_t images) {
    return (Relation){RELATION_FUNCTION, {count, images}, {count, images}, .image = image};
}

static bool index_function(Relation *relation, Pool *pool) {
    const Relation function = *relation;
    uint32_t *const first =
        pool_alloc(pool, (size_t)function.size[0] + function.size[1], sizeof *first);
    if (!first)
        return false;
    uint32_t *const next = first + function.size[1];
    fill_none(first, function.size[1]);
    for (uint32_t t = function.size[0]; t-- > 0;) {
        const uint32_t image = function_image(&function, t);
        if (image != NONE) {
            next[t] = first[image];
            first[image] = t;
        }
    }
    relation->lists = first;
    return true;
}

Relation *relation_new_function(Pool *pool, const uint32_t *image, uint32_t count, uint32_t images,
                                bool indexed) {
    const Relation function = function_of(image, count, images);
    Relation *const relation = pool_copy(pool, &function, 1, sizeof function);
    return relation && (!indexed || index_function(relation, pool)) ? relation : NULL;
}

Relation *project_column(Pool *pool, const Tuples *tuples, uint32_t column, bool indexed) {
    return relation_new_function(pool, tuples_column(tuples, column), tuples->count,
                                 (uint32_t)tuples->domain[column]->size, indexed);
}

/* Each key is a number with a digit for each column. With two, the columns themselves will do. */
static bool number_by_digits(Relation *relation, Pool *pool, Projection side, uint32_t keys) {
    const Tuples *const tuples = side.tuples;
    const uint32_t *const columns = side.columns->items;
    const size_t last = side.columns->count - 1;
    uint32_t *const leading = last > 1 ? pool_alloc(pool, tuples->count, sizeof *leading) : NULL;
    for (size_t i = 0; leading && i < last; i++)
        for (uint32_t t = 0; t < tuples->count; t++)
            leading[t] = leading[t] * (uint32_t)tuples->domain[columns[i]]->size +
                         tuples_column(tuples, columns[i])[t];
    *relation =
        function_of(last > 1 ? leading : tuples_column(tuples, columns[0]), tuples->count, keys);
    relation->last_digit = tuples_column(tuples, columns[last]);
    relation->radix = (uint32_t)tuples->domain[columns[last]]->size;
    return relation->image != NULL;
}

/* Keys are numbered as they arrive. Unless `adding`, a new one is NONE. */
static bool number_by_arrival(Relation *relation, Pool *pool, Projection side, Interner *known,
                              bool adding) {
    const size_t bytes = side.columns->count * sizeof(uint32_t);
    uint32_t *const cells = malloc(bytes + 1);
    uint32_t *const key = pool_alloc(pool, side.tuples->count, sizeof *key);
    bool ok = cells && key;
    for (uint32_t t = 0; ok && t < side.tuples->count; t++) {
        for (size_t i = 0; i < side.columns->count; i++)
            cells[i] = tuples_column(side.tuples, side.columns->items[i])[t];
        key[t] = adding ? intern(known, cells, bytes) : intern_find(known, cells, bytes);
        ok = !adding || key[t] != NONE;
    }
    free(cells);
    *relation = function_of(key, side.tuples->count, (uint32_t)known->entries.count);
    return ok;
}

Relation *join_tables(Pool *pool, Projection parent, Projection child, bool indexed) {
    const uint64_t most = MIN((uint64_t)KEYS_PER_TUPLE * child.tuples->count, INT32_MAX);
    Relation *const relations = pool_alloc(pool, 2, sizeof *relations);
    Interner known = {0};
    uint64_t keys = 1;
    for (size_t i = 0; i < child.columns->count && keys <= most; i++)
        keys *= child.tuples->domain[child.columns->items[i]]->size;
    bool ok = relations &&
              (keys <= most ? number_by_digits(&relations[1], pool, child, (uint32_t)keys) &&
                                  number_by_digits(&relations[0], pool, parent, (uint32_t)keys)
                            : number_by_arrival(&relations[1], pool, child, &known, true) &&
                                  number_by_arrival(&relations[0], pool, parent, &known, false));
    intern_free(&known);
    if (ok && (indexed || child.tuples->count > parameters.scanned_tuples))
        ok = index_function(&relations[1], pool);
    if (ok && parent.tuples->count > parameters.scanned_tuples)
        ok = index_function(&relations[0], pool);
    return ok ? relations : NULL;
}
