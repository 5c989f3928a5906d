/* Derives from a conflict the clause of its first unique implication point, and minimises it. The
 * arrays belong to the pool of the clauses. */
#ifndef SEARCH_LEARN_ANALYSE_H
#define SEARCH_LEARN_ANALYSE_H

#include "search/learn/activity.h"
#include "search/learn/clauses.h"

typedef struct Analysis {
    Clauses *clauses;
    Literal *learned; /* as clauses_learn wants it */
    uint32_t size, glue;
    uint32_t jump_level; /* at which it propagates */

    uint8_t *mark; /* for each atom */
    uint32_t *marked;
    uint32_t marked_count;
    uint64_t *level_stamp; /* the latest conflict whose clause had a literal of each level */
    uint64_t stamp;
} Analysis;

/* Returns false when memory runs out. */
bool analysis_init(Analysis *analysis, Clauses *clauses);

/* The conflict must be above level 0. Bumps the atoms that take part. */
void analyse_conflict(Analysis *analysis, Activity *activity);

#endif
