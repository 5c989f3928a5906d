#include "check/relations.h"

#include "check/holds.h"

/* The pairs of values that one relation may have to go through. */
#define MOST_PAIRS ((uint64_t)1 << 32)

typedef struct Lister {
    const Variables *variables;
    RelationTaker *take;
    void *context;
    Error *error;
    Judge judge;
    int64_t *values;  /* of each cell */
    Constraint piece; /* of a constraint on more variables */
    PlainRelation relation;
    VEC(Word) allowed; /* a bit for each pair */
} Lister;

static const Domain *domain_on(const Lister *lister, uint32_t side) {
    return lister->variables->domain.items[lister->relation.cell[side]];
}

static uint64_t all_pairs(const PlainRelation *relation) {
    return (uint64_t)relation->size[0] * relation->size[1];
}

static void find_scope(Lister *lister, const Constraint *constraint) {
    uint32_t first = NONE;
    uint32_t second = NONE;
    for (Part p = 0; p < PART_COUNT; p++) {
        const Scope scope = term_scope(terms_joined(&constraint->part[p]));
        for (uint32_t i = 0; i < scope.count; i++) {
            first = first == NONE ? scope.variable[i] : first;
            second = scope.variable[i] == first ? second : scope.variable[i];
        }
    }
    const Domain **const domain = lister->variables->domain.items;
    lister->relation =
        (PlainRelation){.cell = {first, second},
                        .size = {first == NONE ? 1 : (uint32_t)domain[first]->size,
                                 second == NONE ? 1 : (uint32_t)domain[second]->size},
                        .pairs = lister->relation.pairs};
    lister->relation.pairs.count = 0;
}

/* Gives each pair a bit, and sets them all alike. */
static bool open_matrix(Lister *lister, bool is_allowed) {
    if (all_pairs(&lister->relation) > MOST_PAIRS)
        return FAIL_UNSUPPORTED(lister->error,
                                "a relation is past the limit of 2^32 pairs for a formula");
    const size_t words = all_pairs(&lister->relation) / WORD_BITS + 1;
    if (!VEC_RESERVE(lister->allowed, words))
        return fail_memory(lister->error);
    memset(lister->allowed.items, is_allowed ? UINT8_MAX : 0, words * sizeof(Word));
    return true;
}

static uint32_t bit_of(const Lister *lister, uint32_t a, uint32_t b) {
    return a * lister->relation.size[1] + b;
}

/* Lists the matrix, of which that many pairs are allowed. */
static bool list_the_fewer(Lister *lister, uint64_t supports) {
    PlainRelation *const relation = &lister->relation;
    relation->are_supports = relation->cell[1] != NONE && 2 * supports < all_pairs(relation);
    relation->pairs.count = 0;
    for (uint32_t a = 0; a < relation->size[0]; a++)
        for (uint32_t b = 0; b < relation->size[1]; b++)
            if (bit_test(lister->allowed.items, bit_of(lister, a, b)) == relation->are_supports &&
                !VEC_PUSH(relation->pairs, make_key(a, b)))
                return fail_memory(lister->error);
    return true;
}

static void assign_side(Lister *lister, uint32_t side, uint32_t rank) {
    if (lister->relation.cell[side] != NONE)
        lister->values[lister->relation.cell[side]] = domain_value(domain_on(lister, side), rank);
}

static bool judge_pairs(Lister *lister, const Constraint *constraint) {
    uint64_t supports = 0;
    if (!open_matrix(lister, false))
        return false;
    for (uint32_t a = 0; a < lister->relation.size[0]; a++)
        for (uint32_t b = 0; b < lister->relation.size[1]; b++) {
            bool holds = false;
            assign_side(lister, 0, a);
            assign_side(lister, 1, b);
            if (!judge_constraint(&lister->judge, constraint, lister->values, &holds,
                                  lister->error))
                return false;
            if (holds)
                bit_set(lister->allowed.items, bit_of(lister, a, b));
            supports += holds;
        }
    return list_the_fewer(lister, supports);
}

/* The ranks that a cell of a tuple stands for: all, one or none. */
static Range ranks_of(const Lister *lister, uint32_t side, int64_t value) {
    if (value == ANY_VALUE)
        return (Range){0, lister->relation.size[side] - 1};
    const uint32_t rank = domain_index(domain_on(lister, side), value);
    return rank == NONE ? (Range){1, 0} : (Range){rank, rank};
}

static bool list_tuples(Lister *lister, Cells cells) {
    RankPairs *const pairs = &lister->relation.pairs;
    for (size_t at = 0; at < cells.count; at += 2) {
        const Range rows = ranks_of(lister, 0, cells_at(cells, at));
        const Range columns = ranks_of(lister, 1, cells_at(cells, at + 1));
        for (int64_t a = rows.low; a <= rows.high; a++)
            for (int64_t b = columns.low; b <= columns.high; b++)
                if (!VEC_PUSH(*pairs, make_key((uint32_t)a, (uint32_t)b)))
                    return fail_memory(lister->error);
    }
    sort_keys(pairs->items, pairs->count);
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++)
        if (kept == 0 || pairs->items[i] != pairs->items[kept - 1])
            pairs->items[kept++] = pairs->items[i];
    pairs->count = kept;
    return true;
}

static bool read_table(Lister *lister, const Table *table) {
    PlainRelation *const relation = &lister->relation;
    relation->are_supports = table->supports;
    if (!list_tuples(lister, table_cells(table)))
        return false;
    const uint64_t listed = relation->pairs.count;
    if (2 * listed <= all_pairs(relation))
        return true;
    if (!open_matrix(lister, !table->supports))
        return false;
    for (size_t i = 0; i < listed; i++) {
        const uint64_t pair = relation->pairs.items[i];
        const uint32_t bit = bit_of(lister, key_high(pair), key_low(pair));
        lister->allowed.items[bit / WORD_BITS] ^= bit_mask(bit);
    }
    return list_the_fewer(lister, table->supports ? listed : all_pairs(relation) - listed);
}

/* For a constraint on at most two variables. */
static bool list_relation(Lister *lister, const Constraint *constraint) {
    find_scope(lister, constraint);
    const bool is_table = constraint->kind == CONSTRAINT_EXTENSION &&
                          terms_count(&constraint->part[PART_LIST]) == 2 &&
                          lister->relation.cell[1] != NONE;
    return (is_table ? read_table(lister, constraint->table) : judge_pairs(lister, constraint)) &&
           (lister->take(lister->context, &lister->relation) || fail_memory(lister->error));
}

static void start_piece(Lister *lister, ConstraintKind kind, Operator op) {
    lister->piece.kind = kind;
    lister->piece.op = op;
    terms_clear(&lister->piece.part[PART_LIST]);
    terms_clear(&lister->piece.part[PART_VALUES]);
}

/* The same constraint on items i and j alone, or on one if they are equal. An allDifferent keeps
 * its exceptions, and the others keep the length or the value that goes with item i. */
static bool list_items(Lister *lister, const Constraint *whole, uint32_t i, uint32_t j) {
    const Terms *const items = &whole->part[PART_LIST];
    const Terms *const values = &whole->part[PART_VALUES];
    Terms *const part = lister->piece.part;
    start_piece(lister, whole->kind, whole->op);
    bool ok = terms_add(&part[PART_LIST], terms_at(items, i), lister->error) &&
              (i == j || terms_add(&part[PART_LIST], terms_at(items, j), lister->error));
    if (whole->kind == CONSTRAINT_ALL_DIFFERENT)
        ok = ok && terms_add_all(&part[PART_VALUES], values, lister->error);
    else if (i < terms_count(values))
        ok = ok && terms_add(&part[PART_VALUES], terms_at(values, i), lister->error);
    return ok && list_relation(lister, &lister->piece);
}

/* An item must be defined even if it is the only one. */
static bool list_by_items(Lister *lister, const Constraint *whole) {
    const uint32_t count = terms_count(&whole->part[PART_LIST]);
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        if (count == 1 || whole->kind == CONSTRAINT_INSTANTIATION) {
            ok = list_items(lister, whole, i, i);
            continue;
        }
        const uint32_t end = whole->kind == CONSTRAINT_ALL_DIFFERENT ? count : MIN(i + 2, count);
        for (uint32_t j = i + 1; ok && j < end; j++)
            ok = list_items(lister, whole, i, j);
    }
    return ok;
}

static bool list_expression(Lister *lister, const Node *nodes, uint32_t length) {
    start_piece(lister, CONSTRAINT_INTENSION, OP_EQ);
    return terms_add(&lister->piece.part[PART_LIST], (Term){nodes, length}, lister->error) &&
           list_relation(lister, &lister->piece);
}

/* Each x[i] is a position j of the other list, and then y[j] = i. */
static bool list_channel(Lister *lister, const Terms *xs, const Terms *ys, int64_t x_start,
                         int64_t y_start) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < terms_count(xs); i++) {
        const Node x = xs->nodes.items[i];
        const Node within[] = {x,
                               {OP_CONSTANT, 0, y_start},
                               {OP_GE, 2},
                               x,
                               {OP_CONSTANT, 0, y_start + terms_count(ys)},
                               {OP_LT, 2},
                               {OP_AND, 2}};
        ok = list_expression(lister, within, COUNT_OF(within));
        for (uint32_t j = 0; ok && j < terms_count(ys); j++) {
            const Node y = ys->nodes.items[j];
            const Node answers[] = {x,          {OP_CONSTANT, 0, y_start + j}, {OP_EQ, 2},
                                    y,          {OP_CONSTANT, 0, x_start + i}, {OP_EQ, 2},
                                    {OP_IMP, 2}};
            ok = list_expression(lister, answers, COUNT_OF(answers));
        }
    }
    return ok;
}

static bool take_apart(void *context, const Constraint *constraint, Error *error) {
    (void)error;
    Lister *const lister = context;
    const Terms *const xs = &constraint->part[PART_LIST];
    const Terms *const ys = &constraint->part[PART_SECOND];
    const int64_t *const start = constraint->start_index;
    switch (constraint->kind) {
    case CONSTRAINT_ALL_DIFFERENT:
    case CONSTRAINT_ALL_EQUAL:
    case CONSTRAINT_ORDERED:
    case CONSTRAINT_INSTANTIATION:
        return list_by_items(lister, constraint);
    case CONSTRAINT_CHANNEL: /* Between lists of one length, it holds the other way round too. */
        return list_channel(lister, xs, ys, start[0], start[1]) &&
               (terms_count(xs) != terms_count(ys) ||
                list_channel(lister, ys, xs, start[1], start[0]));
    default:
        return list_relation(lister, constraint);
    }
}

bool list_relations(const Variables *variables, const Tape *tape, RelationTaker *take,
                    void *context, Error *error) {
    Lister lister = {variables, take, context, error,
                     .values = calloc(variables->domain.count + 1, sizeof(int64_t))};
    const bool ok =
        lister.values ? tape_replay(tape, take_apart, &lister, error) : fail_memory(error);
    free(lister.values);
    judge_free(&lister.judge);
    constraint_free(&lister.piece);
    VEC_FREE(lister.relation.pairs);
    VEC_FREE(lister.allowed);
    return ok;
}
