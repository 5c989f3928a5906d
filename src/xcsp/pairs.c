#include "xcsp/pairs.h"

/* What a tape takes for a table, and for each of its tuples. */
enum { TAPED_TABLE_BITS = 8 * sizeof(Table), TAPED_TUPLE_BITS = 32 };

static bool open_matrix(Pairs *pairs, const Table *table, const Domain *x, const Domain *y) {
    const uint64_t end = pairs->bit_count + x->size * y->size;
    while (pairs->pages.count <= end / WORD_BITS / PAIRS_PAGE_WORDS) {
        Word *const page = calloc(PAIRS_PAGE_WORDS, sizeof *page);
        if (!page || !VEC_PUSH(pairs->pages, page)) {
            free(page);
            return false;
        }
    }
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

static void mark_matches(const Pairs *pairs, const int64_t *tuple) {
    const Range rows = matched_ranks(pairs->x, tuple[0]);
    const Range columns = matched_ranks(pairs->y, tuple[1]);
    for (int64_t a = rows.low; a <= rows.high; a++)
        for (int64_t b = columns.low; b <= columns.high; b++) {
            const uint64_t bit = pairs->first_bit + (uint64_t)a * pairs->y->size + (uint64_t)b;
            *pairs_word(pairs, bit / WORD_BITS) |= (Word)1 << bit % WORD_BITS;
        }
}

/* In a domain with no gap, the rank of a value is its distance from the least. Tuples mostly come
 * in order, so a word is gathered before it is written. */
static void mark_tuples(const Pairs *pairs, const Integers *cells) {
    const uint64_t rows = pairs->x->range_count == 1 ? pairs->x->size : 0;
    const uint64_t columns = pairs->y->range_count == 1 ? pairs->y->size : 0;
    const uint64_t least_x = (uint64_t)pairs->x->least;
    const uint64_t least_y = (uint64_t)pairs->y->least;
    const uint64_t first_bit = pairs->first_bit;
    uint64_t word = first_bit / WORD_BITS;
    Word gathered = 0;
    for (const int64_t *tuple = cells->items; tuple < cells->items + cells->count; tuple += 2) {
        const uint64_t a = (uint64_t)tuple[0] - least_x;
        const uint64_t b = (uint64_t)tuple[1] - least_y;
        if (__builtin_expect(a >= rows || b >= columns, false)) {
            mark_matches(pairs, tuple);
            continue;
        }
        const uint64_t bit = first_bit + a * columns + b;
        if (bit / WORD_BITS != word) {
            *pairs_word(pairs, word) |= gathered;
            word = bit / WORD_BITS;
            gathered = 0;
        }
        gathered |= (Word)1 << bit % WORD_BITS;
    }
    *pairs_word(pairs, word) |= gathered;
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
    if (table->cells.count > 0)
        mark_tuples(pairs, &table->cells);
    pairs->is_open = constraint->continued;
    return true;
}

void pairs_free(Pairs *pairs) {
    VEC_FREE(pairs->scopes);
    for (size_t i = 0; i < pairs->pages.count; i++)
        free(pairs->pages.items[i]);
    VEC_FREE(pairs->pages);
    tape_free(&pairs->sparse);
}
