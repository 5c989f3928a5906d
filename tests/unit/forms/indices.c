#include "writers.h"

#include "xcsp/constraint.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct Opening {
    char text[80];
} Opening;

static int64_t pick_start(Maker *maker) {
    return chance(maker, 0.6) ? 0 : pick(maker, -2, 2);
}

static Opening list_from(int64_t start) {
    Opening opening = {"list"};
    if (start != 0)
        (void)snprintf(opening.text, sizeof opening.text, "list startIndex='%" PRId64 "'", start);
    return opening;
}

static const char *rank_attribute(Rank rank) {
    return rank == RANK_ANY ? "" : rank == RANK_FIRST ? " rank='first'" : " rank='last'";
}

/* A position of the value, which must be in the list. */
static uint32_t position_by_rank(Maker *maker, const List *list, int64_t value, Rank rank) {
    List positions = {0};
    for (uint32_t i = 0; i < list->count; i++)
        if (list->item[i] == value)
            append(&positions, i);
    const uint32_t last = positions.count - 1;
    return (uint32_t)positions.item[rank == RANK_FIRST  ? 0
                                    : rank == RANK_LAST ? last
                                                        : pick_count(maker, 0, last)];
}

static void put_index(Maker *maker, int64_t start, uint32_t count, uint32_t position) {
    put(maker, " ");
    aim(maker, start, start + count - 1);
    put_term(maker, start + position);
}

static int64_t extreme_of(const List *list, uint32_t variant) {
    int64_t extreme = list->item[0];
    for (uint32_t i = 1; i < list->count; i++)
        extreme =
            variant & WITH_MAXIMUM ? MAX(extreme, list->item[i]) : MIN(extreme, list->item[i]);
    return extreme;
}

void write_extreme(Maker *maker, uint32_t variant) {
    const char *const tag = variant & WITH_MAXIMUM ? "maximum" : "minimum";
    const int64_t start = variant & WITH_INDEX ? pick_start(maker) : 0;
    put(maker, "<%s>", tag);
    const List list = put_any_list(maker, list_from(start).text, pick_length(maker, 4));
    const int64_t extreme = extreme_of(&list, variant);
    if (variant & WITH_INDEX) {
        const Rank rank = (Rank)pick(maker, RANK_ANY, RANK_LAST);
        put(maker, "<index%s>", rank_attribute(rank));
        put_index(maker, start, list.count, position_by_rank(maker, &list, extreme, rank));
        put(maker, " </index>");
    }
    if (!(variant & WITH_INDEX) || chance(maker, 0.6))
        put_condition(maker, extreme);
    put(maker, "</%s>", tag);
}

void write_extreme_arg(Maker *maker, uint32_t variant) {
    const char *const tag = variant & WITH_MAXIMUM ? "maximumArg" : "minimumArg";
    const Rank rank = (Rank)pick(maker, RANK_ANY, RANK_LAST);
    const int64_t start = pick_start(maker);
    put(maker, "<%s%s>", tag, rank_attribute(rank));
    const List list = put_any_list(maker, list_from(start).text, pick_length(maker, 4));
    put_condition(maker, start + position_by_rank(maker, &list, extreme_of(&list, variant), rank));
    put(maker, "</%s>", tag);
}

static void put_value_or_condition(Maker *maker, int64_t value) {
    if (chance(maker, 0.5))
        put_condition(maker, value);
    else
        put_list(maker, "value", &(List){1, {value}}, chance(maker, 0.25));
}

static void put_matrix_element(Maker *maker, bool constants) {
    const Range values = maker->aim;
    const uint32_t rows = pick_length(maker, 2);
    const uint32_t columns = pick_length(maker, 3);
    const int64_t first_row = pick_start(maker);
    const int64_t first_column = pick_start(maker);
    const uint32_t own = pick_count(maker, 0, rows * columns - 1);
    List cells = pick_list(maker, rows * columns, values.low, values.high);
    for (uint32_t i = 0; i < cells.count; i++)
        if (i != own && chance(maker, maker->oddities))
            cells.item[i] = ANY_VALUE;
    Opening opening;
    (void)snprintf(opening.text, sizeof opening.text,
                   "matrix startRowIndex='%" PRId64 "' startColIndex='%" PRId64 "'", first_row,
                   first_column);
    /* The indices come first, so that they get variables of their own. */
    Text indices = {0};
    Text *const out = maker->out;
    maker->out = &indices;
    put_index(maker, first_row, rows, own / columns);
    put_index(maker, first_column, columns, own % columns);
    maker->out = out;
    maker->aim = values;
    put_rows(maker, opening.text, &cells, columns, constants);
    text_format(out, "<index>%s </index>", text_string(&indices));
    text_free(&indices);
    put_value_or_condition(maker, cells.item[own]);
}

/* With a rank, the condition is one that the terms on that side of the index fail. */
static void put_ranked_condition(Maker *maker, const List *list, uint32_t position, Rank rank) {
    const int64_t value = list->item[position];
    Operator op = (Operator)pick(maker, OP_LT, OP_NE);
    int64_t operand = value + (op == OP_LT || op == OP_NE) - (op == OP_GT);
    for (uint32_t i = 0; i < list->count; i++)
        if ((rank == RANK_FIRST ? i < position : i > position) &&
            compare(op, list->item[i], operand)) {
            op = OP_EQ;
            operand = value;
        }
    put(maker, "<condition> (%s,", operator_name(op));
    (chance(maker, 0.4) ? put_constant : put_term)(maker, operand);
    put(maker, ") </condition>");
}

static void put_list_element(Maker *maker, uint32_t variant) {
    const Range values = maker->aim;
    const int64_t start = variant & WITH_INDEX ? pick_start(maker) : 0;
    const Rank rank = variant & WITH_RANK ? (Rank)pick(maker, RANK_FIRST, RANK_LAST) : RANK_ANY;
    List list =
        pick_list(maker, pick_length(maker, variant & WITH_TERMS ? 4 : 6), values.low, values.high);
    if (variant & WITH_TERMS)
        list = put_any_list(maker, list_from(start).text, list.count);
    else
        put_list(maker, list_from(start).text, &list, true);
    const int64_t value = list.item[pick(maker, 0, list.count - 1)];
    const uint32_t position = position_by_rank(maker, &list, value, rank);
    if (variant & WITH_INDEX) {
        put(maker, "<index%s>", rank_attribute(rank));
        put_index(maker, start, list.count, position);
        put(maker, " </index>");
    }
    maker->aim = values;
    if (rank == RANK_ANY)
        put_value_or_condition(maker, value);
    else
        put_ranked_condition(maker, &list, position, rank);
}

void write_element(Maker *maker, uint32_t variant) {
    put(maker, "<element>");
    if (variant & WITH_MATRIX)
        put_matrix_element(maker, !(variant & WITH_TERMS));
    else
        put_list_element(maker, variant);
    put(maker, "</element>");
}

static List pick_permutation(Maker *maker, uint32_t count) {
    List order = {0};
    while (order.count < count)
        append(&order, order.count);
    shuffle(maker, &order);
    return order;
}

void write_channel(Maker *maker, uint32_t variant) {
    const bool two = (variant & WITH_LISTS) != 0;
    const uint32_t count = pick_length(maker, two ? 3 : 5);
    const List order = pick_permutation(maker, count + (variant & WITH_LONGER ? 1 : 0));
    const int64_t x_start = pick_start(maker);
    const int64_t y_start = two ? pick_start(maker) : x_start;
    List x = {.count = count};
    List y = pick_list(maker, order.count, x_start - 1, x_start + count);
    for (uint32_t i = 0; two && i < count; i++) {
        x.item[i] = y_start + order.item[i];
        y.item[order.item[i]] = x_start + i;
    }
    for (uint32_t i = 0; !two && i < count; i++) {
        const uint32_t mate = i + (i + 1 < count && chance(maker, 0.7));
        x.item[order.item[i]] = x_start + order.item[mate];
        x.item[order.item[mate]] = x_start + order.item[i];
        i = mate;
    }
    if (two && chance(maker, maker->lies / 4))
        y.count--;
    put(maker, "<channel>");
    aim(maker, y_start, y_start + order.count - 1);
    put_list(maker, list_from(x_start).text, &x, false);
    aim(maker, x_start, x_start + count - 1);
    if (two)
        put_list(maker, list_from(y_start).text, &y, false);
    put(maker, "</channel>");
}

void write_channel_value(Maker *maker, uint32_t variant) {
    (void)variant;
    const int64_t start = pick_start(maker);
    List list = {.count = pick_length(maker, 5)};
    const uint32_t own = pick_count(maker, 0, list.count - 1);
    for (uint32_t i = 0; i < list.count; i++)
        list.item[i] = i == own ? 1 : chance(maker, maker->oddities) ? 2 : 0;
    aim(maker, 0, 1);
    put(maker, "<channel>");
    put_list(maker, list_from(start).text, &list, false);
    put(maker, "<value>");
    put_index(maker, start, list.count, own);
    put(maker, " </value></channel>");
}

void write_circuit(Maker *maker, uint32_t variant) {
    const int64_t start = pick_start(maker);
    const List order = pick_permutation(
        maker, pick_count(maker, chance(maker, maker->lies) ? 1 : 2 + maker->large, 5));
    const uint32_t size =
        order.count < 3 || chance(maker, 0.5) ? order.count : pick_count(maker, 2, order.count);
    List next = {.count = order.count};
    for (uint32_t i = 0; i < order.count; i++)
        next.item[order.item[i]] = start + order.item[i < size ? (i + 1) % size : i];
    aim(maker, start, start + next.count - 1);
    put(maker, "<circuit>");
    put_list(maker, list_from(start).text, &next, false);
    aim(maker, 0, next.count);
    if (variant & WITH_SIZE)
        put_list(maker, "size", &(List){1, {size}}, chance(maker, 0.4));
    put(maker, "</circuit>");
}
