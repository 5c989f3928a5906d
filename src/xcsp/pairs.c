#include "xcsp/pairs.h"

/* What a tape takes for a table, and for each of its tuples. */
enum { TAPED_TABLE_BITS = 8 * sizeof(Table), TAPED_TUPLE_BITS = 32 };

static bool open_matrix(Pairs *pairs, const Table *table, const Domain *x, const Domain *y) {
    const uint64_t end = pairs->bit_count + x->size * y->size;
    if (!VEC_RESERVE(pairs->bits, end / WORD_BITS + 1))
        return false;
    while (pairs->bits.count <= end / WORD_BITS)
        pairs->bits.items[pairs->bits.count++] = 0;
    pairs->first_bit = pairs->bit_count;
    pairs->bit_count = end;
    pairs->serial = table->serial;
    pairs->x = x;
    pairs->y = y;
    return true;
}

/* The ranks that a cell matches, which are none if it is outside the domain. */
static Range matched_ranks(const Domain *domain, int64_t cell) {
    if (cell == ANY_VALUE)
        return (Range){0, (int64_t)domain->size - 1};
    const uint32_t rank = domain_index(domain, cell);
    return rank == NONE ? (Range){0, -1} : (Range){rank, rank};
}

static void mark(Word *bits, uint64_t bit) {
    bits[bit / WORD_BITS] |= (Word)1 << bit % WORD_BITS;
}

static void mark_matches(const Pairs *pairs, const int64_t *tuple) {
    const Range rows = matched_ranks(pairs->x, tuple[0]);
    const Range columns = matched_ranks(pairs->y, tuple[1]);
    for (int64_t a = rows.low; a <= rows.high; a++)
        for (int64_t b = columns.low; b <= columns.high; b++)
            mark(pairs->bits.items, pairs->first_bit + (uint64_t)a * pairs->y->size + (uint64_t)b);
}

/* In a domain with no gap, the rank of a value is its distance from the least. */
static void mark_tuples(const Pairs *pairs, const Integers *cells) {
    const uint64_t rows = pairs->x->range_count == 1 ? pairs->x->size : 0;
    const uint64_t columns = pairs->y->range_count == 1 ? pairs->y->size : 0;
    const uint64_t least_x = (uint64_t)pairs->x->least;
    const uint64_t least_y = (uint64_t)pairs->y->least;
    const uint64_t first_bit = pairs->first_bit;
    Word *const bits = pairs->bits.items;
    for (size_t i = 0, count = cells->count; i < count; i += 2) {
        const uint64_t a = (uint64_t)cells->items[i] - least_x;
        const uint64_t b = (uint64_t)cells->items[i + 1] - least_y;
        if (a < rows && b < columns)
            mark(bits, first_bit + a * columns + b);
        else
            mark_matches(pairs, cells->items + i);
    }
}

bool pairs_record(Pairs *pairs, const Constraint *constraint, const Domain *x, const Domain *y,
                  Error *error) {
    const Table *const table = constraint->table;
    if (!pairs->is_open) {
        const bool is_known = constraint->shared && pairs->x && pairs->serial == table->serial;
        const bool is_dense =
            constraint->continued ||
            x->size * y->size <= TAPED_TABLE_BITS + TAPED_TUPLE_BITS * table_tuples(table);
        if (is_known ? x != pairs->x || y != pairs->y : !is_dense)
            return tape_record(&pairs->sparse, constraint, error);
        const Terms *const list = &constraint->part[PART_LIST];
        const PairScope scope = {.x = (uint32_t)terms_leaf(list, 0) & INT32_MAX,
                                 .opens_matrix = !is_known,
                                 .y = (uint32_t)terms_leaf(list, 1) & INT32_MAX,
                                 .supports = table->supports};
        if (!VEC_PUSH(pairs->scopes, scope) || (!is_known && !open_matrix(pairs, table, x, y)))
            return fail_memory(error);
        if (is_known)
            return true;
    }
    mark_tuples(pairs, &table->cells);
    pairs->is_open = constraint->continued;
    return true;
}

void pairs_free(Pairs *pairs) {
    VEC_FREE(pairs->scopes);
    VEC_FREE(pairs->bits);
    tape_free(&pairs->sparse);
}
