/* States tables over views: as a restriction, an edge, a primitive, or where none of those fits, as
 * clauses. */
#ifndef TRANSLATE_DRAFT_TABLES_H
#define TRANSLATE_DRAFT_TABLES_H

#include "translate/draft/draft.h"
#include "xcsp/table.h"

/* Tuples of values, end to end, with ANY_VALUE for a star. */
typedef struct Rows {
    Cells cells;
    size_t count;
    bool supports;
    bool shared; /* they may come again, and stay where they are for as long as the draft */
} Rows;

void post_table(Draft *draft, const View *views, uint32_t arity, Rows rows);

/* That the table holds. */
Fact table_fact(Draft *draft, const View *views, uint32_t arity, Rows rows);

/* Shared rows of supports with this content, which belong to the draft. */
Rows rows_kept(Draft *draft, const Integers *cells, uint32_t arity);

#endif
