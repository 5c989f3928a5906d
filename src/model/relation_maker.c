#include "model/relation_maker.h"

#include "tuning/parameters.h"

uint64_t relation_row_bytes(uint64_t size0, uint64_t size1) {
    return sizeof(Word) * (size0 * words_for((uint32_t)size1) + size1 * words_for((uint32_t)size0));
}

static bool charge(RelationMaker *maker, uint64_t bytes) {
    if (bytes > maker->allowance)
        return false;
    maker->allowance -= bytes;
    return true;
}

bool relation_afford_rows(RelationMaker *maker, uint32_t size0, uint32_t size1, size_t pairs) {
    const uint64_t bytes = relation_row_bytes(size0, size1);
    return bytes <= parameters.matrix_free_bytes + parameters.matrix_bytes_per_pair * pairs ||
           charge(maker, bytes);
}

Relation *relation_new_rows(RelationMaker *maker, uint32_t size0, uint32_t size1) {
    Relation *const relation =
        pool_alloc(maker->pool, 1, sizeof *relation + relation_row_bytes(size0, size1));
    if (!relation)
        return NULL;
    *relation = (Relation){.kind = RELATION_ROWS, .size = {size0, size1}};
    relation->rows[0] = (Word *)(relation + 1);
    relation->rows[1] = stored_row(relation, 0, size0);
    return relation;
}

void relation_mark_starred(Relation *relation, uint32_t a, uint32_t b) {
    const uint32_t end = a == ANY_INDEX ? relation->size[0] : a + 1;
    for (uint32_t row = a == ANY_INDEX ? 0 : a; row < end; row++) {
        if (b == ANY_INDEX)
            bits_fill(stored_row(relation, 0, row), relation->size[1]);
        else
            bit_set(stored_row(relation, 0, row), b);
    }
}

/* Transposes a square of bits whose side is a power of two, by swapping ever smaller quarters. */
static void transpose_square(Word *square, uint32_t side) {
    static const Word masks[] = {0x5555555555555555U, 0x3333333333333333U, 0x0f0f0f0f0f0f0f0fU,
                                 0x00ff00ff00ff00ffU, 0x0000ffff0000ffffU, 0x00000000ffffffffU};
    for (uint32_t step = side / 2; step > 0; step /= 2) {
        const Word mask = masks[word_first(step)];
        for (uint32_t i = 0; i + step < side; i = (i + step + 1) & ~step) {
            const Word swapped = ((square[i] >> step) ^ square[i + step]) & mask;
            square[i] ^= swapped << step;
            square[i + step] ^= swapped;
        }
    }
}

static void transpose_block(Relation *relation, uint32_t first_a, uint32_t first_b) {
    const uint32_t height = MIN(relation->size[0] - first_a, WORD_BITS);
    const uint32_t width = MIN(relation->size[1] - first_b, WORD_BITS);
    const uint32_t side = 2U << word_last((MAX(height, width) - 1) | 1);
    Word square[WORD_BITS];
    for (uint32_t i = 0; i < side; i++)
        square[i] = i < height ? stored_row(relation, 0, first_a + i)[first_b / WORD_BITS] : 0;
    transpose_square(square, side);
    for (uint32_t i = 0; i < side && i < width; i++)
        stored_row(relation, 1, first_b + i)[first_a / WORD_BITS] = square[i];
}

static void count_conflicts(Relation *relation) {
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t fewest = relation->size[side];
        for (uint32_t b = 0; b < relation->size[side ^ 1]; b++) {
            const uint32_t supports =
                bits_count(stored_row(relation, side ^ 1, b), relation_words(relation, side ^ 1));
            fewest = MIN(fewest, supports);
        }
        relation->most_conflicts[side] = relation->size[side] - fewest;
    }
}

void relation_seal(Relation *relation, bool marks_allow) {
    const uint32_t words = relation_words(relation, 0);
    for (uint32_t a = 0; !marks_allow && a < relation->size[0]; a++)
        for (uint32_t w = 0; w < words; w++)
            stored_row(relation, 0, a)[w] ^= interval_mask(w, 0, relation->size[1]);
    for (uint32_t a = 0; a < relation->size[0]; a += WORD_BITS)
        for (uint32_t b = 0; b < relation->size[1]; b += WORD_BITS)
            transpose_block(relation, a, b);
    count_conflicts(relation);
}

/* The most pairs that share their high half in a sorted list; `size` if there is a star. */
static uint32_t longest_run(const uint64_t *pairs, size_t count, uint32_t size) {
    size_t longest = 0;
    for (size_t i = 0, start = 0; i < count; i++) {
        if (pairs[i] >> 32 == ANY_INDEX || (uint32_t)pairs[i] == ANY_INDEX)
            return size;
        if (pairs[i] >> 32 != pairs[start] >> 32)
            start = i;
        longest = MAX(longest, i - start + 1);
    }
    return (uint32_t)MIN(longest, size);
}

Relation *relation_new_list(RelationMaker *maker, uint32_t size0, uint32_t size1,
                            const uint64_t *pairs, size_t count, bool supports) {
    Relation *const relation = pool_alloc(maker->pool, 1, sizeof *relation);
    uint64_t *const forward = pool_copy(maker->pool, pairs, count, sizeof *pairs);
    uint64_t *const backward = pool_alloc(maker->pool, count, sizeof *pairs);
    if (!relation || !forward || !backward)
        return NULL;
    for (size_t i = 0; i < count; i++)
        backward[i] = pairs[i] << 32 | pairs[i] >> 32;
    sort_keys(forward, count);
    sort_keys(backward, count);
    *relation =
        (Relation){.kind = supports ? RELATION_SUPPORTS : RELATION_CONFLICTS,
                   .size = {size0, size1},
                   .most_conflicts = {supports ? size0 : longest_run(backward, count, size0),
                                      supports ? size1 : longest_run(forward, count, size1)},
                   .pairs = {forward, backward},
                   .pair_count = count};
    return relation;
}

/* Keeps a relation that is defined by a rule, as a matrix if that can be afforded. */
static Relation *keep_rule(RelationMaker *maker, const Relation *rule) {
    const uint64_t bytes = relation_row_bytes(rule->size[0], rule->size[1]);
    if (!charge(maker, bytes))
        return pool_copy(maker->pool, rule, 1, sizeof *rule);
    Relation *const relation = relation_new_rows(maker, rule->size[0], rule->size[1]);
    if (!relation)
        return NULL;
    for (uint32_t a = 0; a < rule->size[0]; a++)
        (void)relation_row(rule, 0, a, stored_row(relation, 0, a));
    relation_seal(relation, true);
    return relation;
}

Relation *relation_new_supports(RelationMaker *maker, uint32_t size0, uint32_t size1,
                                const uint64_t *pairs, size_t count) {
    if (!relation_afford_rows(maker, size0, size1, count))
        return relation_new_list(maker, size0, size1, pairs, count, true);
    Relation *const relation = relation_new_rows(maker, size0, size1);
    for (size_t i = 0; relation && i < count; i++)
        relation_mark_starred(relation, key_high(pairs[i]), key_low(pairs[i]));
    if (relation)
        relation_seal(relation, true);
    return relation;
}

Relation *relation_new_different(RelationMaker *maker, const Keys *const keys[2],
                                 const uint32_t repeats[2]) {
    const Relation rule = {.kind = RELATION_DIFFERENT,
                           .size = {keys[0]->size, keys[1]->size},
                           .most_conflicts = {repeats[0], repeats[1]},
                           .keys = {keys[0], keys[1]}};
    return keep_rule(maker, &rule);
}

static Relation *intersect_rows(RelationMaker *maker, const Oriented *parts, size_t count) {
    const Relation *const first = parts[0].relation;
    Relation *const relation = relation_new_rows(maker, first->size[0], first->size[1]);
    if (!relation)
        return NULL;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t a = 0; a < first->size[side]; a++)
            bits_fill(stored_row(relation, side, a), first->size[side ^ 1]);
        for (size_t i = 0; i < count; i++)
            for (uint32_t a = 0; a < first->size[side]; a++)
                relation_restrict(parts[i].relation, side ^ (uint32_t)parts[i].turned, a,
                                  stored_row(relation, side, a));
    }
    count_conflicts(relation);
    return relation;
}

static Relation *add_head(RelationMaker *maker, const Relation *tail, const Relation *head,
                          uint32_t head_turned) {
    Relation rule = {.kind = RELATION_BOTH,
                     .size = {tail->size[0], tail->size[1]},
                     .head = head,
                     .tail = tail,
                     .head_turned = head_turned};
    for (uint32_t side = 0; side < 2; side++)
        rule.most_conflicts[side] =
            MIN(tail->size[side],
                tail->most_conflicts[side] + head->most_conflicts[side ^ head_turned]);
    return keep_rule(maker, &rule);
}

/* A head is never an intersection, so one that would be is added part by part. */
static Relation *new_both(RelationMaker *maker, const Relation *tail, const Relation *head,
                          uint32_t head_turned) {
    for (; tail && head->kind == RELATION_BOTH; head = head->tail)
        tail = add_head(maker, tail, head->head, head_turned ^ head->head_turned);
    return tail ? add_head(maker, tail, head, head_turned) : NULL;
}

/* The matrices and differences at the start become one matrix, if that can be afforded. A
 * difference has a key for each value, and so counts as much as a short list. */
Relation *relation_new_intersection(RelationMaker *maker, const Oriented *parts, size_t count) {
    const Relation *const first = parts[0].relation;
    size_t done = 0;
    size_t matrices = 0;
    for (; done < count && (parts[done].relation->kind == RELATION_ROWS ||
                            parts[done].relation->kind == RELATION_DIFFERENT);
         done++)
        matrices += parts[done].relation->kind == RELATION_ROWS;
    Relation *whole = NULL;
    if (done > 1 && relation_afford_rows(maker, first->size[0], first->size[1],
                                         (done - matrices) * first->size[0] /
                                             parameters.matrix_keys_per_pair)) {
        whole = intersect_rows(maker, parts, done);
    } else {
        whole = new_both(maker, first, parts[1].relation, (uint32_t)parts[1].turned);
        done = 2;
    }
    for (; whole && done < count; done++)
        whole = new_both(maker, whole, parts[done].relation, (uint32_t)parts[done].turned);
    return whole;
}
