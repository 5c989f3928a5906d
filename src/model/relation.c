#include "model/relation.h"

/* The position of the first listed pair that is not below (a, b). */
static size_t first_pair(const Relation *relation, uint32_t side, uint32_t a, uint32_t b) {
    const uint64_t key = make_key(a, b);
    size_t low = 0;
    size_t high = relation->pair_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (relation->pairs[side][middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The least b from `from` on for which (a, b) is listed as such, or NONE. */
static uint32_t next_partner(const Relation *relation, uint32_t side, uint32_t a, uint32_t from) {
    const size_t at = first_pair(relation, side, a, from);
    if (at == relation->pair_count || relation->pairs[side][at] >> 32 != a)
        return NONE;
    return (uint32_t)relation->pairs[side][at];
}

/* The least b from `from` on that a listed pair matches with `a`, stars included; or NONE. */
static uint32_t next_listed(const Relation *relation, uint32_t side, uint32_t a, uint32_t from) {
    const bool stars = relation->pair_count > 0 &&
                       (relation->pairs[0][relation->pair_count - 1] >> 32 == ANY_INDEX ||
                        relation->pairs[1][relation->pair_count - 1] >> 32 == ANY_INDEX);
    if (!stars)
        return next_partner(relation, side, a, from);
    if (next_partner(relation, side, a, ANY_INDEX) != NONE ||
        next_partner(relation, side, ANY_INDEX, ANY_INDEX) != NONE)
        return from < relation->size[side ^ 1] ? from : NONE;
    const uint32_t own = next_partner(relation, side, a, from);
    const uint32_t starred = next_partner(relation, side, ANY_INDEX, from);
    return MIN(own, starred);
}

/* The least index from `from` on that has the key, or NONE. */
static uint32_t next_with_key(const Keys *keys, int64_t key, uint32_t from) {
    if (key == ANY_VALUE)
        return NONE;
    if (keys->with_key[0])
        return key == 0 || key == 1 ? bits_next(keys->with_key[key], words_for(keys->size), from)
                                    : NONE;
    uint32_t high = keys->size;
    while (keys->increasing && from < high) {
        const uint32_t middle = from + (high - from) / 2;
        if (keys->key[middle] == key)
            return middle;
        if (keys->key[middle] < key)
            from = middle + 1;
        else
            high = middle;
    }
    for (; from < high; from++)
        if (keys->key[from] == key)
            return from;
    return NONE;
}

uint32_t relation_next_conflict(const Relation *relation, uint32_t side, uint32_t a,
                                uint32_t from) {
    if (relation->kind == RELATION_CONFLICTS)
        return next_listed(relation, side, a, from);
    return next_with_key(relation->keys[side ^ 1], relation->keys[side]->key[a], from);
}

static bool part_allows(const Relation *relation, uint32_t side, uint32_t a, uint32_t b) {
    if (relation->kind == RELATION_ROWS)
        return bit_test(stored_row(relation, side, a), b);
    if (relation->kind == RELATION_FUNCTION)
        return side == 0 ? function_image(relation, a) == b : function_image(relation, b) == a;
    if (relation->kind == RELATION_DIFFERENT) {
        const int64_t key = relation->keys[side]->key[a];
        return key == ANY_VALUE || key != relation->keys[side ^ 1]->key[b];
    }
    return (next_listed(relation, side, a, b) == b) == (relation->kind == RELATION_SUPPORTS);
}

bool relation_rule_allows(const Relation *relation, uint32_t side, uint32_t a, uint32_t b) {
    for (; relation->kind == RELATION_BOTH; relation = relation->tail)
        if (!part_allows(relation->head, side ^ relation->head_turned, a, b))
            return false;
    return part_allows(relation, side, a, b);
}

static void part_restrict(const Relation *relation, uint32_t side, uint32_t a, Word *set) {
    const int64_t key =
        relation->kind == RELATION_DIFFERENT ? relation->keys[side]->key[a] : ANY_VALUE;
    uint32_t from = 0;
    if (relation->kind == RELATION_ROWS) {
        bits_and(set, stored_row(relation, side, a), relation_words(relation, side));
    } else if (relation->kind == RELATION_SUPPORTS || relation->kind == RELATION_FUNCTION) {
        for (uint32_t b = 0; (b = relation->kind == RELATION_FUNCTION
                                      ? function_next(relation, side, a, set, from)
                                      : next_listed(relation, side, a, from)) != NONE;
             from = b + 1)
            bits_clear_between(set, from, b);
        bits_clear_between(set, from, relation->size[side ^ 1]);
    } else if ((key == 0 || key == 1) && relation->keys[side ^ 1]->with_key[key]) {
        (void)bits_subtract(set, relation->keys[side ^ 1]->with_key[key],
                            relation_words(relation, side));
    } else {
        for (uint32_t b = 0; (b = relation_next_conflict(relation, side, a, from)) != NONE;
             from = b + 1)
            bit_clear(set, b);
    }
}

void relation_restrict(const Relation *relation, uint32_t side, uint32_t a, Word *set) {
    for (; relation->kind == RELATION_BOTH; relation = relation->tail)
        part_restrict(relation->head, side ^ relation->head_turned, a, set);
    part_restrict(relation, side, a, set);
}

/* A list of supports among the parts of a relation, or NULL. Updates `side` to its view. */
static const Relation *support_list(const Relation *relation, uint32_t *side) {
    for (; relation->kind == RELATION_BOTH; relation = relation->tail)
        if (relation->head->kind == RELATION_SUPPORTS) {
            *side ^= relation->head_turned;
            return relation->head;
        }
    return relation->kind == RELATION_SUPPORTS ? relation : NULL;
}

uint32_t relation_rule_next(const Relation *relation, uint32_t side, uint32_t a, const Word *set,
                            uint32_t from) {
    uint32_t list_side = side;
    const Relation *const list = support_list(relation, &list_side);
    for (;; from++) {
        from = list ? next_listed(list, list_side, a, from)
                    : bits_next(set, relation_words(relation, side), from);
        if (from == NONE || (bit_test(set, from) && relation_rule_allows(relation, side, a, from)))
            return from;
    }
}

/* Whether all the members of a set have the key of its member `a`. */
static bool share_key(const Keys *keys, const Word *set, uint32_t a) {
    const uint32_t words = words_for(keys->size);
    if (keys->with_key[0] && keys->key[a] != ANY_VALUE)
        return bits_within(set, keys->with_key[keys->key[a]], words);
    FOR_EACH_BIT (b, set, words)
        if (keys->key[b] != keys->key[a])
            return false;
    return true;
}

static void strike_by_function(const Relation *relation, uint32_t side, const Word *sources,
                               Word *unsupported) {
    FOR_EACH_BIT (t, side == 0 ? sources : unsupported, words_for(relation->size[0])) {
        const uint32_t image = function_image(relation, t);
        if (image != NONE && (side == 0 || bit_test(sources, image)))
            bit_clear(unsupported, side == 0 ? image : t);
    }
}

void relation_strike_supported(const Relation *relation, uint32_t side, const Word *sources,
                               Word *unsupported, Word *scratch) {
    const uint32_t words = relation_words(relation, side);
    uint32_t list_side = side;
    /* Two different keys allow everything between them. */
    if (relation->kind == RELATION_DIFFERENT) {
        const uint32_t a = bits_next(sources, words_for(relation->size[side]), 0);
        if (share_key(relation->keys[side], sources, a))
            (void)bits_subtract(unsupported, relation_row(relation, side, a, scratch), words);
        else
            bits_zero(unsupported, words);
        return;
    }
    if (relation->kind == RELATION_FUNCTION) {
        strike_by_function(relation, side, sources, unsupported);
        return;
    }
    if (support_list(relation, &list_side)) {
        FOR_EACH_BIT (b, unsupported, words)
            if (relation_rule_next(relation, side ^ 1, b, sources, 0) != NONE)
                bit_clear(unsupported, b);
        return;
    }
    FOR_EACH_BIT (a, sources, words_for(relation->size[side]))
        if (!bits_subtract(unsupported, relation_row(relation, side, a, scratch), words))
            return;
}
