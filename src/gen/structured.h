/* Large instances of a known structure, with a planted solution and shuffled variables. A seed
 * gives the same bytes on every machine. */
#ifndef GEN_STRUCTURED_H
#define GEN_STRUCTURED_H

#include "base/text.h"

typedef enum Family {
    FAMILY_TREE,
    FAMILY_PATH,
    FAMILY_STAR,
    FAMILY_HUBS,
    FAMILY_CACTUS,
    FAMILY_KTREE,
    FAMILY_JOIN_TREE
} Family;

typedef struct Blueprint {
    Family family;
    uint32_t size; /* the variables, or the tables of a join tree */
    uint32_t values;
    /* The hubs, the width of a partial k-tree, or what a table shares with its parent. */
    uint32_t width;
    double allowed;  /* the chance that an edge allows a pair */
    uint32_t arity;  /* of a table of a join tree, without its price */
    uint32_t tuples; /* drawn for it, some perhaps twice */
    uint32_t prices; /* if not 0, each tuple has a price below this, and their sum is minimised */
    bool spoiled;    /* a few more constraints leave no solution */
    uint64_t seed;
} Blueprint;

static inline uint64_t blueprint_variables(const Blueprint *blueprint) {
    return blueprint->family == FAMILY_JOIN_TREE
               ? blueprint->width +
                     (uint64_t)blueprint->size * (blueprint->arity - blueprint->width)
               : blueprint->size;
}

/* `emit` takes the text so far, and returns false to stop the writing. Returns false if it was
 * stopped, or if memory ran out, which fails the text. */
bool structured_write(const Blueprint *blueprint, Text *text, bool (*emit)(Text *text));

#endif
