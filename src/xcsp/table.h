/* The text of <supports> or <conflicts>, parsed piece by piece as it arrives. A zeroed Table is
 * ready for table_start; its owner calls table_free. */
#ifndef XCSP_TABLE_H
#define XCSP_TABLE_H

#include "xcsp/variables.h"

/* A star among narrow cells. */
enum { NARROW_STAR = INT16_MIN };

/* Tuples end to end, in one of two widths. It borrows them. */
typedef struct Cells {
    const int64_t *wide;
    const int16_t *narrow; /* NULL if they are wide */
    size_t count;
} Cells;

static inline int64_t cells_at(Cells cells, size_t i) {
    if (!cells.narrow)
        return cells.wide[i];
    return cells.narrow[i] == NARROW_STAR ? ANY_VALUE : cells.narrow[i];
}

typedef struct Table {
    bool supports;
    bool sorted;        /* A tape has found the tuples in increasing order, with no star. */
    uint32_t arity;     /* 0 until the list or the first tuple tells */
    Integers cells;     /* the tuples end to end, with ANY_VALUE for a star */
    Cells packed;       /* A tape keeps an extension with small values here, and not in `cells`. */
    Ranges ranges;      /* A unary table that is written without parentheses has only these. */
    uint64_t serial;    /* differs from table to table in a file */
    Variables *symbols; /* where symbols are looked up; NULL if the instance has none */
    Text unparsed;
} Table;

void table_start(Table *table, bool supports, uint32_t arity, Variables *variables);

/* Parses the tuples that this piece completes. `last_line` is the line on which the piece ends. */
bool table_feed(Table *table, const char *text, size_t length, uint32_t last_line, Error *error);

bool table_finish(Table *table, uint32_t last_line, Error *error);

void table_free(Table *table);

/* Negative, zero or positive, by the lexicographic order. */
static inline int compare_tuples(const int64_t *one, const int64_t *other, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (one[i] != other[i])
            return one[i] < other[i] ? -1 : 1;
    return 0;
}

static inline Cells table_cells(const Table *table) {
    return table->packed.narrow ? table->packed
                                : (Cells){table->cells.items, NULL, table->cells.count};
}

static inline size_t table_tuples(const Table *table) {
    return table->arity > 0 ? table_cells(table).count / table->arity : 0;
}

#endif
