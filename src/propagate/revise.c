#include "propagate/revise.h"

#include "propagate/justify.h"
#include "tuning/parameters.h"

/* The source of the arcs being revised. */
typedef struct Source {
    const Word *values;
    uint32_t size, words;
    const Word *lost;         /* since its last revision, if those are few; else NULL */
    const uint32_t *occupied; /* its words that are not zero, if it is thin; else NULL */
    uint32_t occupied_count;
} Source;

/* A domain is thin if it has many words, and few values for each. Only those words that are not
 * zero are then visited. */
static bool is_thin(const Store *store, uint32_t x) {
    const uint32_t words = store_words(store, x);
    return words >= parameters.thin_words &&
           store->size[x] <= parameters.thin_values_per_word * words;
}

static uint32_t list_occupied(const Word *set, uint32_t words, uint32_t *occupied) {
    uint32_t count = 0;
    for (uint32_t w = 0; w < words; w++) {
        occupied[count] = w;
        count += set[w] != 0;
    }
    return count;
}

/* A value of the source in a row, or NONE. */
static uint32_t find_support(Store *store, const Source *source, const Word *row) {
    if (!source->occupied)
        return bits_next_common(row, source->values, source->words, 0);
    for (uint32_t k = 0; k < source->occupied_count; k++, store->work++) {
        const uint32_t w = source->occupied[k];
        if (row[w] & source->values[w])
            return w * WORD_BITS + word_first(row[w] & source->values[w]);
    }
    return NONE;
}

/* A target value can have lost its last support only if a lost value supported it. */
static bool keep_those_at_risk(Store *store, const Source *source, const Relation *relation,
                               uint32_t side, Word *doubtful) {
    const uint32_t words = relation_words(relation, side);
    Word *const at_risk = store->scratch + 2 * (size_t)store->network->widest;
    bits_zero(at_risk, words);
    FOR_EACH_BIT (a, source->lost, source->words) {
        bits_or(at_risk, stored_row(relation, side, a), words);
        store->work += 2 + words / 2;
    }
    bits_and(doubtful, at_risk, words);
    return !bits_empty(doubtful, words);
}

/* Leaves in `doubtful` the values with no support. */
static void strike_by_rows(Store *store, const Source *source, const Relation *relation,
                           uint32_t side, Word *doubtful) {
    const uint32_t words = relation_words(relation, side);
    /* In orderings and distances, the two extreme values support whatever can be supported. */
    if (!bits_subtract(doubtful,
                       stored_row(relation, side, bits_next(source->values, source->words, 0)),
                       words) ||
        source->size == 1 ||
        !bits_subtract(doubtful,
                       stored_row(relation, side, bits_last(source->values, source->words)),
                       words) ||
        source->size == 2)
        return;
    if (source->lost && !keep_those_at_risk(store, source, relation, side, doubtful))
        return;
    if (source->size < bits_count(doubtful, words)) {
        FOR_EACH_BIT (a, source->values, source->words) {
            store->work += 3 + words / 2;
            if (!bits_subtract(doubtful, stored_row(relation, side, a), words))
                return;
        }
        return;
    }
    FOR_EACH_BIT (b, doubtful, words) {
        const uint32_t a = find_support(store, source, stored_row(relation, side ^ 1, b));
        store->work += 4 + words;
        if (a != NONE)
            (void)bits_subtract(doubtful, stored_row(relation, side, a), words);
    }
}

/* For a thin target and a source of one word. The words that still have a doubtful value come
 * first. */
static bool revise_thin(Store *store, const Source *source, uint32_t number, uint32_t y) {
    const Relation *const relation = arc_relation(store->network, number);
    const Word *const domain = store_domain(store, y);
    Word *const doubtful = store->scratch + store->network->widest;
    uint32_t *const occupied = store->occupied + store->network->widest;
    uint32_t count = list_occupied(domain, store_words(store, y), occupied);
    for (uint32_t k = 0; k < count; k++)
        doubtful[k] = domain[occupied[k]];
    store->work += 12 + store_words(store, y) / 2;
    for (Word rest = *source->values; rest && count > 0; rest &= rest - 1) {
        const Word *const row = stored_row(relation, number & 1, word_first(rest));
        const uint32_t before = count;
        store->work += count;
        count = 0;
        for (uint32_t k = 0; k < before; k++) {
            const Word left = doubtful[k] & ~row[occupied[k]];
            doubtful[count] = left;
            occupied[count] = occupied[k];
            count += left != 0;
        }
    }
    return store_remove_words(store, y, occupied, doubtful, count);
}

static bool revise_wide(Store *store, const Source *source, uint32_t number, uint32_t y) {
    const Relation *const relation = arc_relation(store->network, number);
    const uint32_t words = store_words(store, y);
    Word *const doubtful = store->scratch + store->network->widest;
    if (source->words == 1 && relation->kind == RELATION_ROWS && is_thin(store, y))
        return revise_thin(store, source, number, y);
    for (uint32_t w = 0; w < words; w++)
        doubtful[w] = store_domain(store, y)[w];
    store->work += 12 + 2 * words;
    if (relation->kind == RELATION_ROWS) {
        strike_by_rows(store, source, relation, number & 1, doubtful);
    } else {
        relation_strike_supported(relation, number & 1, source->values, doubtful,
                                  doubtful + store->network->widest);
        store->work += 20 * (uint64_t)(relation->kind == RELATION_DIFFERENT ? 1 : store->size[y]);
    }
    return store_remove_set(store, y, doubtful);
}

static Source take_source(Store *store, uint32_t x) {
    Source source = {store_domain(store, x), store->size[x], store_words(store, x), NULL};
    if (is_thin(store, x)) {
        source.occupied = store->occupied;
        source.occupied_count = list_occupied(source.values, source.words, store->occupied);
        store->work += source.words / 2;
    }
    if (store->lost) {
        Word *const lost = store->lost + store->offset[x];
        if (!source.occupied && 2 * bits_count(lost, source.words) < source.size) {
            bits_copy(store->scratch, lost, source.words);
            source.lost = store->scratch;
        }
        bits_zero(lost, source.words);
    }
    return source;
}

bool revise_from(Store *store, uint32_t x) {
    const Arcs *const arcs = store->arcs;
    const Source source = take_source(store, x);
    const Word values = source.values[0];
    const Arc *const first = arcs->arc + arcs->first[x];
    const Arc *const end = arcs->arc + arcs->first[x + 1];
    const size_t mark = store->trail.count;
    const Arc *arc = first;
    bool consistent = true;
    for (; consistent && arc < end && arc->limit >= source.size; arc++) {
        if (!arc->rows) {
            consistent = revise_wide(store, &source, arcs->number[arc - arcs->arc], arc->target);
            continue;
        }
        const uint32_t at = store->offset[arc->target];
        Word unsupported = store->words[at];
        for (Word rest = values; unsupported && rest; rest &= rest - 1)
            unsupported &= ~arc->rows[word_first(rest)];
        if (unsupported)
            consistent = store_remove_bits(store, arc->target, at, unsupported);
    }
    store->work += 12 + (uint64_t)(arc - first) * (2 + MIN(source.size, 6));
    if (store->justified)
        justify_changes(store, x, mark);
    if (!consistent) {
        store->culprit[0] = x;
        store->culprit[1] = arc[-1].target;
    }
    return consistent;
}

bool revise_all(Store *store) {
    while (store->head != store->tail)
        if (!revise_from(store, store_dequeue(store)))
            return false;
    return true;
}

/* Revises the pending positions of an order, in one direction. */
static bool sweep(Store *store, const uint32_t *order, const uint32_t *position, Word *pending,
                  bool forward) {
    const uint32_t words = words_for(store->network->variables);
    for (uint32_t step = 0; step < words; step++) {
        Word *const word = &pending[forward ? step : words - 1 - step];
        for (Word ahead = ~(Word)0; *word & ahead; store->trail.count = 0) {
            const uint32_t bit = forward ? word_first(*word & ahead) : word_last(*word & ahead);
            ahead = forward ? -bit_mask(bit) << 1 : bit_mask(bit) - 1;
            *word &= ~bit_mask(bit);
            if (!revise_from(store, order[(size_t)(word - pending) * WORD_BITS + bit]))
                return false;
            while (store->head != store->tail)
                bit_set(pending, position[store_dequeue(store)]);
        }
    }
    return true;
}

bool revise_from_scratch(Store *store, const uint32_t *order) {
    const uint32_t n = store->network->variables;
    uint32_t *const position = pool_alloc(&store->pool, n, sizeof *position);
    Word *const pending = pool_alloc(&store->pool, words_for(n), sizeof *pending);
    store->failed |= !position || !pending;
    if (store->failed)
        return false;
    for (uint32_t i = 0; i < n; i++) {
        position[order[i]] = i;
        if (store->lost) /* with every value counted as lost, the first revision is a full one */
            bits_fill(store->lost + store->offset[i], network_size(store->network, i));
    }
    bits_fill(pending, n);
    for (bool forward = false; !bits_empty(pending, words_for(n)); forward = !forward)
        if (!sweep(store, order, position, pending, forward))
            return false;
    return true;
}
