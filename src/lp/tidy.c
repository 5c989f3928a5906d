#include "lp/tidy.h"

#include "tuning/parameters.h"

static bool is_dead(const Column *column) {
    return column->root.low == 0 && column->root.high == 0;
}

static void drop_dead_columns(Working *working) {
    Lp *const lp = working->lp;
    VEC(int32_t) dropped = {0};
    size_t kept = 0;
    for (size_t place = 0; place < working->columns.count; place++) {
        Column *const column = &lp->columns.items[working->columns.items[place]];
        lp->failed |= is_dead(column) && !VEC_PUSH(dropped, (int32_t)place);
        column->place = is_dead(column) ? NONE : (uint32_t)kept;
        working->columns.items[kept] = working->columns.items[place];
        kept += !is_dead(column);
    }
    working->columns.count = kept;
    if (dropped.count > 0)
        simplex_drop_columns(&working->simplex, dropped.items, (uint32_t)dropped.count);
    VEC_FREE(dropped);
    kept = 0;
    for (size_t k = 0; k < lp->live.count; k++) {
        Column *const column = &lp->columns.items[lp->live.items[k]];
        if (is_dead(column))
            column->value = 0;
        else
            lp->live.items[kept++] = lp->live.items[k];
    }
    lp->live.count = kept;
}

/* Writes the new number of each row that stays. */
static void compact_rows(Lp *lp, bool drops_cuts, uint32_t *number) {
    uint32_t rows = 0;
    uint32_t entries = 0;
    intern_free(&lp->hashes);
    for (uint32_t r = 0; r < lp->rows.count; r++) {
        Row row = lp->rows.items[r];
        if (drops_cuts && r >= lp->given_rows && !row.is_active)
            continue;
        const uint32_t first = entries;
        FOR_EACH_ENTRY (entry, lp, &row)
            if (!is_dead(&lp->columns.items[entry->column]))
                lp->entries.items[entries++] = *entry;
        row.first = first;
        row.count = entries - first;
        (void)lp_note_row(lp, &row);
        number[r] = rows;
        lp->rows.items[rows++] = row;
    }
    lp->work += 10 * lp->entries.count + 100 * lp->rows.count;
    lp->rows.count = rows;
    lp->entries.count = entries;
}

static bool has_many_idle_cuts(const Lp *lp) {
    uint64_t entries = 0;
    for (const Row *row = lp->rows.items + lp->given_rows; row < lp->rows.items + lp->rows.count;
         row++)
        entries += row->is_active ? 0 : row->count;
    return entries > parameters.idle_cut_entries;
}

static bool has_many_dead_columns(const Lp *lp) {
    size_t dead = 0;
    for (size_t k = 0; lp->learner->propagator.clauses.level == 0 && k < lp->live.count; k++)
        dead += is_dead(&lp->columns.items[lp->live.items[k]]);
    return (double)dead > parameters.dead_columns * (double)lp->live.count;
}

void working_tidy(Working *working) {
    Lp *const lp = working->lp;
    const bool drops_cuts = has_many_idle_cuts(lp);
    if (!drops_cuts && !has_many_dead_columns(lp))
        return;
    uint32_t *const number = malloc((lp->rows.count + 1) * sizeof *number);
    if (!number)
        return;
    drop_dead_columns(working);
    compact_rows(lp, drops_cuts, number);
    working->entries = 0;
    for (ActiveRow *active = working->rows.items;
         active < working->rows.items + working->rows.count; active++) {
        active->row = number[active->row];
        working->entries += working_entries_of(working, &lp->rows.items[active->row]);
    }
    free(number);
}
