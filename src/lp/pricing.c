#include "lp/pricing.h"

#include "base/heap.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The entries that some columns have in the rows of the simplex, as they are met. */
typedef struct Gathered {
    Indices column, row;
    Reals coefficient;
} Gathered;

static bool gather_entries(Working *working, uint32_t first_place, Gathered *gathered) {
    Lp *const lp = working->lp;
    for (uint32_t i = 0; i < working->rows.count; i++) {
        const Row *const row = &lp->rows.items[working->rows.items[i].row];
        FOR_EACH_ENTRY (entry, lp, row) {
            const uint32_t place = lp->columns.items[entry->column].place;
            if (place != NONE && place >= first_place &&
                !(VEC_PUSH(gathered->column, place - first_place) && VEC_PUSH(gathered->row, i) &&
                  VEC_PUSH(gathered->coefficient, (double)entry->coefficient)))
                return false;
        }
        lp->work += 3 * (uint64_t)row->count;
    }
    return true;
}

/* Gives the simplex the columns that have been placed since it had so many. */
static void send_columns(Working *working, uint32_t first_place) {
    const uint32_t added = (uint32_t)working->columns.count - first_place;
    Pool pool = {0};
    Gathered gathered = {0};
    Buckets by_column;
    const bool is_gathered = gather_entries(working, first_place, &gathered);
    const uint32_t entries = (uint32_t)gathered.coefficient.count;
    double *const costs = pool_alloc(&pool, added, sizeof *costs);
    double *const coefficient = pool_alloc(&pool, entries, sizeof *coefficient);
    if (is_gathered && costs && coefficient &&
        buckets_build(&by_column, &pool, gathered.column.items, entries, added)) {
        for (uint32_t k = 0; k < added; k++)
            costs[k] =
                (double)working->lp->columns.items[working->columns.items[first_place + k]].cost;
        for (uint32_t k = 0; k < entries; k++) {
            coefficient[k] = gathered.coefficient.items[by_column.item[k]];
            by_column.item[k] = gathered.row.items[by_column.item[k]];
        }
        simplex_add_columns(&working->simplex,
                            &(SimplexColumns){added, costs, (const int32_t *)by_column.first,
                                              (const int32_t *)by_column.item, coefficient});
        working->entries += entries;
    }
    working->lp->failed |= !is_gathered || pool.failed;
    pass_count(PASS_PRICING, added);
    VEC_FREE(gathered.column);
    VEC_FREE(gathered.row);
    VEC_FREE(gathered.coefficient);
    pool_release(&pool);
}

/* Takes in the columns of the least keys, up to so many, and frees the keys. */
static bool admit(Working *working, Heap *keys, size_t most) {
    Lp *const lp = working->lp;
    const uint32_t first_place = (uint32_t)working->columns.count;
    sort_keys(keys->items, keys->count);
    lp->work += 30 * keys->count;
    for (size_t i = 0; i < MIN(keys->count, most); i++)
        if (lp->columns.items[key_low(keys->items[i])].place == NONE)
            lp->failed |= !working_place(working, key_low(keys->items[i]));
    VEC_FREE(*keys);
    if (working->columns.count > first_place && !lp->failed)
        send_columns(working, first_place);
    return working->columns.count > first_place && !lp->failed;
}

static uint64_t cost_key(const Lp *lp, uint32_t j) {
    return make_key(float_key((float)lp->columns.items[j].cost), j);
}

void pricing_start(Working *working) {
    Lp *const lp = working->lp;
    working->defers = pass_is_on(PASS_PRICING) && lp->live.count > parameters.few_columns &&
                      lp->live.count > (uint64_t)parameters.first_row_columns * lp->given_rows;
    Heap chosen = {0};
    Heap own = {0};
    for (uint32_t r = 0; working->defers && r < lp->given_rows; r++) {
        own.count = 0;
        FOR_EACH_ENTRY (entry, lp, &lp->rows.items[r])
            if (r != lp->cost_row && is_deferred(working, &lp->columns.items[entry->column]))
                lp->failed |= !VEC_PUSH(own, cost_key(lp, entry->column));
        sort_keys(own.items, own.count);
        lp->failed |= !VEC_APPEND(chosen, own.items, MIN(own.count, parameters.first_row_columns));
        lp->work += 30 * own.count;
    }
    VEC_FREE(own);
    (void)admit(working, &chosen, SIZE_MAX);
}

void pricing_follow(Working *working) {
    Lp *const lp = working->lp;
    Heap keys = {0};
    for (size_t k = 0; working->defers && k < lp->live.count; k++) {
        const Column *const column = &lp->columns.items[lp->live.items[k]];
        if (is_deferred(working, column) && column->now.low > 0)
            lp->failed |= !VEC_PUSH(keys, lp->live.items[k]);
    }
    (void)admit(working, &keys, SIZE_MAX);
}

static bool is_candidate(const Working *working, uint32_t j) {
    const Column *const column = &working->lp->columns.items[j];
    return is_deferred(working, column) && column->now.high > 0;
}

static bool has_candidates(const Working *working) {
    for (size_t k = 0; working->defers && k < working->lp->live.count; k++)
        if (is_candidate(working, working->lp->live.items[k]))
            return true;
    return false;
}

bool price_by_multipliers(Working *working) {
    Lp *const lp = working->lp;
    double *const worth = has_candidates(working) ? calloc(lp->columns.count, sizeof *worth) : NULL;
    Heap keys = {0};
    for (size_t i = 0; worth && i < working->multipliers.count; i++) {
        const Row *const row = &lp->rows.items[working->rows.items[i].row];
        const double multiplier = working->multipliers.items[i];
        if (multiplier == 0)
            continue;
        FOR_EACH_ENTRY (entry, lp, row)
            worth[entry->column] += multiplier * (double)entry->coefficient;
        lp->work += 2 * (uint64_t)row->count;
    }
    for (size_t k = 0; worth && k < lp->live.count; k++) {
        const uint32_t j = lp->live.items[k];
        const double gain = worth[j] - (double)lp->columns.items[j].cost;
        if (is_candidate(working, j) && gain > 100 * LP_TOLERANCE)
            lp->failed |= !VEC_PUSH(keys, make_key(~float_key((float)gain), j));
    }
    lp->work += 6 * lp->live.count;
    free(worth);
    return admit(working, &keys, parameters.row_batch + working->rows.count);
}

bool price_by_costs(Working *working) {
    Lp *const lp = working->lp;
    Heap keys = {0};
    for (size_t k = 0; working->defers && k < lp->live.count; k++)
        if (is_candidate(working, lp->live.items[k]))
            lp->failed |= !VEC_PUSH(keys, cost_key(lp, lp->live.items[k]));
    return admit(working, &keys, 1 + working->columns.count / 2);
}
