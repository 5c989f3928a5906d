/* v is one of the tuples: the compact-table algorithm (Demeulenaere and others, 2016). */
#include "propagate/primitives/losses.h"
#include "propagate/primitives/rules.h"

typedef struct Column {
    uint32_t variable;
    uint64_t size;     /* of `domain` */
    Word *domain;      /* the variable's, as the valid tuples reflect it */
    uint32_t *residue; /* for each index: the word in which it last had a support */
} Column;

typedef struct Compact {
    const Tuples *tuples;
    uint32_t words;
    Word *valid;
    uint32_t *occupied; /* the words of `valid` that are not zero come first */
    uint64_t limit;     /* their number */
    uint64_t filtered;  /* 1 once every value was checked */
    Word *mask;
    Column column[]; /* that of a constant has the variable NONE */
} Compact;

static void keep_constant(Compact *table, uint32_t c, int64_t value) {
    const uint32_t a = domain_index(table->tuples->domain[c], value);
    const uint32_t *const cells = tuples_column(table->tuples, c);
    for (uint32_t t = 0; t < table->tuples->count; t++)
        if (cells[t] != a && cells[t] != ANY_INDEX)
            bit_clear(table->valid, t);
}

static bool create(Store *store, Propagation *self) {
    Pool *const pool = &store->pool;
    const Tuples *const tuples = self->primitive->tuples;
    const uint32_t words = words_for(tuples->count);
    Compact *const table = pool_alloc(pool, 1, sizeof *table + self->count * sizeof(Column));
    if (!table || !POOL_ARRAY(pool, table->valid, words + 1) ||
        !POOL_ARRAY(pool, table->mask, words + 1) || !POOL_ARRAY(pool, table->occupied, words))
        return false;
    self->state = table;
    table->tuples = tuples;
    table->words = words;
    bits_fill(table->valid, tuples->count);
    for (uint32_t c = 0; c < self->count; c++) {
        Column *const column = &table->column[c];
        column->variable = primitive_variable(self->primitive, c);
        column->size = tuples->domain[c]->size;
        if (column->variable == NONE) {
            keep_constant(table, c, self->views[c].offset);
            continue;
        }
        if (!POOL_ARRAY(pool, column->domain, words_for((uint32_t)column->size)) ||
            (words > 1 && tuples->supports[c].sets &&
             !POOL_ARRAY(pool, column->residue, column->size)))
            return false;
        bits_fill(column->domain, (uint32_t)column->size);
    }
    for (uint32_t w = 0; w < words; w++)
        if (table->valid[w])
            table->occupied[table->limit++] = w;
    return true;
}

/* Keeps the valid tuples that are in the mask, each of whose words is first XORed with `flip`.
 * Tells whether any were lost. */
static bool intersect(Store *store, Compact *table, const Word *mask, Word flip) {
    uint32_t limit = (uint32_t)table->limit;
    bool changed = false;
    store->work += 2 * (uint64_t)limit;
    for (uint32_t k = limit; k-- > 0;) {
        const uint32_t w = table->occupied[k];
        const Word kept = table->valid[w] & (mask[w] ^ flip);
        if (kept == table->valid[w])
            continue;
        store_save(store, &table->valid[w]);
        table->valid[w] = kept;
        changed = true;
        if (kept == 0) {
            table->occupied[k] = table->occupied[--limit];
            table->occupied[limit] = w;
        }
    }
    if (limit < table->limit) {
        store_save(store, &table->limit);
        table->limit = limit;
    }
    return changed;
}

/* Sets, in the occupied words of the mask, the tuples that allow one of some indices. */
static void gather(Store *store, Compact *table, uint32_t c, const Word *indices, uint32_t words) {
    const Supports *const supports = &table->tuples->supports[c];
    const uint32_t limit = (uint32_t)table->limit;
    const uint32_t *const occupied = table->occupied;
    Word *const mask = table->mask;
    for (uint32_t k = 0; k < limit; k++)
        mask[occupied[k]] = supports->starred ? supports->starred[occupied[k]] : 0;
    for (uint32_t w = 0; w < words; w++)
        for (Word rest = indices[w]; rest; rest &= rest - 1) {
            const uint32_t a = w * WORD_BITS + word_first(rest);
            if (supports->sets && 2 * limit > table->words) {
                bits_or(mask, tuples_supporting(table->tuples, c, a), table->words);
            } else if (supports->sets) {
                const Word *const set = tuples_supporting(table->tuples, c, a);
                for (uint32_t k = 0; k < limit; k++)
                    mask[occupied[k]] |= set[occupied[k]];
            } else {
                for (uint32_t k = 0; k < bucket_size(&supports->lists, a); k++)
                    bit_set(mask, bucket_items(&supports->lists, a)[k]);
            }
            store->work += 2 + (supports->sets ? limit : bucket_size(&supports->lists, a));
        }
}

/* Takes note of a column's domain, and leaves in `lost` what it has lost. */
static void remember(Store *store, Column *column, Word *lost) {
    const Word *const domain = store_domain(store, column->variable);
    for (uint32_t w = 0; w < store_words(store, column->variable); w++) {
        lost[w] = column->domain[w] & ~domain[w];
        if (lost[w]) {
            store_save(store, &column->domain[w]);
            column->domain[w] = domain[w];
        }
    }
    store_save(store, &column->size);
    column->size = store->size[column->variable];
    store->work += 6 + store_words(store, column->variable);
}

/* Drops the tuples that a column no longer allows, by its lost values or by those left. */
static bool update(Store *store, Compact *table, uint32_t c) {
    Column *const column = &table->column[c];
    const Supports *const supports = &table->tuples->supports[c];
    const uint32_t x = column->variable;
    const uint64_t lost = column->size - store->size[x];
    remember(store, column, store->scratch);
    if (column->size == 1 && supports->sets)
        return intersect(store, table, tuples_supporting(table->tuples, c, store_first(store, x)),
                         0);
    const bool by_lost = lost < column->size;
    gather(store, table, c, by_lost ? store->scratch : column->domain, store_words(store, x));
    for (uint32_t k = 0; by_lost && supports->starred && k < table->limit; k++)
        table->mask[table->occupied[k]] &= ~supports->starred[table->occupied[k]];
    return intersect(store, table, table->mask, by_lost ? ~(Word)0 : 0);
}

/* An occupied word in which a set has a valid tuple, or NONE. */
static uint32_t find_valid(Store *store, const Compact *table, const Word *set) {
    uint32_t k = 0;
    while (k < table->limit && !(table->valid[table->occupied[k]] & set[table->occupied[k]]))
        k++;
    store->work += k;
    return k < table->limit ? table->occupied[k] : NONE;
}

static Word unsupported_in_word(Store *store, Compact *table, uint32_t c, uint32_t w) {
    const Column *const column = &table->column[c];
    const Word *const sets = tuples_supporting(table->tuples, c, w * WORD_BITS);
    Word unsupported = 0;
    for (Word rest = column->domain[w]; rest; rest &= rest - 1) {
        const uint32_t bit = word_first(rest);
        if (!column->residue) {
            unsupported |= (Word)((sets[bit] & table->valid[0]) == 0) << bit;
            continue;
        }
        const Word *const set = sets + (size_t)bit * table->words;
        uint32_t *const residue = &column->residue[w * WORD_BITS + bit];
        if (set[*residue] & table->valid[*residue])
            continue;
        const uint32_t found = find_valid(store, table, set);
        if (found == NONE)
            unsupported |= bit_mask(bit);
        else
            *residue = found;
    }
    return unsupported;
}

/* A list reaches a valid tuple after about count / valid steps. Doing that for each value may take
 * fewer than going through the valid ones. */
static bool are_most_valid(Store *store, const Compact *table, uint32_t c) {
    uint64_t valid = 0;
    for (uint32_t k = 0; k < table->limit; k++)
        valid += word_count(table->valid[table->occupied[k]]);
    store->work += table->limit;
    return table->column[c].size * table->tuples->count < valid * valid;
}

static bool lists_a_valid_tuple(Store *store, const Compact *table, uint32_t c, uint32_t a) {
    const Buckets *const lists = &table->tuples->supports[c].lists;
    uint32_t k = 0;
    while (k < bucket_size(lists, a) && !bit_test(table->valid, bucket_items(lists, a)[k]))
        k++;
    store->work += 8 + 2 * (uint64_t)k;
    return k < bucket_size(lists, a);
}

static void find_unsupported(Store *store, Compact *table, uint32_t c, Word *unsupported) {
    const Column *const column = &table->column[c];
    const uint32_t words = store_words(store, column->variable);
    if (table->tuples->supports[c].sets) {
        store->work += 4 + 2 * column->size;
        for (uint32_t w = 0; w < words; w++)
            unsupported[w] = unsupported_in_word(store, table, c, w);
        return;
    }
    const uint32_t *const cells = tuples_column(table->tuples, c);
    bits_copy(unsupported, column->domain, words);
    if (are_most_valid(store, table, c)) {
        FOR_EACH_BIT (a, column->domain, words)
            if (lists_a_valid_tuple(store, table, c, a))
                bit_clear(unsupported, a);
        return;
    }
    for (uint32_t k = 0; k < table->limit; k++)
        for (Word rest = table->valid[table->occupied[k]]; rest; rest &= rest - 1, store->work += 2)
            bit_clear(unsupported, cells[table->occupied[k] * WORD_BITS + word_first(rest)]);
}

static bool prune(Store *store, Compact *table, uint32_t c) {
    Column *const column = &table->column[c];
    const Word *const starred = table->tuples->supports[c].starred;
    if (starred && find_valid(store, table, starred) != NONE)
        return true;
    find_unsupported(store, table, c, store->scratch);
    if (bits_empty(store->scratch, store_words(store, column->variable)))
        return true;
    store_hint(store, c, 0);
    if (!store_remove_set(store, column->variable, store->scratch))
        return false;
    remember(store, column, store->scratch);
    return true;
}

static bool filter(Store *store, const Propagation *self) {
    Compact *const table = self->state;
    uint32_t changes = 0;
    uint32_t changed = NONE;
    store->work += 2 * (uint64_t)self->count;
    for (uint32_t c = 0; c < self->count && table->limit > 0; c++) {
        const Column *const column = &table->column[c];
        if (column->variable != NONE && column->size != store->size[column->variable] &&
            update(store, table, c)) {
            changes++;
            changed = c;
        }
    }
    if (table->limit == 0)
        return store_fail(store);
    if (!table->filtered) {
        store_save(store, &table->filtered);
        table->filtered = 1;
        changes = 2;
    }
    /* A column keeps its supports if it alone cost tuples. */
    for (uint32_t c = 0; changes > 0 && c < self->count; c++)
        if (table->column[c].variable != NONE && table->column[c].size > 1 &&
            (changes > 1 || c != changed) && !prune(store, table, c))
            return false;
    return true;
}

static bool applies(const Store *store, const Primitive *primitive) {
    return !tiny_table_rule.applies(store, primitive);
}

static void explain(Explanation *why, const Propagation *self, Fact fact, Cause cause) {
    explain_by_losses(why, self, fact, cause, ((Compact *)self->state)->mask);
}

const Rule table_rule = {.priority = PRIORITY_QUICK,
                         .applies = applies,
                         .interest = interest_in_values,
                         .create = create,
                         .filter = filter,
                         .explain = explain,
                         .explanation_cost = count_tuples};
