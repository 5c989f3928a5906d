#include "writers.h"

#include "../support.h"

#include <inttypes.h>

/* Adds a tuple near the given one. Returns whether it matches that one. */
static bool vary_tuple(Maker *maker, const List *values, double stars, double changes,
                       List *tuple) {
    bool matches = true;
    for (uint32_t i = 0; i < values->count; i++) {
        const int64_t value = chance(maker, changes)
                                  ? pick(maker, maker->aim.low - 1, maker->aim.high)
                                  : values->item[i];
        append(tuple, chance(maker, stars) ? ANY_VALUE : value);
        matches &= tuple->item[i] == ANY_VALUE || value == values->item[i];
    }
    return matches;
}

static void put_tuple(Maker *maker, const List *tuple) {
    for (uint32_t i = 0; i < tuple->count; i++)
        if (tuple->item[i] == ANY_VALUE)
            put(maker, "%c*", i > 0 ? ',' : '(');
        else
            put(maker, "%c%" PRId64, i > 0 ? ',' : '(', tuple->item[i]);
    put(maker, ")");
}

void write_extension(Maker *maker, uint32_t variant) {
    const bool supports = !(variant & WITH_CONFLICTS);
    const double stars = variant & WITH_STARS ? 0.3 : 0;
    const char *const tag = supports ? "supports" : "conflicts";
    if (maker->large)
        aim(maker, 0, 4);
    put(maker, "<extension>");
    const List values =
        put_any_list(maker, "list", variant & WITH_PAIRS ? 2 : pick_length(maker, 4));
    const uint32_t most = (variant & WITH_STARS ? 2U : 6U) << values.count;
    const uint32_t count =
        chance(maker, 0.03) && !maker->large ? 0 : pick_count(maker, most / 4, most);
    const uint32_t own = chance(maker, maker->lies) ? NONE : pick_count(maker, 0, count);
    put(maker, "<%s> ", tag);
    for (uint32_t t = 0; t <= count; t++) {
        List tuple = {0};
        const bool matches = vary_tuple(maker, &values, stars, t == own ? 0 : 0.9, &tuple);
        if (supports ? t < count || t == own : t < count && (!matches || own == NONE))
            put_tuple(maker, &tuple);
    }
    put(maker, " </%s></extension>", tag);
}

/* Writes a cell of a hybrid table that is true where its column has that value. */
static void put_hybrid_cell(Maker *maker, const List *values, int64_t value, bool with_columns) {
    static const char *const signs[] = {"", "≠", "﹤", "≤", "≥", "﹥"};
    static const int64_t gaps[] = {0, 1, 1, 0, 0, -1};
    const uint32_t sign = pick_count(maker, 0, COUNT_OF(signs) - 1);
    const uint32_t column = pick_count(maker, 0, values->count - 1);
    const int64_t operand = value + gaps[sign];
    if (with_columns && chance(maker, 0.5))
        put(maker, "%sc%u%+" PRId64, signs[sign], column, operand - values->item[column]);
    else if (chance(maker, 0.15))
        put(maker, "*");
    else if (chance(maker, 0.2))
        put(maker, "%" PRId64 "..%" PRId64, value - chance(maker, 0.5), value + 1);
    else if (chance(maker, 0.2))
        put(maker, "{%" PRId64 ",%" PRId64 "}", value, value + 2);
    else if (chance(maker, 0.2))
        put(maker, chance(maker, 0.5) ? "∁{%" PRId64 ",%" PRId64 "}" : "∁%" PRId64 "..%" PRId64,
            value + 1, value + 2);
    else
        put(maker, "%s%" PRId64, signs[sign], operand);
}

void write_hybrid(Maker *maker, uint32_t variant) {
    const bool with_columns = (variant & WITH_TERMS) != 0;
    put(maker, "<extension type='hybrid-%d'>", 1 + with_columns);
    const List values = put_any_list(maker, "list", pick_count(maker, 2, 4));
    const uint32_t count = pick_count(maker, 1, 3);
    const uint32_t own = chance(maker, maker->lies) ? NONE : pick_count(maker, 0, count - 1);
    put(maker, "<supports> ");
    for (uint32_t t = 0; t < count; t++) {
        for (uint32_t i = 0; i < values.count; i++) {
            put(maker, i > 0 ? "," : "(");
            put_hybrid_cell(maker, &values,
                            t == own ? values.item[i]
                                     : pick(maker, maker->aim.low - 1, maker->aim.high + 1),
                            with_columns);
        }
        put(maker, ")");
    }
    put(maker, " </supports></extension>");
}

void write_unary(Maker *maker, uint32_t variant) {
    const bool supports = !(variant & WITH_CONFLICTS);
    const char *const tag = supports ? "supports" : "conflicts";
    put(maker, "<extension>");
    const int64_t value = told(maker, put_any_list(maker, "list", 1).item[0]);
    put(maker, "<%s>", tag);
    for (uint32_t i = pick_count(maker, 0, 3); i > 0; i--) {
        const int64_t low = pick(maker, value - 4, value + 3);
        const int64_t high = low + pick(maker, 0, 2);
        if (value < low || value > high)
            put(maker, " %" PRId64 "..%" PRId64, low, high);
    }
    if (supports)
        put(maker, " %" PRId64, value);
    put(maker, " </%s></extension>", tag);
}

/* The expression is the constraint itself, its negation, or one side of a comparison. */
void write_intension(Maker *maker, uint32_t variant) {
    Text expression = {0};
    Text *const out = maker->out;
    maker->out = &expression;
    const uint32_t depth = variant == OPERATOR_COUNT ? 3 : pick_count(maker, 1 + maker->large, 2);
    const int64_t value = told(maker, put_expression(maker, (Operator)variant, depth));
    maker->out = out;
    const bool alone = chance(maker, variant >= OP_LT && variant < OP_IF ? 0.7 : 0.15);
    const Operator op = chance(maker, 0.4) ? OP_EQ : (Operator)pick(maker, OP_LT, OP_NE);
    put(maker, "<intension> ");
    if (!alone || value == 0)
        put(maker, "%s(", alone ? "not" : operator_name(op));
    text_add_string(out, text_string(&expression));
    if (!alone) {
        const int64_t other = value + (op == OP_LT || op == OP_NE) - (op == OP_GT);
        put(maker, ",");
        aim(maker, other - 2, other + 2);
        (chance(maker, 0.3) ? put_constant : put_term)(maker, other);
    }
    put(maker, "%s </intension>", !alone || value == 0 ? ")" : "");
    text_free(&expression);
}

enum { MOST_STATES = 4 };

/* The state after each value of a word is drawn first, and the arcs that it needs are added. */
void write_regular(Maker *maker, uint32_t variant) {
    const int64_t last = pick(maker, 1, MOST_STATES - 1);
    List labels[MOST_STATES] = {0};
    List targets[MOST_STATES] = {0};
    put(maker, "<regular>");
    const List word = put_any_list(maker, "list", pick_length(maker, 5));
    const int64_t start = pick(maker, 0, last);
    const uint32_t arcs = word.count + pick_count(maker, 2, 12);
    int64_t state = start;
    put(maker, "<transitions> ");
    for (uint32_t i = 0; i < arcs; i++) {
        const int64_t from = i < word.count ? state : pick(maker, 0, last);
        const int64_t label = i < word.count ? told(maker, word.item[i])
                                             : pick(maker, maker->aim.low, maker->aim.high + 1);
        uint32_t arc = variant & WITH_CHOICE ? labels[from].count : 0;
        while (arc < labels[from].count && labels[from].item[arc] != label)
            arc++;
        if (arc == labels[from].count) {
            append(&labels[from], label);
            append(&targets[from], pick(maker, 0, last));
            put(maker, "(q%" PRId64 ",%" PRId64 ",q%" PRId64 ")", from, label,
                targets[from].item[arc]);
        }
        if (i < word.count)
            state = targets[from].item[arc];
    }
    put(maker, " </transitions><start> q%" PRId64 " </start><final> q%" PRId64, start,
        chance(maker, maker->lies) ? (state + 1) % MOST_STATES : state);
    if (chance(maker, 0.4))
        put(maker, " q%" PRId64, pick(maker, 0, last + 1));
    put(maker, " </final></regular>");
}

/* Paths from the root through layers of up to three nodes. One may stop short of the last layer. */
void write_mdd(Maker *maker, uint32_t variant) {
    (void)variant;
    put(maker, "<mdd>");
    const List word = put_any_list(maker, "list", pick_length(maker, 5));
    const uint32_t paths = pick_count(maker, 1, 6) + 3 * maker->large;
    put(maker, "<transitions> ");
    for (uint32_t path = 0; path < paths; path++) {
        const uint32_t length =
            path > 0 && chance(maker, maker->oddities) ? word.count - 1 : word.count;
        for (uint32_t layer = 0, node = 0; layer < length; layer++) {
            const uint32_t next = layer + 1 == word.count ? 0 : pick_count(maker, 0, 2);
            const int64_t label = path == 0 ? told(maker, word.item[layer])
                                            : pick(maker, maker->aim.low, maker->aim.high);
            put(maker, "(n%u_%u,%" PRId64 ",n%u_%u)", layer, node, label, layer + 1, next);
            node = next;
        }
    }
    put(maker, " </transitions></mdd>");
}

static void put_refutation(Maker *maker) {
    put(maker, "<refutation>");
    List values = put_any_list(maker, "list", pick_length(maker, 3));
    for (uint32_t i = 0; i < values.count; i++)
        values.item[i] += chance(maker, 0.5) ? 1 : -1;
    put_list(maker, "values", &values, true);
    put(maker, "</refutation>");
}

void write_instantiated(Maker *maker, uint32_t variant) {
    (void)variant;
    if (chance(maker, 0.4)) {
        put_refutation(maker);
        return;
    }
    List values = {0};
    put(maker, "<instantiation><list>");
    for (uint32_t i = pick_length(maker, 3); i > 0; i--) {
        put(maker, " ");
        const uint32_t x = put_variable(maker);
        append(&values, maker->hidden.items[x]);
    }
    put(maker, " </list><values>");
    for (uint32_t i = 0; i < values.count; i++)
        if (chance(maker, 0.2))
            put(maker, " *");
        else
            put(maker, " %" PRId64, told(maker, values.item[i]));
    put(maker, " </values></instantiation>");
}

void write_clause(Maker *maker, uint32_t variant) {
    (void)variant;
    const uint32_t count = pick_length(maker, 3);
    const uint32_t own = chance(maker, maker->lies) ? NONE : pick_count(maker, 0, count - 1);
    aim(maker, 0, 1);
    put(maker, "<clause>");
    for (uint32_t i = 0; i < count; i++) {
        const bool negated = chance(maker, 0.5);
        const bool truth = i == own || (own != NONE && chance(maker, 0.3));
        put(maker, negated ? " not(" : " ");
        put_term(maker, truth != negated);
        put(maker, "%s", negated ? ")" : "");
    }
    put(maker, " </clause>");
}

/* A table, or a condition on the difference, that allows each window of two terms. */
static void put_window_template(Maker *maker, const List *pairs, bool as_table) {
    if (as_table) {
        put(maker, "<extension><list> %%0 %%1 </list><supports> ");
        for (uint32_t i = 0; i < pairs->count; i += 2)
            put_tuple(maker, &(List){2, {told(maker, pairs->item[i]), pairs->item[i + 1]}});
        put(maker, "(%" PRId64 ",*) </supports></extension>", maker->aim.low - chance(maker, 0.5));
        return;
    }
    List differences = {0};
    for (uint32_t i = 0; i < pairs->count; i += 2)
        append(&differences, pairs->item[i] - pairs->item[i + 1]);
    put(maker, "<sum><list> %%0 %%1 </list><coeffs> 1 -1 </coeffs><condition> ");
    put_test(maker, &differences);
    put(maker, " </condition></sum>");
}

void write_slide(Maker *maker, uint32_t variant) {
    const bool circular = chance(maker, 0.5);
    const bool two = (variant & WITH_LISTS) != 0;
    const uint32_t offset = pick_count(maker, 1, 2);
    put(maker, "<slide circular='%s'>", circular ? "true" : "false");
    Text tag = {0};
    text_add_string(&tag, offset == 1 ? "list" : "list offset='2'");
    if (variant & WITH_COLLECT)
        text_format(&tag, " collect='%u'", pick_count(maker, 1, 3));
    const List first = put_any_list(maker, text_string(&tag), pick_count(maker, 2, 5));
    text_free(&tag);
    const List second = two ? put_any_list(maker, "list", pick_count(maker, 1, 3)) : first;
    List pairs = {0};
    for (uint32_t at = 0; at + (!circular && !two) < first.count; at += offset) {
        append(&pairs, first.item[at]);
        append(&pairs, second.item[(two ? at / offset : at + 1) % second.count]);
    }
    put_window_template(maker, &pairs, (variant & WITH_PAIRS) != 0);
    put(maker, "</slide>");
}

/* The template takes the first two of the arguments. */
void write_spare_arguments(Maker *maker, uint32_t variant) {
    (void)variant;
    const List arguments =
        pick_list(maker, pick_count(maker, 3, 4), maker->aim.low, maker->aim.high);
    put(maker, "<group>");
    put_window_template(maker, &(List){2, {arguments.item[0], arguments.item[1]}},
                        chance(maker, 0.5));
    put_list(maker, "args", &arguments, false);
    put(maker, "</group>");
}

/* Moves the text of a constraint's operator or transitions into the arguments of a group. */
void write_with_words_as_arguments(Maker *maker, uint32_t variant) {
    static const struct {
        Writer *write;
        const char *tag;
    } kinds[] = {{write_ordered, "<operator>"},
                 {write_lex, "<operator>"},
                 {write_regular, "<transitions>"},
                 {write_mdd, "<transitions>"}};
    const uint32_t kind = (variant & WITH_TRANSITIONS ? 2 : 0) + pick_count(maker, 0, 1);
    Text plain = {0};
    Text *const out = maker->out;
    maker->out = &plain;
    kinds[kind].write(maker, 0);
    maker->out = out;
    const char *const text = text_string(&plain);
    const char *const tag = strstr(text, kinds[kind].tag);
    REQUIRE(tag);
    const char *const words = tag + strlen(kinds[kind].tag);
    const int length = (int)strcspn(words, "<");
    text_format(out, "<group>%.*s %s %s<args>%.*s</args></group>", (int)(words - text), text,
                chance(maker, 0.5) ? "%0" : "%...", words + length, length, words);
    text_free(&plain);
}
