/* An immutable binary relation over value indices, which any number of constraints may share.
 *
 * A relation has two sides, 0 and 1. The row of index `a` of a side is the set of indices of the
 * other side that `a` allows. Most relations store their rows; the other kinds make a row on
 * demand, for domains so wide that a matrix would be wasteful. See relation_maker.h for making. */
#ifndef MODEL_RELATION_H
#define MODEL_RELATION_H

#include "base/bits.h"
#include "model/ranges.h"

/* `*` in a pair of indices. */
#define ANY_INDEX (NONE - 1)

/* One integer for each index of a domain: the value itself, or an expression of it. */
typedef struct Keys {
    const int64_t *key; /* ANY_VALUE is equal to nothing */
    uint32_t size;
    bool increasing;
    /* If the keys are truth values, the indices that have each; else NULL. */
    const Word *with_key[2];
} Keys;

typedef enum RelationKind {
    RELATION_ROWS,
    RELATION_SUPPORTS,  /* a list of the allowed pairs */
    RELATION_CONFLICTS, /* a list of the forbidden pairs */
    RELATION_DIFFERENT, /* allows the pairs whose keys differ */
    RELATION_FUNCTION,  /* allows each index of side 0 its image; see join.h */
    RELATION_BOTH       /* the intersection of two relations */
} RelationKind;

typedef struct Relation {
    RelationKind kind;
    uint32_t size[2];
    /* No index of the other side is forbidden by more than this many indices of the side. So a
     * larger set of them supports everything, and needs no revision. */
    uint32_t most_conflicts[2];
    uint32_t radix; /* of a function; it fills a gap here */
    union {
        Word *rows[2];
        struct {
            const uint64_t *pairs[2]; /* sorted keys: own index high, other index low */
            size_t pair_count;
        };
        const Keys *keys[2];
        struct {
            const uint32_t *image;      /* NONE where there is none */
            const uint32_t *last_digit; /* if not NULL, it goes after `image`, in base `radix` */

            /* NULL, or rising lists of those with each image: the heads, and then the links. */
            const uint32_t *lists;
        };
        struct {
            const struct Relation *head; /* never of this kind itself */
            const struct Relation *tail;
            uint32_t head_turned; /* 1 if the sides of the head are swapped */
        };
    };
} Relation;

/* The length of a row of the side. */
static inline uint32_t relation_words(const Relation *relation, uint32_t side) {
    return words_for(relation->size[side ^ 1]);
}

static inline Word *stored_row(const Relation *relation, uint32_t side, uint32_t a) {
    return relation->rows[side] + (size_t)a * relation_words(relation, side);
}

/* Removes from `set` the indices that are not in the row. */
void relation_restrict(const Relation *relation, uint32_t side, uint32_t a, Word *set);

/* Removes from `unsupported` every index that a member of `sources` allows. There must be one. */
void relation_strike_supported(const Relation *relation, uint32_t side, const Word *sources,
                               Word *unsupported, Word *scratch);

/* For a list of conflicts or a difference: the least index, from `from` on, outside the row. */
uint32_t relation_next_conflict(const Relation *relation, uint32_t side, uint32_t a, uint32_t from);

bool relation_rule_allows(const Relation *relation, uint32_t side, uint32_t a, uint32_t b);
uint32_t relation_rule_next(const Relation *relation, uint32_t side, uint32_t a, const Word *set,
                            uint32_t from);

static inline uint32_t function_image(const Relation *relation, uint32_t a) {
    return relation->last_digit ? relation->image[a] * relation->radix + relation->last_digit[a]
                                : relation->image[a];
}

/* A search that goes on from the last index that it found takes up the list there. */
static inline uint32_t function_next(const Relation *relation, uint32_t side, uint32_t a,
                                     const Word *set, uint32_t from) {
    if (side == 0) {
        const uint32_t image = function_image(relation, a);
        return image != NONE && image >= from && bit_test(set, image) ? image : NONE;
    }
    if (!relation->lists) {
        const uint32_t words = words_for(relation->size[0]);
        uint32_t b = bits_next(set, words, from);
        while (b != NONE && function_image(relation, b) != a)
            b = bits_next(set, words, b + 1);
        return b;
    }
    const uint32_t *const next = relation->lists + relation->size[1];
    uint32_t b =
        from > 0 && function_image(relation, from - 1) == a ? next[from - 1] : relation->lists[a];
    while (b != NONE && (b < from || !bit_test(set, b)))
        b = next[b];
    return b;
}

static inline bool relation_allows(const Relation *relation, uint32_t side, uint32_t a,
                                   uint32_t b) {
    if (relation->kind == RELATION_ROWS)
        return bit_test(stored_row(relation, side, a), b);
    return relation_rule_allows(relation, side, a, b);
}

/* The least member of `set`, from `from` on, that is in the row; or NONE. */
static inline uint32_t relation_next(const Relation *relation, uint32_t side, uint32_t a,
                                     const Word *set, uint32_t from) {
    if (relation->kind == RELATION_ROWS)
        return bits_next_common(stored_row(relation, side, a), set, relation_words(relation, side),
                                from);
    if (relation->kind == RELATION_FUNCTION)
        return function_next(relation, side, a, set, from);
    return relation_rule_next(relation, side, a, set, from);
}

/* The row itself. It is written to `scratch` if it is not stored. */
static inline const Word *relation_row(const Relation *relation, uint32_t side, uint32_t a,
                                       Word *scratch) {
    if (relation->kind == RELATION_ROWS)
        return stored_row(relation, side, a);
    bits_fill(scratch, relation->size[side ^ 1]);
    relation_restrict(relation, side, a, scratch);
    return scratch;
}

#endif
