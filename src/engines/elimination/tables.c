#include "engines/elimination/tables.h"

#include "tuning/parameters.h"

void tables_choose(Tables *tables, uint32_t x, uint32_t candidate) {
    tables->choice[x] = candidate;
    tables->values[x] = domain_value(tables->steps.network->domain[x],
                                     tables->steps.budgets.of_variable[x].index[candidate]);
}

/* The number of the assignment that the hidden variables of a scope have, or the others. */
static uint32_t cell_of(const Tables *tables, Scope scope, bool of_hidden) {
    uint32_t cell = 0;
    for (const uint32_t *x = scope.variables; x < scope.variables + scope.size; x++)
        if (is_hidden(&tables->steps, *x) == of_hidden)
            cell = cell * tables->steps.budgets.of_variable[*x].count + tables->choice[*x];
    return cell;
}

static void choose_cell(Tables *tables, Scope scope, bool of_hidden, uint32_t cell) {
    for (uint32_t i = scope.size; i-- > 0;) {
        const uint32_t x = scope.variables[i];
        if (is_hidden(&tables->steps, x) != of_hidden)
            continue;
        tables_choose(tables, x, cell % tables->steps.budgets.of_variable[x].count);
        cell /= tables->steps.budgets.of_variable[x].count;
    }
    tables->arithmetic.work += 10 + 8 * (uint64_t)scope.size;
}

static Scope scope_of(const Tables *tables, uint32_t step) {
    return step == NONE ? (Scope){0, tables->choice} : tables->steps.list.items[step].scope;
}

uint32_t tables_first_row(const Tables *tables, uint32_t step) {
    return table_of(tables, step)->first[cell_of(tables, scope_of(tables, step), false)];
}

static uint32_t index_of(const Tables *tables, uint32_t x) {
    return (uint32_t)tables->steps.budgets.of_variable[x].index[tables->choice[x]];
}

bool tables_allow(const Tables *tables, const EliminationStep *step) {
    const Network *const network = tables->steps.network;
    for (uint32_t k = 0; k < step->constraint_count; k++) {
        const uint32_t c = step->constraints[k];
        const uint32_t arc = 2 * (c - (uint32_t)network->primitives.count);
        if (c < network->primitives.count
                ? !primitive_holds(&network->primitives.items[c], tables->values)
                : !arc_allows(network, arc, index_of(tables, arc_source(network, arc)),
                              index_of(tables, arc_target(network, arc))))
            return false;
    }
    return true;
}

int64_t tables_cost(const Tables *tables, uint32_t x) {
    const Objective *const objective = &tables->steps.network->objective;
    int64_t cost = objective_neutral(objective->kind);
    for (uint32_t k = 0; !tables->arithmetic.counts && k < bucket_size(&tables->terms_of, x); k++)
        cost = objective_combine(
            objective->kind, cost,
            term_cost(objective, bucket_items(&tables->terms_of, x)[k], tables->values[x]));
    return cost;
}

static size_t bytes_of(const StepTable *table) {
    return table->pool.bytes + intern_bytes(&table->keys);
}

static void table_free(StepTable *table) {
    VEC_FREE(table->next);
    VEC_FREE(table->limbs);
    intern_free(&table->keys);
    pool_release(&table->pool);
}

static bool table_init(StepTable *table, size_t cells, uint32_t slots, uint64_t bits) {
    *table = (StepTable){.slots = slots, .width = (uint32_t)(bits / WORD_BITS + 1)};
    if (POOL_ARRAY(&table->pool, table->first, cells))
        fill_none(table->first, cells);
    return !table->pool.failed;
}

/* The row of a key, which is added if it is new; NONE when memory runs out. */
static uint32_t find_row(StepTable *table, const Word *key, uint32_t set_words) {
    const uint32_t row = intern(&table->keys, key, (1 + (size_t)set_words) * sizeof *key);
    if (row != table->next.count)
        return row;
    mp_limb_t *const limbs =
        pool_alloc(&table->pool, (size_t)table->slots * table->width, sizeof *limbs);
    if (!limbs || !VEC_PUSH(table->next, table->first[key[0]]) || !VEC_PUSH(table->limbs, limbs))
        return NONE;
    return table->first[key[0]] = row;
}

static const Word *set_of(const StepTable *table, uint32_t row) {
    return (const Word *)table->keys.entries.items[row].key + 1;
}

/* A count of the table is a sum of products of the inputs', with a term for each pair of slots,
 * each pair of rows and each value at most. */
static uint64_t bits_needed(const Tables *tables, const EliminationStep *step) {
    const StepTable *const inputs[] = {table_of(tables, step->input[0]),
                                       table_of(tables, step->input[1])};
    const uint32_t x = step->eliminated;
    if (!tables->arithmetic.counts)
        return 0;
    uint64_t bits =
        inputs[0]->bits + inputs[1]->bits + word_last(MIN(inputs[0]->slots, inputs[1]->slots)) + 1;
    for (uint32_t k = 0; tables->steps.hidden && k < 2; k++)
        bits += word_last(inputs[k]->next.count | 1) + 1;
    if (x != NONE) {
        const Domain *const domain = tables->steps.network->domain[x];
        bits += word_last(domain->size + (domain->others ? domain->others->size : 0)) + 1;
    }
    return bits;
}

static bool open_step(Tables *tables, const EliminationStep *step) {
    const uint32_t cells = (uint32_t)scope_cells(&tables->steps, step->bag, true);
    tables->hidden_at.count = 0;
    for (uint32_t cell = 0; cell < cells; cell++) {
        choose_cell(tables, step->bag, true, cell);
        const uint32_t own[] = {cell_of(tables, scope_of(tables, step->input[0]), true),
                                cell_of(tables, scope_of(tables, step->input[1]), true),
                                cell_of(tables, step->scope, true)};
        if (!VEC_APPEND(tables->hidden_at, own, COUNT_OF(own)))
            return false;
    }
    return VEC_RESERVE(tables->sets, 2 * (size_t)words_for(cells) + 1) &&
           table_init(&tables->of_step[tables->step],
                      (size_t)scope_cells(&tables->steps, step->scope, false), step->slots,
                      bits_needed(tables, step));
}

/* Writes the set of the bag's hidden assignments that its constraints allow. */
static void find_allowed(Tables *tables, const EliminationStep *step, Word *allowed) {
    const uint32_t cells = (uint32_t)tables->hidden_at.count / 3;
    bits_zero(allowed, words_for(cells));
    for (uint32_t cell = 0; cell < cells; cell++) {
        if (tables->steps.hidden)
            choose_cell(tables, step->bag, true, cell);
        if (tables_allow(tables, step))
            bit_set(allowed, cell);
    }
    tables->arithmetic.work += 15 * (uint64_t)cells * step->constraint_count;
}

/* Adds what one row of each input gives. Returns false when memory runs out. */
static bool combine_rows(Tables *tables, const EliminationStep *step, const uint32_t rows[2]) {
    const StepTable *const inputs[] = {table_of(tables, step->input[0]),
                                       table_of(tables, step->input[1])};
    StepTable *const table = &tables->of_step[tables->step];
    const uint32_t words = words_for((uint32_t)tables->hidden_at.count / 3);
    const uint32_t set_words = words_for((uint32_t)scope_cells(&tables->steps, step->scope, true));
    Word *const key = tables->sets.items + words;
    bits_zero(key + 1, set_words);
    FOR_EACH_BIT (cell, tables->sets.items, words) {
        const uint32_t *const at = tables->hidden_at.items + 3 * (size_t)cell;
        if (bit_test(set_of(inputs[0], rows[0]), at[0]) &&
            bit_test(set_of(inputs[1], rows[1]), at[1]))
            bit_set(key + 1, at[2]);
    }
    tables->arithmetic.work += 80 + tables->hidden_at.count;
    if (bits_empty(key + 1, set_words))
        return true;
    key[0] = cell_of(tables, step->scope, false);
    const uint32_t row = find_row(table, key, set_words);
    if (row == NONE || tables->bytes + bytes_of(table) > tables->most_bytes)
        return false;
    const uint32_t x = step->eliminated;
    if (x == NONE)
        return series_add_product(&tables->arithmetic, series_of(table, row),
                                  series_of(inputs[0], rows[0]), series_of(inputs[1], rows[1]));
    const bool is_seen = !is_hidden(&tables->steps, x);
    series_add(&tables->arithmetic, series_of(table, row), series_of(inputs[0], rows[0]),
               is_seen ? tables->steps.budgets.of_variable[x].slots[tables->choice[x]] : 0,
               is_seen ? domain_weight(tables->steps.network->domain[x], index_of(tables, x)) : 1,
               tables_cost(tables, x));
    return true;
}

static bool fill_cell(Tables *tables, const EliminationStep *step) {
    choose_cell(tables, step->bag, false, (uint32_t)tables->cell++);
    const uint32_t first[] = {tables_first_row(tables, step->input[0]),
                              tables_first_row(tables, step->input[1])};
    if (first[0] == NONE || first[1] == NONE)
        return true;
    find_allowed(tables, step, tables->sets.items);
    uint32_t rows[2];
    for (rows[0] = first[0]; rows[0] != NONE;
         rows[0] = table_of(tables, step->input[0])->next.items[rows[0]])
        for (rows[1] = first[1]; rows[1] != NONE;
             rows[1] = table_of(tables, step->input[1])->next.items[rows[1]])
            if (tables->arithmetic.work > tables->most_work || !combine_rows(tables, step, rows))
                return false;
    return true;
}

static void close_step(Tables *tables, const EliminationStep *step) {
    StepTable *const table = &tables->of_step[tables->step++];
    tables->cell = 0;
    tables->bytes += bytes_of(table);
    if (!tables->arithmetic.counts)
        return;
    for (uint32_t row = 0; row < table->next.count; row++)
        table->bits = MAX(table->bits, series_bits(series_of(table, row)));
    for (uint32_t k = 0; k < 2 && step->input[k] != NONE; k++) {
        tables->bytes -= bytes_of(&tables->of_step[step->input[k]]);
        table_free(&tables->of_step[step->input[k]]);
    }
}

Outcome tables_fill(Tables *tables, uint64_t work) {
    while (tables->step < tables->steps.list.count && tables->arithmetic.work < work) {
        const EliminationStep *const step = &tables->steps.list.items[tables->step];
        if ((tables->cell == 0 && !open_step(tables, step)) || !fill_cell(tables, step))
            return OUTCOME_NO_MEMORY;
        if ((double)tables->cell == scope_cells(&tables->steps, step->bag, false))
            close_step(tables, step);
    }
    return tables->step < tables->steps.list.count ? OUTCOME_UNKNOWN : OUTCOME_SATISFIABLE;
}

bool tables_init(Tables *tables, const Network *network, const bool *hidden, bool counts,
                 size_t most_bytes) {
    Pool *const pool = &tables->pool;
    *tables = (Tables){.arithmetic = {.counts = counts, .kind = network->objective.kind},
                       .most_bytes = most_bytes,
                       .most_work = (uint64_t)parameters.elimination_work};
    if (!steps_plan(&tables->steps, pool, network, hidden) ||
        !POOL_ARRAY(pool, tables->of_step, tables->steps.list.count) ||
        !POOL_ARRAY(pool, tables->choice, network->variables) ||
        !POOL_ARRAY(pool, tables->values, network->variables) ||
        (!counts && !objective_by_variable(&tables->terms_of, pool, &network->objective,
                                           network->variables)) ||
        !table_init(&tables->unit, 1, 1, 0) || find_row(&tables->unit, (Word[]){0, 1}, 1) == NONE)
        return false;
    tables->unit.limbs.items[0][0] =
        counts ? 1 : cost_entry(objective_neutral(network->objective.kind));
    tables->unit.bits = 1;
    return true;
}

void tables_free(Tables *tables) {
    for (size_t step = 0; tables->of_step && step < tables->steps.list.count; step++)
        table_free(&tables->of_step[step]);
    table_free(&tables->unit);
    VEC_FREE(tables->steps.list);
    VEC_FREE(tables->hidden_at);
    VEC_FREE(tables->sets);
    arithmetic_free(&tables->arithmetic);
    pool_release(&tables->pool);
}
