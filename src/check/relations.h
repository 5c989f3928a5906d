/* Takes binary constraints apart into relations on at most two variables, and lists each as pairs
 * of values. A table is read off, and all else is judged by its definition, pair by pair. */
#ifndef CHECK_RELATIONS_H
#define CHECK_RELATIONS_H

#include "xcsp/tape.h"
#include "xcsp/variables.h"

typedef VEC(uint64_t) RankPairs;

/* On two variables it has its supports or its conflicts, whichever are fewer, and otherwise its
 * conflicts. A side without a variable has the cell NONE, and one rank. */
typedef struct PlainRelation {
    uint32_t cell[2], size[2];
    RankPairs pairs; /* sorted keys, of the ranks of declared values */
    bool are_supports;
} PlainRelation;

/* It may reorder the pairs. Returns false when memory runs out. */
typedef bool RelationTaker(void *context, PlainRelation *relation);

/* Each constraint must pass constraint_is_binary, and each domain have fewer than 2^32 values. */
bool list_relations(const Variables *variables, const Tape *tape, RelationTaker *take,
                    void *context, Error *error);

#endif
