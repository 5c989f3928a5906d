#include "lp/lp.h"

#include "tuning/passes.h"

#include <math.h>

static Atoms *atoms_of(const Lp *lp) {
    return &lp->learner->propagator.atoms;
}

static bool has_many_values(const Lp *lp, uint32_t x) {
    return atoms_count(atoms_of(lp), x) != NONE && atoms_count(atoms_of(lp), x) > 2;
}

/* Of two variables that determine each other, the first is the operand. */
static bool find_functions(Lp *lp) {
    const Network *const network = atoms_of(lp)->network;
    bool *const is_operand = calloc(network->variables + 1, sizeof *is_operand);
    for (uint32_t k = 0; is_operand && k < network->source.count; k++) {
        const uint32_t arc = k ^ (arc_source(network, k & ~1U) > arc_target(network, k & ~1U));
        const uint32_t x = arc_source(network, arc);
        const uint32_t y = arc_target(network, arc);
        if (lp->function[x] != NONE || lp->function[y] != NONE || is_operand[y] ||
            !has_many_values(lp, x) || !has_many_values(lp, y) || !arc_is_function(network, arc))
            continue;
        lp->function[y] = arc;
        is_operand[x] = true;
        pass_count(PASS_FUNCTION_COLUMNS, 1);
    }
    free(is_operand);
    return is_operand != NULL;
}

bool lp_init(Lp *lp, Learner *learner) {
    Pool *const pool = &learner->propagator.store.pool;
    const uint32_t variables = learner->task->network->variables;
    *lp =
        (Lp){learner, .cost_row = NONE, .total = NONE, .atoms = learner->propagator.clauses.atoms};
    if (!POOL_ARRAY(pool, lp->column_of_atom, lp->atoms) ||
        !POOL_ARRAY(pool, lp->column_of_variable, variables) ||
        !POOL_ARRAY(pool, lp->function, variables))
        return false;
    fill_none(lp->column_of_atom, lp->atoms);
    fill_none(lp->column_of_variable, variables);
    fill_none(lp->function, variables);
    return !pass_is_on(PASS_FUNCTION_COLUMNS) || find_functions(lp);
}

void lp_free(Lp *lp) {
    VEC_FREE(lp->columns);
    VEC_FREE(lp->live);
    VEC_FREE(lp->entries);
    VEC_FREE(lp->rows);
    intern_free(&lp->hashes);
}

Range lp_current_range(const Lp *lp, const Column *column) {
    const Propagator *const propagator = &lp->learner->propagator;
    if (column->literal == NONE)
        return (Range){view_low(&propagator->store, view_of(column->variable)),
                       view_high(&propagator->store, view_of(column->variable))};
    const int8_t value = propagator->clauses.value[column->literal];
    return (Range){value > 0, value >= 0};
}

/* A column may be made at any level, so it starts from the network's range. */
static uint32_t find_column(Lp *lp, uint32_t *known, Literal literal, uint32_t x) {
    if (*known != NONE)
        return *known;
    Column column = {literal, x, {0, 1}, .place = NONE};
    if (lp->learner->propagator.clauses.level == 0)
        column.root = lp_current_range(lp, &column);
    else if (literal == NONE)
        column.root = network_range(atoms_of(lp)->network, x);
    column.now = column.root;
    column.value = (double)column.root.low;
    lp->failed =
        lp->failed || !VEC_RESERVE(lp->live, lp->live.count + 1) || !VEC_PUSH(lp->columns, column);
    if (!lp->failed)
        *known = lp->live.items[lp->live.count++] = (uint32_t)lp->columns.count - 1;
    return *known;
}

uint32_t lp_variable_column(Lp *lp, uint32_t x) {
    return find_column(lp, &lp->column_of_variable[x], NONE, x);
}

static bool is_small(Lp *lp, Exact number) {
    lp->is_too_large |= number < -LARGEST_ROW || number > LARGEST_ROW;
    return !lp->is_too_large;
}

void lp_add_column(Lp *lp, uint32_t column, Exact factor) {
    if (column == NONE || factor == 0 || !is_small(lp, factor))
        return;
    const Range range = lp->columns.items[column].root;
    if (!is_small(lp, factor * range_magnitude(range)))
        return;
    if (range.low == range.high)
        lp->constant += factor * range.low;
    else
        lp->failed |= !VEC_PUSH(lp->entries, (Entry){(int64_t)factor, column});
}

uint32_t lp_operand(const Lp *lp, uint32_t y) {
    return lp->function[y] == NONE ? y : arc_source(atoms_of(lp)->network, lp->function[y]);
}

uint32_t lp_image(const Lp *lp, uint32_t y, uint32_t a) {
    return lp->function[y] == NONE ? a : arc_image(atoms_of(lp)->network, lp->function[y], a);
}

bool lp_has_values(const Lp *lp, uint32_t y) {
    const uint32_t x = lp_operand(lp, y);
    const uint32_t count = atoms_count(atoms_of(lp), x);
    for (uint32_t rank = 0; count != NONE && count > 1 && rank < count; rank++)
        if (lp->column_of_atom[atom_of(atoms_ranked(atoms_of(lp), x, rank))] != NONE)
            return true;
    return false;
}

bool lp_links_imply(const Lp *lp, const Literal *literals, uint32_t count) {
    const Meaning *const meaning = atoms_of(lp)->meaning.items;
    const uint32_t x = meaning[atom_of(literals[0])].variable;
    bool is_alone = x != NONE && has_many_values(lp, x);
    for (uint32_t i = 1; is_alone && i < count; i++) {
        const uint32_t y = meaning[atom_of(literals[i])].variable;
        is_alone = y != NONE && lp_operand(lp, y) == lp_operand(lp, x);
    }
    return is_alone;
}

static bool is_image(const Lp *lp, Literal literal) {
    const Meaning meaning = atoms_of(lp)->meaning.items[atom_of(literal)];
    return meaning.kind == ATOM_VALUE && lp->function[meaning.variable] != NONE;
}

/* Goes through the literals that an image is the sum of, from `*a` = 0 on. NONE ends them. */
static Literal next_preimage(const Lp *lp, Literal image, uint32_t *a) {
    const Atoms *const atoms = atoms_of(lp);
    const Meaning meaning = atoms->meaning.items[atom_of(image)];
    const uint32_t x = lp_operand(lp, meaning.variable);
    const uint32_t found = arc_next(atoms->network, lp->function[meaning.variable] ^ 1,
                                    (uint32_t)meaning.number, network_live(atoms->network, x), *a);
    *a = found + 1;
    return found == NONE ? NONE : atoms_equal(atoms, x, found);
}

/* The column of a variable with two values is 1 at the greater. */
static void add_atom(Lp *lp, Literal literal, Exact factor) {
    const Atoms *const atoms = atoms_of(lp);
    const Meaning meaning = atoms->meaning.items[atom_of(literal)];
    const bool is_flipped = meaning.kind == ATOM_VALUE && atoms_count(atoms, meaning.variable) == 2;
    const Literal own = 2 * atom_of(literal) + is_flipped;
    lp->constant += literal != own && is_small(lp, factor) ? factor : 0;
    lp_add_column(lp, find_column(lp, &lp->column_of_atom[atom_of(literal)], own, NONE),
                  literal == own ? factor : -factor);
}

void lp_add_literal(Lp *lp, Literal literal, Exact factor) {
    if (literal == LITERAL_FALSE)
        return;
    if (!is_image(lp, literal)) {
        add_atom(lp, literal, factor);
        return;
    }
    const bool is_negative = literal % 2 == 1;
    lp->constant += is_negative && is_small(lp, factor) ? factor : 0;
    uint32_t a = 0;
    for (Literal preimage; (preimage = next_preimage(lp, literal, &a)) != NONE;)
        add_atom(lp, preimage, is_negative ? -factor : factor);
}

static bool has_own_column(const Lp *lp, uint32_t x) {
    return atoms_of(lp)->store->tracked[x] && atoms_count(atoms_of(lp), x) > 2 &&
           lp->function[x] == NONE;
}

bool lp_is_plain(const Lp *lp, View view) {
    return view_is_constant(view) || has_own_column(lp, view.variable) ||
           atoms_count(atoms_of(lp), view.variable) <= 2;
}

void lp_add_by_values(Lp *lp, View view, Exact factor) {
    const Atoms *const atoms = atoms_of(lp);
    const Network *const network = atoms->network;
    const uint32_t x = view.variable;
    uint32_t rank = 0;
    lp->is_too_large |= atoms_count(atoms, x) == NONE;
    FOR_EACH_BIT (a, network_live(network, x), lp->is_too_large ? 0 : network_words(network, x))
        lp_add_literal(lp, atoms_ranked(atoms, x, rank++),
                       factor * view_at(view, domain_value(network->domain[x], a)));
}

void lp_add_view(Lp *lp, View view, Exact factor) {
    if (!is_small(lp, factor) || !is_small(lp, factor * view.offset))
        return;
    if (!view_is_constant(view) && !has_own_column(lp, view.variable)) {
        lp_add_by_values(lp, view, factor);
        return;
    }
    lp->constant += factor * view.offset;
    if (!view_is_constant(view))
        lp_add_column(lp, lp_variable_column(lp, view.variable), factor * view.scale);
}

Range lp_view_range(Lp *lp, View view) {
    const bool has_column = !view_is_constant(view) && has_own_column(lp, view.variable);
    const uint32_t column = has_column ? lp_variable_column(lp, view.variable) : NONE;
    return column == NONE ? network_view_range(atoms_of(lp)->network, view)
                          : view_over(view, lp->columns.items[column].root);
}

static double atom_value(const Lp *lp, Literal literal) {
    const uint32_t j = lp->column_of_atom[atom_of(literal)];
    if (j == NONE)
        return lp->learner->propagator.clauses.value[literal] > 0;
    const Column *const column = &lp->columns.items[j];
    return column->literal == literal ? column->value : 1 - column->value;
}

double lp_literal_value(const Lp *lp, Literal literal) {
    if (!is_image(lp, literal))
        return atom_value(lp, literal);
    double sum = 0;
    uint32_t a = 0;
    for (Literal preimage; (preimage = next_preimage(lp, literal, &a)) != NONE;)
        sum += atom_value(lp, preimage);
    return literal % 2 == 1 ? 1 - sum : sum;
}

double lp_view_value(const Lp *lp, View view) {
    const Atoms *const atoms = atoms_of(lp);
    const uint32_t j = view_is_constant(view) ? NONE : lp->column_of_variable[view.variable];
    if (j != NONE)
        return (double)view.scale * lp->columns.items[j].value + (double)view.offset;
    const Range range = network_view_range(atoms->network, view);
    if (view_is_constant(view) || atoms_count(atoms, view.variable) != 2)
        return (double)range.low;
    return (double)range.low +
           (double)(range.high - range.low) *
               lp_literal_value(lp, atoms_ranked(atoms, view.variable, view.scale > 0));
}

static int compare_columns(const void *one, const void *other) {
    return COMPARE(((const Entry *)one)->column, ((const Entry *)other)->column);
}

/* Leaves one entry on each column of the row under construction. */
static void merge_entries(Lp *lp) {
    const size_t count = lp->entries.count;
    size_t kept = lp_first_open_entry(lp);
    Entry *const entries = lp->entries.items;
    bool is_sorted = true;
    for (size_t i = kept + 1; is_sorted && i < count; i++)
        is_sorted = entries[i - 1].column <= entries[i].column;
    if (!is_sorted)
        sort_items(entries + kept, count - kept, sizeof *entries, compare_columns);
    lp->work += 40 + 30 * (count - kept);
    for (size_t i = kept; i < count;) {
        const uint32_t column = entries[i].column;
        Exact total = 0;
        while (i < count && entries[i].column == column)
            total += entries[i++].coefficient;
        if (total != 0 && is_small(lp, total))
            entries[kept++] = (Entry){(int64_t)total, column};
    }
    lp->entries.count = kept;
}

Range lp_row_reach(Lp *lp) {
    merge_entries(lp);
    Exact size = lp->constant < 0 ? -lp->constant : lp->constant;
    Range reach = {0, 0};
    for (size_t i = lp_first_open_entry(lp); i < lp->entries.count; i++) {
        const Entry entry = lp->entries.items[i];
        const Range range = lp->columns.items[entry.column].root;
        size += (Exact)magnitude_of(entry.coefficient) * range_magnitude(range);
        if (!is_small(lp, size))
            break;
        const Range own = view_over((View){entry.coefficient}, range);
        reach = (Range){reach.low + own.low, reach.high + own.high};
    }
    const int64_t constant = is_small(lp, size) ? (int64_t)lp->constant : 0;
    return (Range){reach.low + constant, reach.high + constant};
}

/* Divides the row by its common divisor. */
static void reduce_row(Lp *lp, Row *row) {
    Entry *const entries = lp->entries.items + row->first;
    int64_t divisor = 0;
    for (uint32_t i = 0; i < row->count && divisor != 1; i++)
        divisor = common_divisor(divisor, entries[i].coefficient);
    if (divisor > 1 && row->range.low != -MAX_MAGNITUDE)
        row->range.low = divide_up(row->range.low, divisor);
    if (divisor > 1 && row->range.high != MAX_MAGNITUDE)
        row->range.high = divide_down(row->range.high, divisor);
    for (Entry *entry = entries; divisor > 1 && entry < entries + row->count; entry++)
        entry->coefficient /= divisor;
}

bool lp_note_row(Lp *lp, Row *row) {
    uint64_t hash = hash_step(scramble((uint64_t)row->range.low), (uint64_t)row->range.high);
    double squares = 0;
    FOR_EACH_ENTRY (entry, lp, row) {
        squares += (double)entry->coefficient * (double)entry->coefficient;
        hash = hash_step(hash_step(hash, entry->column), (uint64_t)entry->coefficient);
    }
    row->norm = (float)sqrt(squares);
    const size_t known = lp->hashes.entries.count;
    const uint32_t number = intern(&lp->hashes, &hash, sizeof hash);
    lp->failed |= number == NONE;
    return number == known;
}

/* An auxiliary atom may have no value in the witness, and so either. */
static void audit_row(const Lp *lp, const Row *row) {
    const Atoms *const atoms = atoms_of(lp);
    const Network *const network = atoms->network;
    Range sum = {0, 0};
    FOR_EACH_ENTRY (entry, lp, row) {
        const Column *const column = &lp->columns.items[entry->column];
        const uint32_t x = column->variable;
        const int32_t truth = x == NONE ? atoms_witnessed(atoms, column->literal) : 0;
        const int64_t value = witnessed_value(network, x);
        const Range own =
            view_over((View){entry->coefficient},
                      x == NONE ? (Range){truth > 0, truth >= 0} : (Range){value, value});
        sum = (Range){sum.low + own.low, sum.high + own.high};
    }
    lp->learner->task->settings->audit->witnessed(
        sum.high >= row->range.low && sum.low <= row->range.high, "a row of the linear program");
}

bool lp_end_row(Lp *lp, Range range) {
    const Range reach = lp_row_reach(lp);
    Row row = {{-MAX_MAGNITUDE, MAX_MAGNITUDE}, lp_first_open_entry(lp)};
    row.count = (uint32_t)lp->entries.count - row.first;
    const bool is_equation = range.low == range.high;
    bool kept = !lp->is_too_large && !lp->failed && row.count > 0 &&
                lp->entries.count <= MOST_ENTRIES &&
                (range.low > reach.low || range.high < reach.high);
    if (kept && (range.low > reach.low || is_equation))
        row.range.low = MAX(MIN(range.low, reach.high + 1), reach.low - 1) - (int64_t)lp->constant;
    if (kept && (range.high < reach.high || is_equation))
        row.range.high =
            MIN(MAX(range.high, reach.low - 1), reach.high + 1) - (int64_t)lp->constant;
    if (kept)
        reduce_row(lp, &row);
    kept = kept && lp_note_row(lp, &row) && row.range.low <= row.range.high;
    if (kept && task_has_witness(lp->learner->task))
        audit_row(lp, &row);
    lp->failed |= kept && !VEC_PUSH(lp->rows, row);
    lp->entries.count = lp_first_open_entry(lp);
    lp->constant = 0;
    lp->is_too_large = false;
    return kept && !lp->failed;
}
