/* Makes relations, choosing for each between stored rows and a leaner form. The relations belong
 * to the maker's pool. Every function that returns one gives NULL when memory runs out. */
#ifndef MODEL_RELATION_MAKER_H
#define MODEL_RELATION_MAKER_H

#include "base/pool.h"
#include "model/relation.h"
#include "tuning/parameters.h"

typedef struct RelationMaker {
    Pool *pool;
    /* Bytes that may still go to matrices larger than their description. Rows are the fastest
     * form, so small networks get nothing else, and large ones stay in proportion to their text. */
    uint64_t allowance;
} RelationMaker;

/* A maker with its whole allowance. */
static inline RelationMaker relation_maker(Pool *pool) {
    return (RelationMaker){.pool = pool, .allowance = parameters.matrix_allowance};
}

/* The memory that the rows of both sides take. */
uint64_t relation_row_bytes(uint64_t size0, uint64_t size1);

/* An empty matrix. Fill the rows of side 0, then call relation_seal. */
Relation *relation_new_rows(RelationMaker *maker, uint32_t size0, uint32_t size1);

/* Marks a pair in which either index may be ANY_INDEX. */
void relation_mark_starred(Relation *relation, uint32_t a, uint32_t b);

/* Completes a matrix whose marks are the allowed pairs, or else the forbidden ones. */
void relation_seal(Relation *relation, bool marks_allow);

/* Whether a table of so many pairs gets a matrix; if so, the allowance is charged. */
bool relation_afford_rows(RelationMaker *maker, uint32_t size0, uint32_t size1, size_t pairs);

/* A relation that lists pairs, given as make_key(a, b) in any order. */
Relation *relation_new_list(RelationMaker *maker, uint32_t size0, uint32_t size1,
                            const uint64_t *pairs, size_t count, bool supports);

/* The same for supports, but with rows if it can afford them. A second index may be ANY_INDEX. */
Relation *relation_new_supports(RelationMaker *maker, uint32_t size0, uint32_t size1,
                                const uint64_t *pairs, size_t count);

/* The keys must outlive the relation. `repeats` bounds how often a key occurs on each side. */
Relation *relation_new_different(RelationMaker *maker, const Keys *const keys[2],
                                 const uint32_t repeats[2]);

/* A relation, with its sides swapped if `turned` is 1. */
typedef struct Oriented {
    const Relation *relation;
    uintptr_t turned; /* as wide as a pointer, so that there is no padding in a key */
} Oriented;

/* The intersection of two or more. The first is not turned. */
Relation *relation_new_intersection(RelationMaker *maker, const Oriented *parts, size_t count);

#endif
