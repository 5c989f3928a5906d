#include "translate/draft/tables.h"

#include "model/join.h"
#include "translate/draft/gates.h"
#include "translate/draft/memo.h"
#include "tuning/parameters.h"

/* A table, with a column for each distinct variable. */
typedef struct Layout {
    const View *views;
    uint32_t arity;
    Rows rows;
    Views columns;
    Indices column_of; /* for each view; NONE for a constant */
} Layout;

static int64_t cell_at(const Draft *draft, const Layout *layout, size_t t, uint32_t i) {
    const int64_t value = cells_at(layout->rows.cells, t * layout->arity + i);
    return draft->variables->symbols.entries.count > 0 ? value_to_network(draft->variables, value)
                                                       : value;
}

static void find_columns(Draft *draft, Layout *layout) {
    for (uint32_t i = 0; i < layout->arity; i++) {
        const View view = layout->views[i];
        uint32_t c = 0;
        while (c < layout->columns.count && layout->columns.items[c].variable != view.variable)
            c++;
        if (c == layout->columns.count && !view_is_constant(view))
            DRAFT_PUSH(draft, layout->columns, view_of(view.variable));
        DRAFT_PUSH(draft, layout->column_of, view_is_constant(view) ? NONE : c);
    }
}

/* Starts the key of something that is made of shared rows. */
static void memo_begin_rows(Draft *draft, Topic topic, Rows rows) {
    memo_begin(draft, topic);
    memo_add_pointer(draft, rows.cells.wide);
    memo_add_pointer(draft, rows.cells.narrow);
    memo_add(draft, (int64_t)(2 * rows.count + rows.supports));
}

/* The values in a column, in the pool; NULL if it has a star. */
static Ranges *column_values(Draft *draft, const Layout *layout, uint32_t i, Pool *pool) {
    Ranges values = {0};
    size_t t = 0;
    for (; t < layout->rows.count && cell_at(draft, layout, t, i) != ANY_VALUE; t++)
        (void)draft_grew(draft, ranges_add_value(&values, cell_at(draft, layout, t, i)));
    ranges_normalise(&values);
    const Ranges kept = {pool_copy(pool, values.items, values.count, sizeof(Range)), values.count};
    Ranges *const copy = pool_copy(pool, &kept, 1, sizeof kept);
    VEC_FREE(values);
    return draft_grew(draft, !pool->failed) && t == layout->rows.count ? copy : NULL;
}

static void narrow_column(Draft *draft, const Layout *layout, uint32_t i) {
    Pool scratch = {0};
    MemoEntry unshared = {0};
    memo_begin_rows(draft, TOPIC_VALUES, layout->rows);
    memo_add(draft, i);
    MemoEntry *const made = layout->rows.shared ? memo_find(draft) : &unshared;
    if (made && !made->known)
        *made = (MemoEntry){
            true, .thing = column_values(draft, layout, i,
                                         layout->rows.shared ? &draft->network->pool : &scratch)};
    const Ranges *const values = made ? made->thing : NULL;
    if (values)
        draft_keep(draft, layout->views[i], values->items, values->count);
    pool_release(&scratch);
}

/* Lists the facts of which one is true unless the views match a tuple. */
static void list_mismatches(Draft *draft, const Layout *layout, size_t t, Facts *cells) {
    cells->count = 0;
    for (uint32_t i = 0; i < layout->arity; i++)
        if (cell_at(draft, layout, t, i) != ANY_VALUE)
            DRAFT_PUSH(
                draft, *cells,
                fact_negated(draft_equals(draft, layout->views[i], cell_at(draft, layout, t, i))));
}

/* For each tuple, that the views match it. The caller frees the list. */
static Facts list_matches(Draft *draft, const Layout *layout) {
    Facts cells = {0};
    Facts matches = {0};
    for (size_t t = 0; t < layout->rows.count && draft_ok(draft); t++) {
        list_mismatches(draft, layout, t, &cells);
        DRAFT_PUSH(draft, matches, fact_negated(gate_or(draft, cells.items, cells.count, NULL)));
    }
    VEC_FREE(cells);
    return matches;
}

static void post_as_clauses(Draft *draft, const Layout *layout) {
    Facts facts = layout->rows.supports ? list_matches(draft, layout) : (Facts){0};
    if (layout->rows.supports)
        post_clause(draft, facts.items, facts.count);
    for (size_t t = 0; !layout->rows.supports && t < layout->rows.count && draft_ok(draft); t++) {
        list_mismatches(draft, layout, t, &facts);
        post_clause(draft, facts.items, facts.count);
    }
    VEC_FREE(facts);
}

Fact table_fact(Draft *draft, const View *views, uint32_t arity, Rows rows) {
    Facts matches = list_matches(draft, &(Layout){views, arity, rows});
    const Fact any = gate_or(draft, matches.items, matches.count, NULL);
    VEC_FREE(matches);
    return fact_with_truth(any, rows.supports);
}

/* Writes a tuple as the indices of the columns, `stride` apart. False if it matches nothing. */
static bool index_tuple(const Draft *draft, const Layout *layout, const Tuples *tuples, size_t t,
                        uint32_t *out) {
    const size_t stride = tuples->count;
    uint32_t written = 0;
    for (uint32_t i = 0; i < layout->arity; i++) {
        const uint32_t c = layout->column_of.items[i];
        const int64_t value = cell_at(draft, layout, t, i);
        const View view = layout->views[i];
        int64_t inverse = value;
        if (c == written)
            out[written++ * stride] = ANY_INDEX;
        if (value == ANY_VALUE || (c == NONE && value == view.offset))
            continue;
        if (c == NONE ||
            ((view.scale != 1 || view.offset != 0) &&
             (magnitude_of(value) > LARGEST_VALUE || !view_invert(view, value, &inverse))))
            return false;
        const uint32_t a = domain_index(tuples->domain[c], inverse);
        if (a == NONE || (out[c * stride] != ANY_INDEX && out[c * stride] != a))
            return false;
        out[c * stride] = a;
    }
    return true;
}

/* Most large tables are on distinct variables as they stand, and keep within their domains. Tells
 * whether this one is. */
static bool index_plain_rows(const Layout *layout, Tuples *tuples) {
    const uint32_t arity = layout->arity;
    const uint32_t count = tuples->count;
    if (!layout->rows.cells.narrow || tuples->arity != arity)
        return false;
    for (uint32_t c = 0; c < arity; c++) {
        const Domain domain = *tuples->domain[c];
        const int16_t *const cells = layout->rows.cells.narrow + c;
        uint32_t *const column = tuples_column(tuples, c);
        if (layout->views[c].scale != 1 || layout->views[c].offset != 0)
            return false;
        const bool is_range =
            !domain.lookup && domain.least > NARROW_STAR && domain.least <= INT16_MAX;
        uint32_t largest = 0;
        for (uint32_t t = 0; is_range && t < count; t++) {
            column[t] = (uint32_t)(cells[(size_t)t * arity] - domain.least);
            largest = MAX(largest, column[t]);
        }
        for (uint32_t t = 0; (!is_range || largest >= domain.span) && t < count; t++) {
            const int16_t value = cells[(size_t)t * arity];
            if (value == NARROW_STAR)
                column[t] = ANY_INDEX, tuples->has_stars = true;
            else if ((column[t] = domain_index(&domain, value)) == NONE)
                return false;
        }
    }
    return true;
}

static Tuples *index_rows(Draft *draft, const Layout *layout, Pool *pool) {
    Tuples *const tuples =
        tuples_new(pool, (uint32_t)layout->columns.count, (uint32_t)layout->rows.count);
    if (!draft_grew(draft, tuples != NULL))
        return NULL;
    for (uint32_t c = 0; c < tuples->arity; c++)
        tuples->domain[c] = draft_pin(draft, layout->columns.items[c].variable);
    if (index_plain_rows(layout, tuples))
        return tuples;
    tuples->has_stars = false;
    uint32_t kept = 0;
    for (size_t t = 0; t < layout->rows.count; t++)
        kept += index_tuple(draft, layout, tuples, t, tuples->cells + kept);
    for (uint32_t c = 1; kept < tuples->count && c < tuples->arity; c++)
        memmove(tuples->cells + (size_t)c * kept, tuples_column(tuples, c),
                kept * sizeof *tuples->cells);
    tuples->count = kept;
    for (size_t i = 0; i < (size_t)kept * tuples->arity; i++)
        tuples->has_stars |= tuples->cells[i] == ANY_INDEX;
    return tuples;
}

/* A function that is refused a matrix is revised far faster as its images than as a list. */
static Relation *make_edge(Draft *draft, const Tuples *pairs, bool supports) {
    const uint32_t size[] = {(uint32_t)pairs->domain[0]->size, (uint32_t)pairs->domain[1]->size};
    const uint32_t *const from = tuples_column(pairs, 0);
    RelationMaker trial = draft->maker;
    bool is_function = supports && !pairs->has_stars &&
                       pairs->count >= size[0] / parameters.function_density &&
                       !relation_afford_rows(&trial, size[0], size[1], pairs->count);
    for (uint32_t t = 1; is_function && t < pairs->count; t++)
        is_function = from[t] > from[t - 1];
    if (!is_function)
        return tuples_relation(pairs, supports, &draft->maker);
    uint32_t *const image = pool_alloc(&draft->network->pool, size[0], sizeof *image);
    if (!image)
        return NULL;
    fill_none(image, size[0]);
    for (uint32_t t = 0; t < pairs->count; t++)
        image[from[t]] = tuples_column(pairs, 1)[t];
    return relation_new_function(&draft->network->pool, image, size[0], size[1], true);
}

static void *make_table(Draft *draft, const Layout *layout) {
    Pool *const pool = &draft->network->pool;
    const bool is_edge = layout->columns.count == 2;
    Pool scratch = {0};
    Tuples *const tuples =
        index_rows(draft, layout, layout->rows.supports && !is_edge ? pool : &scratch);
    void *table = tuples;
    if (tuples && is_edge)
        table = make_edge(draft, tuples, layout->rows.supports);
    else if (tuples && !layout->rows.supports)
        table = tuples_complement(tuples, pool);
    pool_release(&scratch);
    (void)draft_grew(draft, table != NULL);
    return table;
}

static void post_indexed(Draft *draft, const Layout *layout) {
    MemoEntry unshared = {0};
    memo_begin_rows(draft, TOPIC_TABLE, layout->rows);
    for (uint32_t i = 0; i < layout->arity; i++) {
        const View view = layout->views[i];
        memo_add_view(draft, (View){view.scale, view.offset, layout->column_of.items[i]});
        memo_add_pointer(draft, view_is_constant(view) ? NULL : draft_pin(draft, view.variable));
    }
    MemoEntry *const made = layout->rows.shared ? memo_find(draft) : &unshared;
    if (made && !made->known && draft_ok(draft))
        *made = (MemoEntry){true, .thing = make_table(draft, layout)};
    View *const columns = layout->columns.items;
    if (!made || !columns || !draft_ok(draft))
        return;
    if (layout->columns.count == 2)
        draft_edge(draft, columns[0].variable, columns[1].variable, made->thing);
    else
        draft_post(draft, (Primitive){PRIMITIVE_TABLE, (uint32_t)layout->columns.count,
                                      .views = columns, .tuples = made->thing});
}

/* With one variable at most, a tuple matches one of its values, all, or none. */
static Range matched_values(const Draft *draft, const Layout *layout, size_t t) {
    Range range = {-INT64_MAX, INT64_MAX};
    for (uint32_t i = 0; i < layout->arity; i++) {
        const int64_t value = cell_at(draft, layout, t, i);
        if (value == ANY_VALUE)
            continue;
        const Fact fact =
            magnitude_of(value) > LARGEST_VALUE ? FACT_FALSE : view_equals(layout->views[i], value);
        if (fact_is_false(fact))
            return (Range){1, 0};
        if (!fact_is_true(fact))
            range = (Range){MAX(range.low, fact.value), MIN(range.high, fact.value)};
    }
    return range;
}

static void post_unary(Draft *draft, const Layout *layout) {
    Ranges matched = {0};
    for (size_t t = 0; t < layout->rows.count; t++) {
        const Range range = matched_values(draft, layout, t);
        (void)draft_grew(draft,
                         range.low > range.high || ranges_add(&matched, range.low, range.high));
    }
    ranges_normalise(&matched);
    post_membership(draft, FACT_TRUE,
                    layout->columns.count > 0 ? layout->columns.items[0] : view_constant(0),
                    &matched, layout->rows.supports);
    VEC_FREE(matched);
}

static void narrow_columns(Draft *draft, const Layout *layout) {
    for (uint32_t i = 0; layout->rows.supports && i < layout->arity; i++)
        if (draft_size(draft, layout->views[i]) > parameters.shared_domain &&
            !draft->unknowns.items[layout->views[i].variable].pinned)
            narrow_column(draft, layout, i);
}

/* Conflicts become supports only where those are in proportion to them. */
static bool suits_indices(const Draft *draft, const Layout *layout) {
    double space = 1;
    bool listable = layout->rows.count < INT32_MAX;
    for (size_t c = 0; c < layout->columns.count; c++) {
        listable &= draft_pinned_size(draft, layout->columns.items[c]) <= parameters.table_column;
        space *= (double)draft_pinned_size(draft, layout->columns.items[c]);
    }
    return listable &&
           (layout->rows.supports || layout->columns.count == 2 ||
            (space <= parameters.complement_points &&
             (draft->tabulates ||
              (layout->rows.count > parameters.complement_conflicts &&
               space < parameters.complement_per_conflict * (double)layout->rows.count))));
}

void post_table(Draft *draft, const View *views, uint32_t arity, Rows rows) {
    Layout layout = {views, arity, rows};
    find_columns(draft, &layout);
    if (draft_ok(draft) && layout.columns.count <= 1) {
        post_unary(draft, &layout);
    } else if (draft_ok(draft)) {
        narrow_columns(draft, &layout);
        (suits_indices(draft, &layout) ? post_indexed : post_as_clauses)(draft, &layout);
    }
    VEC_FREE(layout.columns);
    VEC_FREE(layout.column_of);
}

Rows rows_kept(Draft *draft, const Integers *cells, uint32_t arity) {
    memo_begin(draft, TOPIC_ROWS);
    (void)draft_grew(draft, VEC_APPEND(draft->key, cells->items, cells->count));
    const Interned *const entry =
        draft_ok(draft)
            ? intern_entry(&draft->memo, draft->key.items, draft->key.count * sizeof(uint64_t))
            : NULL;
    if (!draft_grew(draft, entry != NULL))
        return (Rows){0};
    return (Rows){
        {(const int64_t *)entry->key + 1, NULL, cells->count}, cells->count / arity, true, true};
}
