#include "bench/expect/layout.h"

#include "bench/verdict.h"

enum { MOST_NAMES = 6 };

/* In the order of preference. */
static const char *const column_names[COLUMN_COUNT][MOST_NAMES] = {
    [COLUMN_FILE] = {"file", "instance", "filename", "file name", "path", "name"},
    [COLUMN_OUTCOME] = {"outcome", "answer", "expected", "status", "result", "verdict"},
    [COLUMN_SOLUTIONS] = {"solutions", "count", "number of solutions", "sols"},
    [COLUMN_COST] = {"cost", "optimum", "best cost"},
    [COLUMN_VERDICT] = {"verdict"}};

/* A header may be written as a comment. */
static bool is_named(const char *cell, const char *name) {
    return strcasecmp(cell + strspn(cell, "# "), name) == 0;
}

static size_t position_of(const GridRow *row, Column column) {
    for (size_t n = 0; n < MOST_NAMES && column_names[column][n]; n++)
        for (size_t i = 0; i < row->width; i++)
            if (is_named(row->cells[i], column_names[column][n]))
                return i;
    return NO_POSITION;
}

/* How surely a row is the header: 0 if it cannot be. A lone `file` in front says that the outcome
 * is next, whatever its name. */
static uint32_t header_rank(const GridRow *row) {
    if (position_of(row, COLUMN_FILE) != NO_POSITION &&
        position_of(row, COLUMN_OUTCOME) != NO_POSITION)
        return row->cells[0][0] == '#' ? 2 : 3;
    return strcasecmp(row->cells[0], "file") == 0;
}

static void read_header(Layout *layout) {
    size_t *const position = layout->position;
    for (Column column = 0; column < COLUMN_COUNT; column++)
        position[column] = position_of(layout->header, column);
    if (position[COLUMN_VERDICT] == position[COLUMN_OUTCOME])
        position[COLUMN_VERDICT] = NO_POSITION;
    if (position[COLUMN_OUTCOME] == NO_POSITION && position[COLUMN_SOLUTIONS] != 1)
        position[COLUMN_OUTCOME] = 1;
    if (position[COLUMN_SOLUTIONS] == NO_POSITION && layout->header->width <= COLUMN_SOLUTIONS)
        position[COLUMN_SOLUTIONS] = COLUMN_SOLUTIONS; /* it is there, if at all, without a name */
}

static Layout lay_out(Pool *pool, const char *text, char separator) {
    Layout layout = {grid_cut(pool, text, separator), separator, NULL, {0}};
    uint32_t best = 0;
    for (Column column = 0; column < COLUMN_COUNT; column++)
        layout.position[column] = column <= COLUMN_COST ? column : NO_POSITION;
    for (size_t i = 0; i < layout.grid.count; i++) {
        const uint32_t rank = header_rank(&layout.grid.items[i]);
        if (rank > best)
            layout.header = &layout.grid.items[i];
        best = MAX(best, rank);
    }
    if (layout.header)
        read_header(&layout);
    return layout;
}

/* The rows that make sense, the header among them. Blanks part the words of any sentence, so they
 * separate cells only under a header. */
static size_t merit_of(const Layout *layout) {
    const bool headed = layout->header && layout->header->width > 1;
    size_t merit = headed;
    for (size_t i = 0; i < layout->grid.count; i++)
        merit += layout_outcome(layout, &layout->grid.items[i]) != NULL;
    return headed || layout->separator != ' ' ? merit : 0;
}

Layout layout_find(Pool *pool, const char *text) {
    Layout best = lay_out(pool, text, '\t');
    for (const char *separator = ",; "; *separator; separator++) {
        Layout other = lay_out(pool, text, *separator);
        if (merit_of(&other) > merit_of(&best)) {
            VEC_FREE(best.grid);
            best = other;
        } else {
            VEC_FREE(other.grid);
        }
    }
    return best;
}

bool layout_is_header(const Layout *layout, const GridRow *row) {
    if (!layout->header || row->width != layout->header->width)
        return false;
    for (size_t i = 0; i < row->width; i++)
        if (strcasecmp(row->cells[i], layout->header->cells[i]) != 0)
            return false;
    return true;
}

static const char *outcome_named(const char *word) {
    static const char *const spellings[][2] = {
        {"SATISFIABLE", "sat"},         {"UNSATISFIABLE", "unsat"}, {"OPTIMUM", "OPTIMUM FOUND"},
        {"unsupported", "unsupported"}, {"malformed", "malformed"}, {"open", "unknown"}};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strcasecmp(word, spellings[i][0]) == 0 || strcasecmp(word, spellings[i][1]) == 0)
            return spellings[i][0];
    return NULL;
}

/* A table that is no report has only solved rows. */
static Verdict verdict_of(const Layout *layout, const GridRow *row) {
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        if (strcasecmp(layout_cell(layout, row, COLUMN_VERDICT), verdict_name(verdict)) == 0)
            return verdict;
    return VERDICT_SOLVED;
}

bool layout_is_unsolved(const Layout *layout, const GridRow *row) {
    return verdict_of(layout, row) != VERDICT_SOLVED;
}

/* In a report only a solved row vouches for its answer, but a cost is that of a
 * checked solution. */
const char *layout_outcome(const Layout *layout, const GridRow *row) {
    const Verdict verdict = verdict_of(layout, row);
    if (verdict == VERDICT_SOLVED)
        return outcome_named(layout_cell(layout, row, COLUMN_OUTCOME));
    if (!is_fault(verdict) && cost_parse(layout_cell(layout, row, COLUMN_COST)).known)
        return "SATISFIABLE";
    const char *const outcome = outcome_named(verdict_name(verdict));
    return outcome ? outcome : "open";
}
