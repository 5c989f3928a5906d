/* The relations between the tuples of a table and what they hold in some of their columns. The
 * tuples must have no star, and outlive the relations, which belong to the pool. Each function
 * gives NULL when memory runs out. */
#ifndef MODEL_JOIN_H
#define MODEL_JOIN_H

#include "model/tuples.h"

enum {
    KEYS_PER_TUPLE = 2 /* a join has at most this many keys for each tuple of the child */
};

typedef struct Projection {
    const Tuples *tuples;
    const Indices *columns;
} Projection;

/* From each of `count` indices to its image, or to none where that is NONE. It borrows `image`. */
Relation *relation_new_function(Pool *pool, const uint32_t *image, uint32_t count, uint32_t images,
                                bool indexed);

/* From each tuple to its index in one column. Unless it is `indexed`, the way back is by a scan. */
Relation *project_column(Pool *pool, const Tuples *tuples, uint32_t column, bool indexed);

/* Two relations: from the tuples of the parent, and of the child, to a key that is equal exactly if
 * they agree on the columns, of which there are two or more. `indexed` is for the child. */
Relation *join_tables(Pool *pool, Projection parent, Projection child, bool indexed);

#endif
