#include "xcsp/tape.h"

/* A record is a sequence of numbers, seven bits to a byte:
 *
 *   the kind, and whether it is shared and has a new table or the last one again
 *   a bit for each part that is not empty, and one for settings that differ from the defaults
 *   the line, less that of the record before
 *   the settings, if any
 *   for each part: its number of nodes, or 0 if it is as in the record before, and then for each
 *   node its operator, whether it ends a term, and its value or its arity */
enum { KIND_MASK = 31, IS_SHARED = 32, HAS_TABLE = 64, TABLE_IS_NEW = 128 };
enum { HAS_SETTINGS = 1 << PART_COUNT };
enum { ENDS_TERM = 128, MORE_BYTES = 128, NUMBER_BYTES = 10, HEADER_NUMBERS = 9 };

_Static_assert((int)CONSTRAINT_KIND_COUNT <= KIND_MASK + 1, "a kind must fit below its flags");
_Static_assert((int)OPERATOR_COUNT <= ENDS_TERM, "an operator must fit below its flag");

static uint8_t *put_number(uint8_t *out, uint64_t number) {
    for (; number >= MORE_BYTES; number >>= 7)
        *out++ = (uint8_t)(number | MORE_BYTES);
    *out++ = (uint8_t)number;
    return out;
}

/* The sign goes into the lowest bit, so that small negative numbers are short too. */
static uint8_t *put_signed(uint8_t *out, int64_t number) {
    return put_number(out, (uint64_t)number << 1 ^ (number < 0 ? UINT64_MAX : 0));
}

static inline uint64_t get_number(const uint8_t **in) {
    uint64_t number = 0;
    for (uint32_t shift = 0;; shift += 7) {
        const uint8_t byte = *(*in)++;
        number |= (uint64_t)(byte & (MORE_BYTES - 1)) << shift;
        if (byte < MORE_BYTES)
            return number;
    }
}

static inline int64_t get_signed(const uint8_t **in) {
    const uint64_t number = get_number(in);
    return (int64_t)(number >> 1 ^ -(number & 1));
}

/* A short extension is scanned as quickly as it is searched. */
enum { LONGEST_SCANNED = 256 };

static bool is_sorted(const Table *table) {
    for (size_t at = table->arity; at < table->cells.count; at += table->arity)
        if (compare_tuples(table->cells.items + at - table->arity, table->cells.items + at,
                           table->arity) > 0)
            return false;
    for (size_t at = 0; at < table->cells.count; at++)
        if (table->cells.items[at] == ANY_VALUE)
            return false;
    return true;
}

/* Tells whether the cells fit. If they do not, the room is lost, which is a quarter of theirs. */
static bool pack(Tape *tape, Table *copy, const Table *table) {
    const size_t count = table->cells.count;
    const int64_t *const wide = table->cells.items;
    int16_t *const narrow = pool_alloc(&tape->pool, count, sizeof *narrow);
    for (size_t i = 0; narrow && i < count; i++)
        if (wide[i] > NARROW_STAR && wide[i] <= INT16_MAX)
            narrow[i] = (int16_t)wide[i];
        else if (wide[i] == ANY_VALUE)
            narrow[i] = NARROW_STAR;
        else
            return false;
    copy->packed = (Cells){NULL, narrow, count};
    copy->sorted = table_tuples(table) > LONGEST_SCANNED && is_sorted(table);
    return narrow != NULL;
}

static bool add_to_table(Tape *tape, const Constraint *constraint) {
    Table *const copy = VEC_LAST(tape->tables);
    const Table *const table = constraint->table;
    if ((table->cells.count > 0 &&
         !VEC_APPEND(copy->cells, table->cells.items, table->cells.count)) ||
        (table->ranges.count > 0 &&
         !VEC_APPEND(copy->ranges, table->ranges.items, table->ranges.count)))
        return false;
    tape->joining = constraint->continued;
    copy->sorted = !tape->joining && is_sorted(copy);
    return true;
}

static bool add_table(Tape *tape, const Constraint *constraint) {
    const Table *const table = constraint->table;
    const Table empty = {
        .supports = table->supports, .arity = table->arity, .serial = table->serial};
    Table *const copy = pool_copy(&tape->pool, &empty, 1, sizeof empty);
    const bool packable = constraint->kind == CONSTRAINT_EXTENSION && !constraint->continued &&
                          !tape->keeps_tables_wide && table->cells.count > 0;
    return copy && VEC_PUSH(tape->tables, copy) &&
           ((packable && pack(tape, copy, table)) || add_to_table(tape, constraint));
}

static bool has_settings(const Constraint *constraint) {
    return constraint->start_index[0] != 0 || constraint->start_index[1] != 0 ||
           constraint->op != OP_EQ || constraint->rank != RANK_ANY || constraint->flags != 0 ||
           constraint->row_length != 0;
}

static uint8_t *put_header(const Tape *tape, uint8_t *out, const Constraint *constraint,
                           bool table_is_new) {
    uint32_t contents = has_settings(constraint) ? HAS_SETTINGS : 0;
    for (Part p = 0; p < PART_COUNT; p++)
        contents |= (uint32_t)(constraint->part[p].nodes.count > 0) << p;
    *out++ = (uint8_t)(constraint->kind | (constraint->shared ? IS_SHARED : 0) |
                       (constraint->table ? HAS_TABLE : 0) | (table_is_new ? TABLE_IS_NEW : 0));
    *out++ = (uint8_t)contents;
    out = put_signed(out, (int64_t)constraint->line - tape->line);
    if (!(contents & HAS_SETTINGS))
        return out;
    out = put_signed(out, constraint->start_index[0]);
    out = put_signed(out, constraint->start_index[1]);
    out = put_number(out, constraint->op);
    out = put_number(out, constraint->rank);
    out = put_number(out, constraint->flags);
    return put_number(out, constraint->row_length);
}

static uint8_t *put_terms(uint8_t *out, const Terms *terms) {
    const uint32_t *end = terms->ends.items;
    out = put_number(out, terms->nodes.count);
    for (uint32_t i = 0; i < terms->nodes.count; i++) {
        const Node node = terms->nodes.items[i];
        const bool last = i + 1 == *end;
        end += last;
        *out++ = (uint8_t)(node.op | (last ? ENDS_TERM : 0));
        out = node.op == OP_CONSTANT
                  ? put_signed(out, node.value)
                  : put_number(out, node.op <= OP_PARAMETER ? (uint64_t)node.value : node.arity);
    }
    return out;
}

/* The rows of a group often share a long part, such as the matrix of an element. */
static uint8_t *put_part(Tape *tape, uint8_t *out, Part part, const Terms *terms) {
    const size_t length = terms->nodes.count > 0 ? (size_t)(put_terms(out, terms) - out) : 0;
    if (length > 0 && length == tape->part[part].length &&
        memcmp(out, tape->bytes.items + tape->part[part].start, length) == 0)
        return put_number(out, 0);
    tape->part[part].start = (size_t)(out - tape->bytes.items);
    tape->part[part].length = length;
    return out + length;
}

bool tape_record(Tape *tape, const Constraint *constraint, Error *error) {
    if (tape->joining)
        return add_to_table(tape, constraint) || fail_memory(error);
    const bool repeats_list = constraint->list_serial != 0 &&
                              constraint->list_serial == tape->list_serial &&
                              tape->part[PART_LIST].length > 0;
    size_t numbers = HEADER_NUMBERS + PART_COUNT;
    for (Part p = 0; p < PART_COUNT; p++)
        numbers += constraint->part[p].nodes.count;
    const bool table_is_new =
        constraint->table && !(constraint->shared && tape->tables.count > 0 &&
                               VEC_LAST(tape->tables)->serial == constraint->table->serial);
    if (!VEC_RESERVE(tape->bytes, tape->bytes.count + numbers * (1 + NUMBER_BYTES)) ||
        (table_is_new && !add_table(tape, constraint)))
        return fail_memory(error);
    uint8_t *out =
        put_header(tape, tape->bytes.items + tape->bytes.count, constraint, table_is_new);
    for (Part p = 0; p < PART_COUNT; p++)
        out = p == PART_LIST && repeats_list ? put_number(out, 0)
                                             : put_part(tape, out, p, &constraint->part[p]);
    tape->list_serial = constraint->list_serial;
    tape->bytes.count = (size_t)(out - tape->bytes.items);
    tape->line = constraint->line;
    return true;
}

Bookmark tape_bookmark(Tape *tape) {
    for (Part p = 0; p < PART_COUNT; p++)
        tape->part[p].length = 0;
    return (Bookmark){tape->bytes.count, tape->tables.count, tape->line};
}

static void get_settings(const uint8_t **in, bool given, Constraint *constraint) {
    constraint->start_index[0] = given ? get_signed(in) : 0;
    constraint->start_index[1] = given ? get_signed(in) : 0;
    constraint->op = given ? (Operator)get_number(in) : OP_EQ;
    constraint->rank = given ? (Rank)get_number(in) : RANK_ANY;
    constraint->flags = given ? (uint32_t)get_number(in) : 0;
    constraint->row_length = given ? (uint32_t)get_number(in) : 0;
}

static bool get_terms(const uint8_t **in, Terms *terms) {
    const uint32_t count = (uint32_t)get_number(in);
    if (count == 0)
        return true;
    if (!VEC_RESERVE(terms->nodes, count) || !VEC_RESERVE(terms->ends, count))
        return false;
    const uint8_t *at = *in;
    size_t ends = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t byte = *at++;
        Node node = {.op = (Operator)(byte & (ENDS_TERM - 1))};
        if (node.op == OP_CONSTANT)
            node.value = get_signed(&at);
        else if (node.op <= OP_PARAMETER)
            node.value = (int64_t)get_number(&at);
        else
            node.arity = (uint32_t)get_number(&at);
        terms->nodes.items[i] = node;
        if (byte & ENDS_TERM)
            terms->ends.items[ends++] = i + 1;
    }
    terms->nodes.count = count;
    terms->ends.count = ends;
    *in = at;
    return true;
}

bool playhead_advance(Playhead *head, const Tape *tape, Error *error) {
    Constraint *const constraint = &head->constraint;
    const uint8_t *in = tape->bytes.items + head->at;
    const uint8_t first = *in++;
    const uint8_t contents = *in++;
    head->tables += (first & TABLE_IS_NEW) != 0;
    constraint->kind = (ConstraintKind)(first & KIND_MASK);
    constraint->shared = (first & IS_SHARED) != 0;
    constraint->table = first & HAS_TABLE ? tape->tables.items[head->tables - 1] : NULL;
    constraint->line = (uint32_t)(constraint->line + get_signed(&in));
    get_settings(&in, (contents & HAS_SETTINGS) != 0, constraint);
    /* The list comes first, and a 0 there repeats the last. */
    if (!(contents >> PART_LIST & 1) || *in != 0)
        constraint->list_serial = head->at + 1;
    for (Part p = 0; p < PART_COUNT; p++)
        if (!(contents >> p & 1))
            terms_clear(&constraint->part[p]);
        else if (!get_terms(&in, &constraint->part[p]))
            return fail_memory(error);
    head->at = (size_t)(in - tape->bytes.items);
    return true;
}

bool tape_replay(const Tape *tape,
                 bool (*take)(void *context, const Constraint *constraint, Error *error),
                 void *context, Error *error) {
    Playhead head = {0};
    bool ok = true;
    while (ok && !playhead_at_end(&head, tape))
        ok = (playhead_advance(&head, tape, error) && take(context, &head.constraint, error)) ||
             fail_at(error, head.constraint.line);
    constraint_free(&head.constraint);
    return ok;
}

void tape_free(Tape *tape) {
    for (size_t i = 0; i < tape->tables.count; i++)
        table_free(tape->tables.items[i]);
    VEC_FREE(tape->tables);
    VEC_FREE(tape->bytes);
    pool_release(&tape->pool);
    *tape = (Tape){0};
}
