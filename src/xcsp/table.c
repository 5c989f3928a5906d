#include "xcsp/table.h"

void table_start(Table *table, bool supports, uint32_t arity, Variables *variables) {
    table->supports = supports;
    table->arity = arity;
    table->cells.count = table->ranges.count = 0;
    table->serial = ++variables->tables;
    table->symbols = variables->symbols.entries.count > 0 ? variables : NULL;
    text_clear(&table->unparsed);
}

/* Reads a short number with no sign and the character after it. Returns NULL if there is none. */
static inline const char *scan_plain_number(const char *at, char after, int64_t *value) {
    enum { SAFE_DIGITS = 18 };
    const char *const start = at;
    uint64_t number = 0;
    for (; is_digit(*at); at++)
        number = number * 10 + (uint64_t)(*at - '0');
    *value = (int64_t)number;
    return *at == after && (size_t)(at - start) - 1 < SAFE_DIGITS ? at + 1 : NULL;
}

/* Nearly all the bytes of a large binary file are pairs like (12,7), with nothing between them. */
static const char *scan_plain_pairs(Integers *cells, const char *at) {
    int64_t *out = cells->items + cells->count;
    while (*at == '(') {
        const char *const second = scan_plain_number(at + 1, ',', &out[0]);
        const char *const next = second ? scan_plain_number(second, ')', &out[1]) : NULL;
        if (!next)
            break;
        at = next;
        out += 2;
    }
    cells->count = (size_t)(out - cells->items);
    return at;
}

/* As scan_plain_number, for a number that may be negative, or a star. */
static inline const char *scan_plain_value(const char *at, char after, int64_t *value) {
    const char *next = scan_plain_number(at, after, value);
    if (__builtin_expect(next != NULL, true))
        return next;
    if (*at == '*' && at[1] == after) {
        *value = ANY_VALUE;
        return at + 2;
    }
    next = *at == '-' ? scan_plain_number(at + 1, after, value) : NULL;
    if (next)
        *value = -*value;
    return next;
}

/* Tuples like (12,-7,*). There is room only for those that start before `end`. */
static const char *scan_plain_tuples(Integers *cells, uint32_t arity, const char *at,
                                     const char *end) {
    int64_t *out = cells->items + cells->count;
    while (at < end && *at == '(') {
        const char *next = at + 1;
        for (uint32_t i = 0; next && i + 1 < arity; i++)
            next = scan_plain_value(next, ',', &out[i]);
        next = next ? scan_plain_value(next, ')', &out[arity - 1]) : NULL;
        if (!next)
            break;
        at = next;
        out += arity;
    }
    cells->count = (size_t)(out - cells->items);
    return at;
}

static bool scan_tuple(Table *table, Scanner *text) {
    if (!scan_expect(text, '('))
        return false;
    uint32_t length = 0;
    do {
        int64_t value = ANY_VALUE;
        if (scan_peek(text) == '{')
            return FAIL_UNSUPPORTED(text->error, "sets of values in tuples are not supported");
        if (!scan_take(text, '*') && !variables_scan_value(table->symbols, text, &value))
            return false;
        table->cells.items[table->cells.count++] = value;
        length++;
    } while (scan_peek(text) == ',' && scan_take(text, ','));
    if (!scan_take(text, ')'))
        return scan_expected(text, "',' or ')' in a tuple");
    if (table->arity == 0)
        table->arity = length;
    return length == table->arity ||
           FAIL_INPUT(text->error, "a tuple has %u value(s) where %u are expected", length,
                      table->arity);
}

static bool scan_tuples(Table *table, Scanner *text, const char *end) {
    /* Each value takes two characters at least, so the loops need no test for room. */
    if (!VEC_RESERVE(table->cells, table->cells.count + (size_t)(end - text->at) / 2 + 2))
        return fail_memory(text->error);
    for (;;) {
        (void)scan_peek(text);
        if (table->arity == 2)
            text->at = scan_plain_pairs(&table->cells, text->at);
        if (table->arity > 0)
            text->at = scan_plain_tuples(&table->cells, table->arity, text->at, end);
        if (text->at >= end)
            return true;
        if (!scan_tuple(table, text))
            return false;
    }
}

static bool fail_in_text(const Table *table, const Scanner *text, uint32_t last_line) {
    const uint32_t later =
        count_lines(text->at, text_string(&table->unparsed) + table->unparsed.bytes.count);
    return fail_at(text->error, last_line > later ? last_line - later : 0);
}

bool table_feed(Table *table, const char *text, size_t length, uint32_t last_line, Error *error) {
    size_t complete = length;
    while (complete > 0 && text[complete - 1] != ')')
        complete--;
    const size_t earlier = table->unparsed.bytes.count;
    text_add(&table->unparsed, text, length);
    if (table->unparsed.failed)
        return fail_memory(error);
    if (complete == 0)
        return true;
    char *const start = table->unparsed.bytes.items;
    Scanner scanner = {start, error};
    if (!scan_tuples(table, &scanner, start + earlier + complete))
        return fail_in_text(table, &scanner, last_line);
    text_drop(&table->unparsed, earlier + complete);
    return true;
}

static bool scan_remainder(Table *table, Scanner *text) {
    if (scan_peek(text) == '\0')
        return true;
    if (*text->at == '(')
        return FAIL_INPUT(text->error, "the last tuple is not closed");
    if (table->arity > 1 || table->cells.count > 0)
        return scan_expected(text, "a tuple in parentheses");
    table->arity = 1;
    return variables_scan_ranges(table->symbols, text, true, &table->ranges);
}

bool table_finish(Table *table, uint32_t last_line, Error *error) {
    Scanner scanner = {text_string(&table->unparsed), error};
    return scan_remainder(table, &scanner) || fail_in_text(table, &scanner, last_line);
}

void table_free(Table *table) {
    VEC_FREE(table->cells);
    VEC_FREE(table->ranges);
    text_free(&table->unparsed);
}
