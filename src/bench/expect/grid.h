/* Cuts text into rows of cells, as editors and spreadsheets save them: with any line ends, quotes
 * as in RFC 4180, and padding. The cells belong to the pool; the caller frees the Grid. */
#ifndef BENCH_EXPECT_GRID_H
#define BENCH_EXPECT_GRID_H

#include "bench/common.h"

typedef struct GridRow {
    const char *const *cells; /* without quotes or padding */
    size_t width;             /* up to the last cell that is not empty, so at least 1 */
    size_t line;              /* where it starts, from 1 */
} GridRow;

typedef VEC(GridRow) Grid;

/* Leaves out the empty rows. A space as the separator stands for any run of blanks. */
Grid grid_cut(Pool *pool, const char *text, char separator);

static inline const char *grid_cell(const GridRow *row, size_t column) {
    return column < row->width ? row->cells[column] : "";
}

#endif
