/* Works out how a table of expected answers is laid out: its separator, its header, and which
 * column holds what. The cells belong to the pool; the caller frees the layout's grid. */
#ifndef BENCH_EXPECT_LAYOUT_H
#define BENCH_EXPECT_LAYOUT_H

#include "bench/expect/grid.h"

/* A table with no header has the first four, in this order. Only `report --csv` has a verdict. */
typedef enum Column {
    COLUMN_FILE,
    COLUMN_OUTCOME,
    COLUMN_SOLUTIONS,
    COLUMN_COST,
    COLUMN_VERDICT,
    COLUMN_COUNT
} Column;

#define NO_POSITION SIZE_MAX

typedef struct Layout {
    Grid grid;
    char separator;
    const GridRow *header; /* NULL if there is none */
    size_t position[COLUMN_COUNT];
} Layout;

/* Chooses the separator under which most rows have an outcome. */
Layout layout_find(Pool *pool, const char *text);

static inline const char *layout_cell(const Layout *layout, const GridRow *row, Column column) {
    return grid_cell(row, layout->position[column]);
}

/* Whether the row names the columns: tables that were joined have several such. */
bool layout_is_header(const Layout *layout, const GridRow *row);

/* Whether it is a report's row whose verdict is not `solved`. */
bool layout_is_unsolved(const Layout *layout, const GridRow *row);

/* The row's outcome, spelled as in a plan; NULL if its word is none. */
const char *layout_outcome(const Layout *layout, const GridRow *row);

#endif
