/* Makes the rows of linear.h, and their watches. */
#include "propagate/primitives/linear.h"

static int compare_terms(const void *one, const void *other) {
    const BoundTerm *const a = one;
    const BoundTerm *const b = other;
    return a->span != b->span ? COMPARE(b->span, a->span) : COMPARE(a->slot, b->slot);
}

static int compare_atoms(const void *one, const void *other) {
    const Literal a = ((const LiteralTerm *)one)->literal;
    const Literal b = ((const LiteralTerm *)other)->literal;
    return COMPARE(a, b);
}

static int compare_weights(const void *one, const void *other) {
    const int64_t a = ((const LiteralTerm *)one)->weight;
    const int64_t b = ((const LiteralTerm *)other)->weight;
    return a != b ? COMPARE(b, a) : compare_atoms(one, other);
}

/* Writes it on the positive literal, with a weight of either sign. */
static void add_literal(LinearRow *row, int64_t weight, Literal literal) {
    row->bound -= literal & 1 ? weight : 0;
    row->literals[row->literal_count++] =
        (LiteralTerm){literal & 1 ? -weight : weight, literal & ~1U};
}

/* Leaves one term on each atom, with a positive weight. */
static void merge_literals(LinearRow *row) {
    sort_items(row->literals, row->literal_count, sizeof(LiteralTerm), compare_atoms);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < row->literal_count;) {
        LiteralTerm term = row->literals[i++];
        while (i < row->literal_count && row->literals[i].literal == term.literal)
            term.weight += row->literals[i++].weight;
        if (term.literal == LITERAL_TRUE || term.weight < 0)
            row->bound -= term.weight;
        if (term.literal != LITERAL_TRUE && term.weight != 0)
            row->literals[kept++] =
                (LiteralTerm){magnitude_of(term.weight), term.literal + (term.weight < 0)};
    }
    row->literal_count = kept;
    sort_items(row->literals, kept, sizeof(LiteralTerm), compare_weights);
}

static bool is_bound_term(const Network *network, View view) {
    if (view_is_constant(view) || is_literal_term(network, view))
        return false;
    return !network_is_bounded(network, view.variable) ||
           range_size(network->bounds[view.variable]) > 1;
}

static void add_view(LinearRow *row, Atoms *atoms, View view) {
    const Range range = network_view_range(atoms->network, view);
    if (!is_bound_term(atoms->network, view)) {
        row->bound -= range.low;
        add_literal(row, range.high - range.low,
                    atoms_literal(atoms, view_at_least(view, range.high)));
        return;
    }
    row->bound -= view.offset;
    row->terms[row->term_count++] =
        (BoundTerm){magnitude_of(view.scale), range.high - range.low,
                    atoms->store->bound[view_slot(view)], view_slot(view)};
}

static bool add_row(Linears *linears, Atoms *atoms, const Primitive *primitive, int64_t sign,
                    int64_t bound) {
    Pool *const pool = &atoms->store->pool;
    LinearRow row = {
        .guard = atoms_literal(atoms, primitive->guard), .bound = bound, .primitive = primitive};
    uint32_t terms = 0;
    for (uint32_t i = 0; i < primitive->view_count; i++)
        terms += is_bound_term(atoms->network, primitive->views[i]);
    if (!POOL_ARRAY(pool, row.terms, terms) ||
        !POOL_ARRAY(pool, row.literals, primitive->view_count - terms + primitive->fact_count))
        return false;
    for (uint32_t i = 0; i < primitive->view_count; i++)
        add_view(&row, atoms, sign > 0 ? primitive->views[i] : view_negated(primitive->views[i]));
    for (uint32_t i = 0; i < primitive->fact_count; i++)
        add_literal(&row, sign * primitive->weights[i], atoms_literal(atoms, primitive->facts[i]));
    merge_literals(&row);
    sort_items(row.terms, row.term_count, sizeof(BoundTerm), compare_terms);
    row.slack = row.bound;
    for (uint32_t i = 0; i < row.term_count; i++)
        row.slack -= row.terms[i].coefficient * row.terms[i].least;
    row.widest = MAX(row.term_count > 0 ? row.terms[0].span : 0,
                     row.literal_count > 0 ? row.literals[0].weight : 0);
    row.is_difference = row.term_count == 2 && row.literal_count == 0 &&
                        row.terms[0].coefficient == 1 && row.terms[1].coefficient == 1;
    return VEC_PUSH(linears->rows, row);
}

bool linears_add(Linears *linears, Atoms *atoms, const Primitive *primitive) {
    const Range range = primitive->range;
    return (range.high == MAX_MAGNITUDE || add_row(linears, atoms, primitive, 1, range.high)) &&
           (range.low == -MAX_MAGNITUDE || add_row(linears, atoms, primitive, -1, -range.low));
}

bool linears_add_lag(Linears *linears, Atoms *atoms, Literal guard, View from, View to,
                     int64_t lag) {
    View views[] = {from, view_negated(to)};
    for (uint32_t i = 0; i < COUNT_OF(views); i++)
        if (!view_is_constant(views[i]) &&
            !(atoms->store->tracked[views[i].variable] && from.variable != to.variable))
            return true;
    if (!add_row(
            linears, atoms,
            &(Primitive){PRIMITIVE_LINEAR, COUNT_OF(views), .views = views, .guard = FACT_TRUE}, 1,
            -lag))
        return false;
    VEC_LAST(linears->rows).guard = guard;
    VEC_LAST(linears->rows).primitive = NULL;
    return true;
}

bool linears_make_room(Linears *linears, uint32_t rows) {
    return VEC_RESERVE(linears->rows, linears->rows.count + rows);
}

void linears_filter_once(Linears *linears, LinearRow row) {
    sort_items(row.terms, row.term_count, sizeof(BoundTerm), compare_terms);
    sort_items(row.literals, row.literal_count, sizeof(LiteralTerm), compare_weights);
    row.slack = row.bound;
    for (const BoundTerm *term = row.terms; term < row.terms + row.term_count; term++)
        row.slack -= term->coefficient * linears->store->bound[term->slot];
    for (const LiteralTerm *term = row.literals; term < row.literals + row.literal_count; term++)
        row.slack -= linears->clauses->value[term->literal] > 0 ? term->weight : 0;
    queue_push(&linears->waiting, (uint32_t)linears->rows.count);
    linears->rows.items[linears->rows.count++] = row;
}

typedef struct Subscriptions {
    Indices keys;
    VEC(RowWatch) watches;
} Subscriptions;

static bool subscribe(Subscriptions *list, uint32_t key, RowWatch watch) {
    return VEC_PUSH(list->keys, key) && VEC_PUSH(list->watches, watch);
}

static bool subscribe_row(const LinearRow *row, uint32_t number, Subscriptions *slots,
                          Subscriptions *literals) {
    bool ok =
        row->guard == LITERAL_TRUE || subscribe(literals, row->guard, (RowWatch){0, number, NONE});
    for (uint32_t i = 0; ok && i < row->term_count; i++)
        ok = subscribe(slots, row->terms[i].slot,
                       row->is_difference ? (RowWatch){row->bound, number, row->terms[1 - i].slot}
                                          : (RowWatch){row->terms[i].coefficient, number, NONE});
    for (uint32_t i = 0; ok && i < row->literal_count; i++)
        ok = subscribe(literals, row->literals[i].literal,
                       (RowWatch){row->literals[i].weight, number, NONE});
    return ok;
}

/* Frees the list. */
static bool lay_out(RowWatches *watches, Pool *pool, Subscriptions *list, uint32_t keys) {
    const bool ok =
        buckets_build(&watches->by_key, pool, list->keys.items, (uint32_t)list->keys.count, keys) &&
        POOL_ARRAY(pool, watches->watch, list->watches.count);
    for (size_t i = 0; ok && i < list->watches.count; i++)
        watches->watch[i] = list->watches.items[watches->by_key.item[i]];
    VEC_FREE(list->keys);
    VEC_FREE(list->watches);
    return ok;
}

bool linears_seal(Linears *linears, Atoms *atoms) {
    Store *const store = atoms->store;
    const uint32_t slots = 2 * store->network->variables;
    Subscriptions by_slot = {0};
    Subscriptions by_literal = {0};
    linears->store = store;
    linears->clauses = atoms->clauses;
    linears->literals = 2 * atoms->clauses->atoms;
    linears->counted = pool_copy(&store->pool, store->bound, slots, sizeof(int64_t));
    bool ok = linears->counted && POOL_ARRAY(&store->pool, linears->push, slots) &&
              queue_init(&linears->waiting, &store->pool, (uint32_t)linears->rows.count);
    for (uint32_t r = 0; ok && r < linears->rows.count; r++) {
        ok = subscribe_row(&linears->rows.items[r], r, &by_slot, &by_literal);
        linears->rows.items[r].waiting = true;
        queue_push(&linears->waiting, r);
    }
    ok = lay_out(&linears->by_slot, &store->pool, &by_slot, slots) && ok;
    return lay_out(&linears->by_literal, &store->pool, &by_literal, linears->literals) && ok;
}

void linears_free(Linears *linears) {
    VEC_FREE(linears->rows);
    VEC_FREE(linears->cycle.literals);
    VEC_FREE(linears->cycle.terms);
}
