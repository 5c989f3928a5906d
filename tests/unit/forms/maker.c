#include "maker.h"

#include "../support.h"

#include <inttypes.h>
#include <stdio.h>

int64_t pick(Maker *maker, int64_t low, int64_t high) {
    return low + random_below(&maker->random, (uint32_t)(high - low + 1));
}

uint32_t pick_count(Maker *maker, uint32_t low, uint32_t high) {
    return (uint32_t)pick(maker, low, high);
}

bool chance(Maker *maker, double probability) {
    return random_chance(&maker->random, probability);
}

uint32_t pick_length(Maker *maker, uint32_t most) {
    if (maker->large)
        return pick_count(maker, MIN(most, 3), most + 1);
    return chance(maker, 0.04) ? 1 : pick_count(maker, 2, most);
}

List pick_list(Maker *maker, uint32_t count, int64_t low, int64_t high) {
    List list = {0};
    while (list.count < count)
        append(&list, pick(maker, low, high));
    return list;
}

void shuffle(Maker *maker, List *list) {
    for (uint32_t i = 1; i < list->count; i++) {
        const uint32_t other = pick_count(maker, 0, i);
        const int64_t value = list->item[i];
        list->item[i] = list->item[other];
        list->item[other] = value;
    }
}

void append(List *list, int64_t value) {
    REQUIRE(list->count < MOST_ITEMS);
    list->item[list->count++] = value;
}

bool has(const List *list, int64_t value) {
    for (uint32_t i = 0; i < list->count; i++)
        if (list->item[i] == value)
            return true;
    return false;
}

int64_t told(Maker *maker, int64_t value) {
    static const int64_t errors[] = {-2, -1, -1, 1, 1, 2};
    return chance(maker, maker->lies) ? value + errors[pick(maker, 0, 5)] : value;
}

void aim(Maker *maker, int64_t low, int64_t high) {
    maker->aim = (Range){low, MAX(low, high)};
}

void put(Maker *maker, const char *format, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    REQUIRE(length < (int)sizeof text);
    text_add_string(maker->out, text);
}

void adopt(Maker *maker, const DraftVariable *unknown) {
    REQUIRE(VEC_PUSH(maker->unknowns, *unknown) && VEC_PUSH(maker->hidden, unknown->hidden));
}

/* The domain has holes where it is smaller than the aim, and sometimes a value outside it. */
void declare(Maker *maker, int64_t hidden, uint32_t size) {
    DraftVariable unknown = {
        .hidden = hidden, .bounds = {hidden, hidden}, .size = 1, .domain = {hidden}};
    (void)snprintf(unknown.name.text, sizeof unknown.name.text, "x[%zu]", maker->unknowns.count);
    List others = {0};
    for (int64_t value = MAX(maker->aim.low, hidden - MOST_VALUES);
         value <= MIN(maker->aim.high, hidden + MOST_VALUES); value++)
        append(&others, value);
    if (chance(maker, maker->oddities)) {
        const int64_t gap = chance(maker, 0.8) ? 1 : 9;
        append(&others, chance(maker, 0.5) ? maker->aim.low - gap : maker->aim.high + gap);
    }
    shuffle(maker, &others);
    for (uint32_t i = 0; i < others.count && unknown.size < MIN(size, MOST_VALUES); i++) {
        const int64_t value = others.item[i];
        if (value != hidden)
            unknown.domain[unknown.size++] = value;
        unknown.bounds = (Range){MIN(unknown.bounds.low, value), MAX(unknown.bounds.high, value)};
    }
    maker->budget /= MAX(unknown.size, 1);
    adopt(maker, &unknown);
}

/* The number of a new variable, or NONE if there is to be none. */
static uint32_t try_new(Maker *maker, int64_t hidden) {
    if (maker->budget < 2)
        return NONE;
    const uint32_t size = chance(maker, maker->fixed) ? 1
                          : chance(maker, 0.5)        ? maker->widest
                                                      : pick_count(maker, 2, maker->widest);
    declare(maker, hidden, MIN(size, maker->budget));
    return (uint32_t)maker->unknowns.count - 1;
}

/* The number of a variable with that value, or with any for ANY_VALUE; NONE if there is none. */
static uint32_t try_old(Maker *maker, int64_t value, int64_t floor, bool again) {
    const uint32_t count = (uint32_t)maker->unknowns.count;
    uint32_t found = NONE;
    for (uint32_t x = 0, seen = 0; x < count; x++) {
        const DraftVariable *const unknown = &maker->unknowns.items[x];
        if ((value == ANY_VALUE || unknown->hidden == value) && unknown->bounds.low >= floor &&
            (again || unknown->used_in != maker->serial) && pick(maker, 0, seen++) == 0)
            found = x;
    }
    return found;
}

static uint32_t find_variable(Maker *maker, int64_t value, int64_t floor) {
    const bool again = chance(maker, maker->oddities);
    uint32_t x = again || chance(maker, maker->reuse) ? try_old(maker, value, floor, again) : NONE;
    if (x == NONE)
        x = try_new(maker,
                    value == ANY_VALUE ? pick(maker, maker->aim.low, maker->aim.high) : value);
    if (x == NONE || maker->unknowns.items[x].bounds.low < floor)
        x = try_old(maker, value, floor, false);
    if (x == NONE && value == ANY_VALUE)
        x = try_old(maker, value, floor, true);
    return x;
}

static uint32_t put_name(Maker *maker, uint32_t x) {
    REQUIRE(x < maker->unknowns.count);
    maker->unknowns.items[x].used_in = maker->serial;
    put(maker, "%s", maker->unknowns.items[x].name.text);
    return x;
}

uint32_t put_variable(Maker *maker) {
    return put_name(maker, find_variable(maker, ANY_VALUE, INT64_MIN));
}

void put_variable_above(Maker *maker, int64_t value, int64_t floor) {
    const uint32_t x = find_variable(maker, value, floor);
    if (x == NONE)
        put(maker, "%" PRId64, value);
    else
        (void)put_name(maker, x);
}

/* Writes factor * x + offset, if the maker is in the mood. It has that value, or else no offset. */
static bool write_extreme(Maker *maker, int64_t value) {
    static const uint32_t exponents[] = {31, 32, 32, 32, 33, 52};
    if (maker->extremes == 0 || !chance(maker, maker->extremes))
        return false;
    uint32_t x = chance(maker, 0.7) ? find_variable(maker, 0, INT64_MIN) : NONE;
    if (x == NONE)
        x = find_variable(maker, ANY_VALUE, INT64_MIN);
    maker->unknowns.items[x].scale_bits = exponents[pick(maker, 0, COUNT_OF(exponents) - 1)];
    const int64_t size = ((int64_t)1 << maker->unknowns.items[x].scale_bits) - chance(maker, 0.1);
    const int64_t factor = chance(maker, 0.7) ? size : -size;
    put(maker, "add(mul(%" PRId64 ",", factor);
    (void)put_name(maker, x);
    put(maker, "),%" PRId64 ")", chance(maker, 0.5) ? 0 : value - factor * maker->hidden.items[x]);
    return true;
}

static int64_t write_any(Maker *maker) {
    if (write_extreme(maker, 0))
        return 0;
    if (!chance(maker, maker->oddities)) {
        const uint32_t x = put_variable(maker);
        return maker->hidden.items[x];
    }
    if (maker->large || chance(maker, 0.65))
        return put_expression(maker, OPERATOR_COUNT, 1);
    const int64_t value = pick(maker, maker->aim.low, maker->aim.high);
    put(maker, "%" PRId64, value);
    return value;
}

static void write_term(Maker *maker, int64_t value) {
    if (write_extreme(maker, value))
        return;
    const uint32_t x =
        chance(maker, maker->oddities) ? NONE : find_variable(maker, value, INT64_MIN);
    if (x != NONE) {
        (void)put_name(maker, x);
    } else if (!maker->large && chance(maker, 0.3)) {
        put(maker, "%" PRId64, value);
    } else {
        const bool adding = chance(maker, 0.7);
        put(maker, adding ? "add(" : "sub(");
        const int64_t first =
            chance(maker, 0.4) ? put_expression(maker, OPERATOR_COUNT, 1) : write_any(maker);
        put(maker, ",%" PRId64 ")", adding ? value - first : first - value);
    }
}

static void put_parameter(Maker *maker, int64_t value, bool constant) {
    REQUIRE(VEC_PUSH(maker->arguments, (Argument){value, maker->aim, constant, false}));
    put(maker, "%%%u", maker->parameters++);
}

int64_t put_any(Maker *maker) {
    if (!maker->in_template)
        return write_any(maker);
    const int64_t value = pick(maker, maker->aim.low, maker->aim.high);
    put_parameter(maker, value, false);
    return value;
}

void put_term(Maker *maker, int64_t value) {
    if (maker->in_template && chance(maker, 0.8))
        put_parameter(maker, value, false);
    else
        write_term(maker, told(maker, value));
}

void put_constant(Maker *maker, int64_t value) {
    if (maker->in_template && chance(maker, 0.2))
        put_parameter(maker, value, true);
    else
        put(maker, "%" PRId64, told(maker, value));
}

static void put_closing(Maker *maker, const char *tag) {
    put(maker, " </%.*s>", (int)strcspn(tag, " "), tag);
}

List put_any_list(Maker *maker, const char *tag, uint32_t count) {
    List values = {0};
    if (maker->in_template) {
        values = pick_list(maker, count, maker->aim.low, maker->aim.high);
        put_list(maker, tag, &values, false);
        return values;
    }
    put(maker, "<%s>", tag);
    while (values.count < count) {
        put(maker, " ");
        append(&values, put_any(maker));
    }
    put_closing(maker, tag);
    return values;
}

void put_list(Maker *maker, const char *tag, const List *values, bool constants) {
    const bool as_rest = maker->in_template && !maker->has_rest && chance(maker, 0.5);
    maker->has_rest |= as_rest;
    put(maker, as_rest ? "<%s> %%..." : "<%s>", tag);
    for (uint32_t i = 0; i < values->count; i++) {
        if (as_rest) {
            REQUIRE(VEC_PUSH(maker->arguments,
                             (Argument){values->item[i], maker->aim, constants, true}));
            continue;
        }
        put(maker, " ");
        (constants ? put_constant : put_term)(maker, values->item[i]);
    }
    put_closing(maker, tag);
}

/* ANY_VALUE is written as a star. */
void put_rows(Maker *maker, const char *tag, const List *values, uint32_t row_length,
              bool constants) {
    put(maker, "<%s> ", tag);
    for (uint32_t i = 0; i < values->count; i++) {
        put(maker, i % row_length == 0 ? "(" : ",");
        if (values->item[i] == ANY_VALUE)
            put(maker, "*");
        else
            (constants ? put_constant : put_term)(maker, values->item[i]);
        put(maker, "%s", (i + 1) % row_length == 0 ? ")" : "");
    }
    put_closing(maker, tag);
}

static void put_set(Maker *maker, const List *values, Range span, bool inside) {
    List members = inside ? *values : (List){0};
    for (uint32_t i = pick_count(maker, 0, 3); i > 0; i--) {
        const int64_t other = pick(maker, span.low - 3, span.high + 3);
        if (!has(values, other))
            append(&members, other);
    }
    shuffle(maker, &members);
    put(maker, "{");
    for (uint32_t i = 0; i < members.count; i++)
        put(maker, "%s%" PRId64, i > 0 ? "," : "", told(maker, members.item[i]));
    put(maker, "}");
}

static void put_range(Maker *maker, Range span, bool inside) {
    const int64_t slack = pick(maker, 0, 2);
    Range range = {span.low - slack % 2, span.high + slack / 2};
    if (!inside)
        range = chance(maker, 0.5) ? (Range){span.high + 1, span.high + 1 + slack}
                                   : (Range){span.low - 1 - slack, span.low - 1};
    const int64_t shift = told(maker, 0);
    put(maker, "%" PRId64 "..%" PRId64, range.low + shift, range.high + shift);
}

void put_test(Maker *maker, const List *values) {
    static const Operator operators[] = {OP_LT, OP_LE, OP_LE, OP_GE, OP_GT,
                                         OP_EQ, OP_EQ, OP_NE, OP_IN, OP_NOTIN};
    Range span = {INT64_MAX, INT64_MIN};
    for (uint32_t i = 0; i < values->count; i++)
        span = (Range){MIN(span.low, values->item[i]), MAX(span.high, values->item[i])};
    Operator op = operators[pick(maker, 0, COUNT_OF(operators) - 1)];
    if (op == OP_EQ && span.low < span.high)
        op = OP_LE;
    put(maker, "(%s,", operator_name(op));
    if (!is_membership(op)) {
        const bool below = op == OP_GE || op == OP_GT || (op == OP_NE && chance(maker, 0.5));
        const int64_t gap =
            (op == OP_LT || op == OP_GT || op == OP_NE) + (op != OP_EQ && chance(maker, 0.2));
        const int64_t operand = below ? span.low - gap : span.high + gap;
        aim(maker, operand - 2, operand + 2);
        (chance(maker, 0.6) ? put_constant : put_term)(maker, operand);
    } else if (chance(maker, 0.5)) {
        put_set(maker, values, span, op == OP_IN);
    } else {
        put_range(maker, span, op == OP_IN);
    }
    put(maker, ")");
}

void put_condition(Maker *maker, int64_t value) {
    put(maker, "<condition> ");
    put_test(maker, &(List){1, {value}});
    put(maker, " </condition>");
}

static void put_some_arguments(Maker *maker, bool in_rest) {
    for (size_t i = 0; i < maker->arguments.count; i++) {
        const Argument argument = maker->arguments.items[i];
        if (argument.in_rest != in_rest)
            continue;
        maker->aim = argument.aim;
        put(maker, " ");
        (argument.constant ? put_constant : put_term)(maker, argument.value);
    }
}

void put_arguments(Maker *maker, uint32_t rows) {
    maker->in_template = false;
    for (; rows > 0; rows--) {
        maker->serial++;
        put(maker, "<args>");
        put_some_arguments(maker, false);
        put_some_arguments(maker, true);
        put(maker, " </args>");
    }
    maker->arguments.count = maker->parameters = 0;
    maker->has_rest = false;
}

void maker_free(Maker *maker) {
    VEC_FREE(maker->arguments);
    VEC_FREE(maker->unknowns);
    VEC_FREE(maker->hidden);
    VEC_FREE(maker->nodes);
    VEC_FREE(maker->stack);
}
