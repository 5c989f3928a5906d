/* A linear program in integers, over the atoms and variables of a learner: minimise the costs times
 * the columns, such that the sum of each row lies in its range. Every solution that is better than
 * the incumbent is a point of it. Its owner calls lp_free, even if lp_init failed. */
#ifndef LP_LP_H
#define LP_LP_H

#include "learn/learner.h"

/* No sum of a row is larger in magnitude, so a double holds it exactly. Other rows are left out. */
#define LARGEST_ROW ((int64_t)1 << 50)

enum { MOST_ENTRIES = 1 << 21 };

/* A literal, as 0 or 1, or else a tracked variable. */
typedef struct Column {
    Literal literal;   /* NONE for a variable */
    uint32_t variable; /* NONE for a literal */
    Range root, now;
    int64_t cost;
    double value;   /* at the latest point */
    uint32_t place; /* in the simplex; NONE until that has the column */
} Column;

typedef struct Entry {
    int64_t coefficient;
    uint32_t column;
} Entry;

typedef struct Row {
    Range range; /* An end of -MAX_MAGNITUDE or MAX_MAGNITUDE is open. */
    uint32_t first, count;
    float norm;
    bool is_active; /* The simplex has the row. */
} Row;

typedef struct Lp {
    Learner *learner;
    VEC(Column) columns;
    Indices live; /* the columns, less some that are 0 for good and in no row any more */
    VEC(Entry) entries;
    VEC(Row) rows;
    uint32_t given_rows; /* how many come from the constraints; the later rows are cuts */
    uint32_t cost_row;   /* the row "total >= costs", or NONE */
    uint32_t total;      /* the total's column, which is in the cost row alone; or NONE */
    uint32_t atoms;      /* how many there were at the start; later atoms have no column */
    uint32_t *column_of_atom, *column_of_variable;

    /* Where an edge makes y a function of x, [y = b] is the sum of [x = a] over its preimages, and
     * has no column. Such a y has the arc from x here, and any other variable has NONE. The operand
     * x is never a function itself. */
    uint32_t *function;
    Interner hashes; /* of the rows, so that none comes twice */
    uint64_t work;
    bool failed;

    /* The row under construction has the entries after the last row's, and this constant. */
    Exact constant;
    bool is_too_large;
} Lp;

/* Starts with no rows, on a learner settled at its root. Returns false when memory runs out. */
bool lp_init(Lp *lp, Learner *learner);
void lp_free(Lp *lp);

/* The column of a tracked variable, which this makes if need be; NONE when memory runs out. */
uint32_t lp_variable_column(Lp *lp, uint32_t x);

/* Each adds a multiple of something to the row under construction. */
void lp_add_column(Lp *lp, uint32_t column, Exact factor);
void lp_add_literal(Lp *lp, Literal literal, Exact factor);
void lp_add_view(Lp *lp, View view, Exact factor);
void lp_add_by_values(Lp *lp, View view, Exact factor); /* even if it has a column of its own */

static inline uint32_t lp_first_open_entry(const Lp *lp) {
    return lp->rows.count == 0 ? 0 : VEC_LAST(lp->rows).first + VEC_LAST(lp->rows).count;
}

/* Sets the norm of a row, and tells whether the row is new. */
bool lp_note_row(Lp *lp, Row *row);

/* What the row under construction can reach at the root. */
Range lp_row_reach(Lp *lp);

/* Ends that row with the range of its sum, and tells whether it was kept. */
bool lp_end_row(Lp *lp, Range range);

static inline bool lp_end_at_least(Lp *lp, int64_t least) {
    return lp_end_row(lp, (Range){least, MAX_MAGNITUDE});
}

static inline bool lp_end_at_most(Lp *lp, int64_t most) {
    return lp_end_row(lp, (Range){-MAX_MAGNITUDE, most});
}

/* The range that the learner now leaves a column. */
Range lp_current_range(const Lp *lp, const Column *column);

/* The value at the latest point; what has no column counts as its least. */
double lp_literal_value(const Lp *lp, Literal literal);
double lp_view_value(const Lp *lp, View view);

/* The variable whose literals tell the value of y: y itself, or that of which it is a function. */
uint32_t lp_operand(const Lp *lp, uint32_t y);

/* The index of y at a live index of that variable, or NONE if none goes with it. */
uint32_t lp_image(const Lp *lp, uint32_t y, uint32_t a);

/* Whether the values of a variable, or of its operand, have columns. */
bool lp_has_values(const Lp *lp, uint32_t y);

/* Whether a clause is about one variable and its functions alone. The rows that link those say
 * more. */
bool lp_links_imply(const Lp *lp, const Literal *literals, uint32_t count);

/* Whether a view needs no more than one column. */
bool lp_is_plain(const Lp *lp, View view);

/* The range of a plain view at the root. */
Range lp_view_range(Lp *lp, View view);

static inline const Entry *row_entries(const Lp *lp, const Row *row) {
    return lp->entries.items + row->first;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `entry` is being declared
#define FOR_EACH_ENTRY(entry, lp, row)                                                             \
    for (const Entry *entry = row_entries(lp, row), *entry##_end = entry + (row)->count;           \
         entry < entry##_end; entry++)
#define FOR_EACH_COLUMN(column, lp)                                                                \
    for (const uint32_t *column##_at = (lp)->live.items;                                           \
         column##_at < (lp)->live.items + (lp)->live.count; column##_at++)                         \
        for (Column *column = &(lp)->columns.items[*column##_at]; column; column = NULL)
// NOLINTEND(bugprone-macro-parentheses)

#endif
