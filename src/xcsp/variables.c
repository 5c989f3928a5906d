#include "xcsp/variables.h"

#include <inttypes.h>
#include <stdio.h>

const Declaration *variables_find(Variables *variables, Name name) {
    if (variables->declarations.count == 0)
        return NULL;
    if (!name_is(name, variables->declarations.items[variables->recent].name)) {
        const uint32_t number = intern_find(&variables->names, name.start, name.length);
        if (number == NONE)
            return NULL;
        variables->recent = number;
    }
    return &variables->declarations.items[variables->recent];
}

static int64_t written_index(const Declaration *declaration, uint32_t offset) {
    return (int64_t)declaration->start_index + offset;
}

static bool scan_index(const Declaration *declaration, uint32_t dimension, Scanner *scanner,
                       uint32_t *index) {
    int64_t value = 0;
    (void)scan_peek(scanner);
    if (!scan_integer(scanner, &value))
        return false;
    const uint64_t offset = (uint64_t)value - (uint64_t)(int64_t)declaration->start_index;
    if (offset >= declaration->extent[dimension])
        return FAIL_INPUT(scanner->error,
                          "index %" PRId64
                          " is out of range for '%s', whose dimension %u has size %u%s",
                          value, declaration->name, dimension + 1, declaration->extent[dimension],
                          declaration->start_index != 0 ? " and starts at its startIndex" : "");
    *index = (uint32_t)offset;
    return true;
}

static bool scan_bracket(Slice *slice, uint32_t d, Scanner *scanner) {
    const Declaration *const declaration = slice->declaration;
    bool is_free = true;
    slice->low[d] = 0;
    slice->high[d] = declaration->extent[d] - 1;
    if (scan_peek(scanner) != ']') {
        if (!scan_index(declaration, d, scanner, &slice->low[d]))
            return false;
        slice->high[d] = slice->low[d];
        is_free = *scanner->at == '.' && scan_take_word(scanner, "..");
        if (is_free && !scan_index(declaration, d, scanner, &slice->high[d]))
            return false;
        if (slice->high[d] < slice->low[d])
            return FAIL_INPUT(scanner->error,
                              "the index range %" PRId64 "..%" PRId64 " of '%s' is empty",
                              written_index(declaration, slice->low[d]),
                              written_index(declaration, slice->high[d]), declaration->name);
    }
    if (is_free) {
        slice->free_dimensions |= 1U << d;
        slice->cells *= slice->high[d] - slice->low[d] + 1;
    }
    slice->at[d] = slice->low[d];
    return scan_take(scanner, ']') || scan_expect(scanner, ']');
}

bool slice_scan(Slice *slice, const Declaration *declaration, Scanner *scanner) {
    slice->declaration = declaration;
    slice->free_dimensions = 0;
    slice->cells = 1;
    uint32_t d = 0;
    for (; d < declaration->dimensions && scan_take(scanner, '['); d++)
        if (!scan_bracket(slice, d, scanner))
            return false;
    if (d < declaration->dimensions || *scanner->at == '[')
        return FAIL_INPUT(scanner->error,
                          "'%s' has %u dimension(s), and needs one pair of brackets for each",
                          declaration->name, declaration->dimensions);
    return true;
}

/* The two dimensions of a matrix are those of several indices. If there are fewer, the last of the
 * free ones make up the number, and then the last of the others. */
uint32_t slice_row_length(const Slice *slice) {
    const uint32_t dimensions = slice->declaration->dimensions;
    uint32_t chosen = 0;
    for (uint32_t d = 0; d < dimensions; d++)
        if (slice->high[d] > slice->low[d])
            chosen |= 1U << d;
    for (uint32_t d = dimensions; d-- > 0 && word_count(chosen) < 2;)
        chosen |= slice->free_dimensions & 1U << d;
    for (uint32_t d = dimensions; d-- > 0 && word_count(chosen) < 2;)
        chosen |= 1U << d;
    if (word_count(chosen) != 2)
        return 0;
    const uint32_t columns = word_first(chosen & (chosen - 1));
    return slice->high[columns] - slice->low[columns] + 1;
}

uint32_t slice_next(Slice *slice) {
    const Declaration *const declaration = slice->declaration;
    uint32_t cell = 0;
    for (uint32_t d = 0; d < declaration->dimensions; d++)
        cell = cell * declaration->extent[d] + slice->at[d];
    for (uint32_t d = declaration->dimensions; d-- > 0 && ++slice->at[d] > slice->high[d];)
        slice->at[d] = slice->low[d];
    return declaration->first + cell;
}

bool variables_scan_value(Variables *variables, Scanner *scanner, int64_t *value) {
    const Name name = variables ? scan_name(scanner) : (Name){0};
    if (name.length == 0)
        return scan_integer(scanner, value);
    const uint32_t symbol = intern(&variables->symbols, name.start, name.length);
    *value = symbol_value(symbol);
    return symbol != NONE || fail_memory(scanner->error);
}

bool variables_scan_ranges(Variables *variables, Scanner *scanner, bool skip_empty,
                           Ranges *ranges) {
    ranges->count = 0;
    while (scan_peek(scanner) != '\0') {
        const bool numeric = starts_integer(*scanner->at);
        int64_t low = 0;
        if (!variables_scan_value(variables, scanner, &low))
            return false;
        int64_t high = low;
        if ((numeric && scan_take_word(scanner, "..") && !scan_integer(scanner, &high)) ||
            !scan_separator(scanner))
            return false;
        if (high < low && !skip_empty)
            return FAIL_INPUT(scanner->error, "the range %" PRId64 "..%" PRId64 " is empty", low,
                              high);
        if (low <= high && !ranges_add(ranges, low, high))
            return fail_memory(scanner->error);
    }
    ranges_normalise(ranges);
    return true;
}

const char *variables_symbol(const Variables *variables, int64_t value) {
    const uint64_t symbol = (uint64_t)value - (uint64_t)symbol_value(0);
    return symbol < variables->symbols.entries.count ? variables->symbols.entries.items[symbol].key
                                                     : NULL;
}

const Declaration *variables_declaration(const Variables *variables, uint32_t cell) {
    size_t low = 0;
    size_t high = variables->declarations.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (variables->declarations.items[middle].first <= cell)
            low = middle;
        else
            high = middle;
    }
    return &variables->declarations.items[low];
}

void variables_add_name(const Variables *variables, uint32_t cell, Text *text) {
    const Declaration *const declaration = variables_declaration(variables, cell);
    text_add_string(text, declaration->name);
    uint32_t stride = declaration->cells;
    for (uint32_t d = 0; d < declaration->dimensions; d++) {
        stride /= declaration->extent[d];
        const uint32_t offset = (cell - declaration->first) / stride % declaration->extent[d];
        text_format(text, "[%" PRId64 "]", written_index(declaration, offset));
    }
}

CellName variables_name(const Variables *variables, uint32_t cell) {
    Text text = {0};
    variables_add_name(variables, cell, &text);
    CellName name;
    (void)snprintf(name.text, sizeof name.text, "%s", text_string(&text));
    text_free(&text);
    return name;
}

Variables variables_borrow(const Variables *variables) {
    Variables copy = *variables;
    copy.domains = (Interner){0};
    copy.pool = (Pool){0};
    copy.is_borrowed = true;
    return copy;
}

void variables_free(Variables *variables) {
    intern_free(&variables->domains);
    pool_release(&variables->pool);
    if (variables->is_borrowed)
        return;
    VEC_FREE(variables->declarations);
    VEC_FREE(variables->domain);
    intern_free(&variables->names);
    intern_free(&variables->symbols);
}
