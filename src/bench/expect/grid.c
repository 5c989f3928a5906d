#include "bench/expect/grid.h"

#include "bench/unicode.h"

typedef struct Cutter {
    Pool *pool;
    const char *at;
    size_t line;
    char separator;
} Cutter;

/* Besides blanks: a no-break space, and the mark of a second file that was joined to the first. */
static size_t padding_length(const char *text) {
    static const char *const paddings[] = {" ", "\t", "\u00a0", UTF8_MARK};
    for (size_t i = 0; i < COUNT_OF(paddings); i++)
        if (starts_with(text, paddings[i]))
            return strlen(paddings[i]);
    return 0;
}

static const char *trimmed(char *text) {
    while (padding_length(text) > 0)
        text += padding_length(text);
    char *end = text;
    for (char *at = text; *at; at += MAX(padding_length(at), 1))
        if (padding_length(at) == 0)
            end = at + 1;
    *end = '\0';
    return text;
}

static bool ends_cell(const Cutter *cutter, char c) {
    return c == '\0' || c == '\r' || c == '\n' || c == cutter->separator ||
           (c == '\t' && cutter->separator == ' ');
}

static const char *after_padding(const Cutter *cutter, const char *at) {
    while (!ends_cell(cutter, *at) && padding_length(at) > 0)
        at += padding_length(at);
    return at;
}

/* The quote that closes the cell, or NULL if it is not a quoted one: a stray quote is mere text. */
static const char *closing_quote(const Cutter *cutter) {
    const char *quote = *cutter->at == '"' ? strchr(cutter->at + 1, '"') : NULL;
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote && ends_cell(cutter, *after_padding(cutter, quote + 1)) ? quote : NULL;
}

static bool ends_line(const char *at) {
    return *at == '\n' || (*at == '\r' && at[1] != '\n');
}

static const char *cut_cell(Cutter *cutter) {
    Text cell = {0};
    if (cutter->separator == ' ')
        cutter->at += strspn(cutter->at, " \t");
    cutter->at = after_padding(cutter, cutter->at);
    const char *const closing = closing_quote(cutter);
    if (closing) {
        for (const char *at = cutter->at + 1; at < closing; at += 1 + (*at == '"')) {
            text_add(&cell, at, 1);
            cutter->line += ends_line(at);
        }
        cutter->at = after_padding(cutter, closing + 1);
    }
    while (!ends_cell(cutter, *cutter->at))
        text_add(&cell, cutter->at++, 1);
    return trimmed(keep_text(cutter->pool, &cell));
}

static GridRow cut_row(Cutter *cutter) {
    GridRow row = {.line = cutter->line};
    Strings cells = {0};
    for (bool more = true; more;) {
        const char *const cell = cut_cell(cutter);
        need(VEC_PUSH(cells, cell));
        if (*cell)
            row.width = cells.count;
        more = *cutter->at && *cutter->at != '\r' && *cutter->at != '\n';
        cutter->line += ends_line(cutter->at);
        cutter->at += *cutter->at != '\0';
    }
    row.cells = pool_copy(cutter->pool, cells.items, row.width, sizeof *cells.items);
    need(row.cells != NULL);
    VEC_FREE(cells);
    return row;
}

Grid grid_cut(Pool *pool, const char *text, char separator) {
    Grid grid = {0};
    for (Cutter cutter = {pool, text, 1, separator}; *cutter.at;) {
        const GridRow row = cut_row(&cutter);
        need(row.width == 0 || VEC_PUSH(grid, row));
    }
    return grid;
}
