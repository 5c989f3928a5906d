/* The allowed tuples of a table, as indices, with the tuples that support each index. They are
 * immutable once indexed, any number of constraints may share them, and they belong to a pool. */
#ifndef MODEL_TUPLES_H
#define MODEL_TUPLES_H

#include "base/buckets.h"
#include "model/domain.h"
#include "model/relation_maker.h"

/* The tuples that allow each index of one column, as bit sets or, where those would be nearly
 * empty, as lists. */
typedef struct Supports {
    const Word *sets;    /* one for each index, stars included; NULL if there are lists */
    Buckets lists;       /* stars left out */
    const Word *starred; /* the tuples that have a star; NULL if none has */
} Supports;

typedef struct Tuples {
    uint32_t arity, count;
    const Domain **domain; /* of each column */
    uint32_t *cells;       /* column by column; ANY_INDEX is a star */
    bool has_stars;
    bool is_sorted; /* tuples_index has found them in lexicographic order, with no star. */
    const Supports *supports; /* of each column; NULL until tuples_index */
} Tuples;

/* Room for `count` tuples, or NULL when memory runs out. The caller fills in the rest. */
Tuples *tuples_new(Pool *pool, uint32_t arity, uint32_t count);

/* Makes the supports, unless they are there. Returns false when memory runs out. */
bool tuples_index(Tuples *tuples, Pool *pool);

typedef struct TupleSpan {
    uint32_t first, end;
} TupleSpan;

/* Of some sorted tuples that agree in the columns before one, those with that index in it. */
TupleSpan tuples_narrow(const Tuples *tuples, TupleSpan span, uint32_t column, uint32_t a);

/* The relation of a table of two columns; and the tuples that a table, over a small space, lacks.
 * Both are NULL when memory runs out. */
Relation *tuples_relation(const Tuples *tuples, bool supports, RelationMaker *maker);
Tuples *tuples_complement(const Tuples *tuples, Pool *pool);

/* The tuples of a small space that pass a test on their values; NULL when memory runs out. */
Tuples *tuples_where(Pool *pool, const Domain *const *domain, uint32_t arity,
                     bool (*test)(void *context, const int64_t *values), void *context);

/* The same tuples with their stars written out and no repeats, which may be these very ones; NULL
 * when memory runs out. Writing them out makes tuples_points of them. */
Tuples *tuples_plain(Tuples *tuples, Pool *pool);
double tuples_points(const Tuples *tuples);

static inline uint32_t *tuples_column(const Tuples *tuples, uint32_t column) {
    return tuples->cells + (size_t)column * tuples->count;
}

static inline const Word *tuples_supporting(const Tuples *tuples, uint32_t column, uint32_t a) {
    return tuples->supports[column].sets + (size_t)a * words_for(tuples->count);
}

#endif
