#include "writers.h"

#include "../support.h"

#include <inttypes.h>

static void put_lists(Maker *maker, const List *cells, uint32_t length, bool last_is_limit) {
    for (uint32_t at = 0; at < cells->count; at += length) {
        List row = {0};
        while (row.count < length)
            append(&row, cells->item[at + row.count]);
        const bool limit = last_is_limit && at + length == cells->count;
        put_list(maker, limit && chance(maker, 0.5) ? "limit" : "list", &row, limit);
    }
}

static void put_exceptions(Maker *maker, int64_t value) {
    if (chance(maker, 0.3))
        put(maker, "<except> %" PRId64 "..%" PRId64 " </except>", value - 1, value);
    else
        put_list(maker, "except", &(List){pick_count(maker, 1, 2), {value, value - 2}}, true);
}

static void put_different_lists(Maker *maker, bool except) {
    const uint32_t length = pick_length(maker, 2);
    const uint32_t rows = pick_count(maker, 2, 3);
    const int64_t base = length == 1 ? 3 : 2;
    List codes = {0};
    while (codes.count < (length == 1 ? 3 : 4))
        append(&codes, codes.count);
    shuffle(maker, &codes);
    if (except || chance(maker, maker->lies))
        codes.item[1] = codes.item[0];
    List cells = {0};
    for (uint32_t row = 0; row < rows; row++)
        for (int64_t code = codes.item[row]; cells.count < (row + 1) * length; code /= base)
            append(&cells, maker->aim.low + code % base);
    aim(maker, maker->aim.low, maker->aim.low + base - 1);
    put_lists(maker, &cells, length, false);
    cells.count = length * pick_count(maker, 1, rows);
    if (chance(maker, maker->lies))
        cells = pick_list(maker, length, maker->aim.low, maker->aim.high);
    if (except)
        put_rows(maker, "except", &cells, length, true);
}

/* A list is the first row of a Latin rectangle. */
void write_all_different(Maker *maker, uint32_t variant) {
    const bool matrix = (variant & WITH_MATRIX) != 0;
    put(maker, "<allDifferent>");
    if (variant & WITH_LISTS) {
        put_different_lists(maker, (variant & WITH_EXCEPT) != 0);
        put(maker, "</allDifferent>");
        return;
    }
    const uint32_t columns = pick_length(maker, matrix ? 3 : 5);
    const uint32_t rows = matrix ? pick_length(maker, 2) : 1;
    const uint32_t order = MAX(rows, columns) + chance(maker, 0.3);
    REQUIRE(order > 0);
    List values = {0};
    while (values.count < order)
        append(&values, maker->aim.low + values.count);
    shuffle(maker, &values);
    aim(maker, maker->aim.low, maker->aim.low + order - 1);
    List cells = {0};
    for (uint32_t i = 0; i < rows * columns; i++)
        if (matrix && chance(maker, maker->oddities / 2))
            append(&cells, ANY_VALUE);
        else
            append(&cells, (variant & WITH_EXCEPT) && chance(maker, 0.4)
                               ? values.item[0]
                               : values.item[(i / columns + i % columns) % order]);
    if (matrix)
        put_rows(maker, "matrix", &cells, columns, false);
    else
        put_list(maker, "list", &cells, false);
    if (variant & WITH_EXCEPT)
        put_exceptions(maker, values.item[0]);
    put(maker, "</allDifferent>");
}

void write_all_equal(Maker *maker, uint32_t variant) {
    const uint32_t length = variant & WITH_LISTS ? 2 : 1;
    const List row = pick_list(maker, length, maker->aim.low + 1, maker->aim.high + 1);
    const uint32_t count =
        length * (variant & WITH_LISTS ? pick_count(maker, 2, 3) : pick_length(maker, 4));
    List cells = {0};
    for (uint32_t i = 0; i < count; i++)
        append(&cells, (variant & WITH_EXCEPT) && i > 0 && chance(maker, 0.4)
                           ? maker->aim.low
                           : row.item[i % length]);
    put(maker, "<allEqual>");
    if (variant & WITH_EXCEPT)
        shuffle(maker, &cells);
    const int64_t excepted = maker->aim.low;
    put_lists(maker, &cells, variant & WITH_LISTS ? length : count, false);
    if (variant & WITH_EXCEPT)
        put_exceptions(maker, excepted);
    put(maker, "</allEqual>");
}

static int64_t direction(Operator op) {
    return op <= OP_LE ? 1 : -1;
}

static bool is_strict(Operator op) {
    return op == OP_LT || op == OP_GT;
}

static void aim_around(Maker *maker, const List *values) {
    Range span = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < values->count; i++)
        span = (Range){MIN(span.low, values->item[i]), MAX(span.high, values->item[i])};
    aim(maker, span.low, span.high + 1);
}

void write_ordered(Maker *maker, uint32_t variant) {
    const Operator op = (Operator)pick(maker, OP_LT, OP_GT);
    const uint32_t count = pick_length(maker, 4);
    const List lengths = pick_list(maker, count - 1, variant & WITH_WEIGHTS ? -1 : 0,
                                   variant & WITH_WEIGHTS ? 2 : 0);
    List values = {1, {direction(op) > 0 ? maker->aim.low : maker->aim.high}};
    for (uint32_t i = 0; i < lengths.count; i++)
        append(&values, values.item[i] + lengths.item[i] +
                            direction(op) * (is_strict(op) + chance(maker, 0.4)));
    aim_around(maker, &values);
    put(maker, "<ordered>");
    put_list(maker, "list", &values, false);
    aim(maker, -1, 2);
    if (variant & WITH_WEIGHTS)
        put_list(maker, "lengths", &lengths, !(variant & WITH_TERMS));
    put(maker, "<operator> %s </operator></ordered>", operator_name(op));
}

/* Whether `count` lines of a matrix are in order. They start `apart`, and their cells are `step`
 * apart. */
static bool are_in_order(const List *cells, Operator op, uint32_t count, uint32_t apart,
                         uint32_t step) {
    for (uint32_t line = 1; line < count; line++) {
        int64_t difference = 0;
        for (uint32_t i = 0; difference == 0 && i < cells->count / count; i++)
            difference =
                cells->item[line * apart + i * step] - cells->item[(line - 1) * apart + i * step];
        if (difference * direction(op) < is_strict(op))
            return false;
    }
    return true;
}

void write_lex(Maker *maker, uint32_t variant) {
    const Operator op = (Operator)pick(maker, OP_LT, OP_GT);
    const bool matrix = (variant & WITH_MATRIX) != 0;
    const uint32_t length = pick_length(maker, 3 - maker->large);
    const uint32_t rows = !(variant & WITH_LIMITS) && !maker->large && chance(maker, 0.1)
                              ? 1
                              : 2 + chance(maker, 0.3);
    aim(maker, maker->aim.low, maker->aim.low + 2);
    List cells;
    do
        cells = pick_list(maker, rows * length, maker->aim.low, maker->aim.high);
    while (!are_in_order(&cells, op, rows, length, 1) ||
           (matrix && !are_in_order(&cells, op, length, 1, length)));
    put(maker, "<lex>");
    if (matrix)
        put_rows(maker, "matrix", &cells, length, false);
    else
        put_lists(maker, &cells, length, (variant & WITH_LIMITS) != 0);
    put(maker, "<operator> %s </operator></lex>", operator_name(op));
}

/* With no values written, those of the domains count, so none may have one below the first. */
void write_precedence(Maker *maker, uint32_t variant) {
    const uint32_t count = pick_length(maker, 5);
    const int64_t low = maker->aim.low;
    List values = {4, {low, low + 1, low + 2, low + 3}};
    if (variant & WITH_VALUES)
        shuffle(maker, &values);
    values.count = pick_count(maker, 1, 3) + chance(maker, 0.3);
    List items = {0};
    uint32_t seen = 0;
    while (items.count < count) {
        const uint32_t newest = MIN(seen, values.count - 1);
        const uint32_t position = chance(maker, 0.4) ? newest : pick_count(maker, 0, newest);
        const bool other =
            (variant & WITH_VALUES) && seen > 0 && values.count < 4 && chance(maker, 0.2);
        append(&items, values.item[other ? 3 : position]);
        seen += !other && position == seen;
    }
    aim(maker, low, low + 3);
    put(maker, "<precedence>");
    if (variant & WITH_VALUES) {
        put_list(maker, "list", &items, false);
        if (variant & WITH_CLOSURE)
            values.count = seen;
        put_list(maker, variant & WITH_CLOSURE ? "values covered='true'" : "values", &values, true);
    }
    for (uint32_t i = 0; !(variant & WITH_VALUES) && i < count; i++) {
        put(maker, " ");
        put_variable_above(maker, told(maker, items.item[i]), maker->lies > 0 ? INT64_MIN : low);
    }
    put(maker, " </precedence>");
}
