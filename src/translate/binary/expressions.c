#include "translate/binary/expressions.h"

#include "translate/binary/distinct.h"
#include "translate/binary/tables.h"
#include "tuning/parameters.h"

/* Whether the term is op(leaf, leaf) for lt, le, ge, gt, eq or ne. */
static bool compares_leaves(Term term) {
    return term.length == 3 && term.nodes[2].op >= OP_LT && term.nodes[2].op <= OP_NE;
}

/* A comparison with a constant needs no evaluation, so it works on a domain of any width. */
static bool add_bound(Builder *builder, Term term) {
    const bool variable_first = term.nodes[0].op == OP_VARIABLE;
    const uint32_t variable = (uint32_t)term.nodes[!variable_first].value;
    const int64_t bound = term.nodes[variable_first].value;
    const Operator op = term.nodes[2].op;
    const int64_t below = variable_first ? -1 : 1;
    return (compare(op, below, 0) || bound == ANY_VALUE + 1 ||
            builder_ban(builder, variable, ANY_VALUE + 1, bound - 1)) &&
           (compare(op, 0, 0) || builder_ban(builder, variable, bound, bound)) &&
           (compare(op, -below, 0) || bound == INT64_MAX ||
            builder_ban(builder, variable, bound + 1, INT64_MAX));
}

bool expressions_add(Builder *builder, Term term, uint32_t line) {
    const Scope scope = term_scope(term);
    if (scope.count == 0) {
        Value result;
        if (!evaluate(term, NULL, &builder->tabulator.stack, &result, builder->error))
            return false;
        builder->network->contradicted |= !value_is_true(result);
        return true;
    }
    if (compares_leaves(term) && term.nodes[0].op != term.nodes[1].op)
        return add_bound(builder, term);
    Note note = {.place = scope.variable[0], .line = line};
    if (!builder_recipe(builder, term, &scope, &note.recipe))
        return false;
    if (scope.count == 1)
        return VEC_PUSH(builder->unary_notes, note) || fail_memory(builder->error);
    builder->use[scope.variable[0]] |= USE_COMPUTED;
    builder->use[scope.variable[1]] |= USE_COMPUTED;
    note.place = network_edges(builder->network);
    return (VEC_PUSH(builder->binary_notes, note) || fail_memory(builder->error)) &&
           builder_add_edge(builder, scope.variable[0], scope.variable[1], NULL);
}

const Word *expressions_unary_row(Builder *builder, Note note, const Domain *domain) {
    const uint32_t words = words_for((uint32_t)domain->size);
    if (builder->unary_domain == domain && builder->unary_recipe == note.recipe)
        return builder->unary_row.items;
    if (VEC_RESERVE(builder->unary_row, words) || fail_memory(builder->error)) {
        bits_zero(builder->unary_row.items, words);
        builder->unary_domain = domain;
        builder->unary_recipe = note.recipe;
        if (tabulate(&builder->tabulator, builder_expression(builder, note.recipe), NULL, domain,
                     builder->unary_row.items, builder->error))
            return builder->unary_row.items;
    }
    (void)fail_at(builder->error, note.line);
    return NULL;
}

/* eq(x,y) and ne(x,y) have forms that stay small over wide domains. */
static bool needs_matrix(Term term) {
    return !compares_leaves(term) || term.nodes[2].op < OP_EQ;
}

static const Relation *make_equality(Builder *builder, const Domain *x, const Domain *y) {
    const Domain *const smaller = x->size < y->size ? x : y;
    if (!VEC_RESERVE(builder->pairs, 2 * smaller->size))
        return builder_no_memory(builder);
    for (size_t i = 0; i < smaller->size; i++)
        builder->pairs.items[2 * i] = builder->pairs.items[2 * i + 1] = domain_value(smaller, i);
    return tables_relation(builder, builder->pairs.items, smaller->size, true, x, y);
}

static const Relation *make_relation(Builder *builder, Term term, const Domain *x,
                                     const Domain *y) {
    if (!needs_matrix(term))
        return term.nodes[2].op == OP_EQ ? make_equality(builder, x, y)
                                         : distinct_relation(builder, x, y);
    Relation *const relation =
        relation_new_rows(&builder->maker, (uint32_t)x->size, (uint32_t)y->size);
    if (!relation)
        return builder_no_memory(builder);
    if (!tabulate(&builder->tabulator, term, x, y, relation->rows[0], builder->error))
        return NULL;
    relation_seal(relation, true);
    return relation;
}

static const Domain *domain_at(const Builder *builder, Note note, uint32_t side) {
    return builder->network->domain[arc_source(builder->network, 2 * note.place + side)];
}

bool expressions_plan(Builder *builder) {
    uint32_t *const place =
        POOL_ARRAY(&builder->scratch, builder->relation_of_note, builder->binary_notes.count);
    if (!place)
        return fail_memory(builder->error);
    for (size_t i = 0; i < builder->binary_notes.count; i++) {
        const Note note = builder->binary_notes.items[i];
        const Domain *const x = domain_at(builder, note, 0);
        const Domain *const y = domain_at(builder, note, 1);
        const size_t known = builder->relations.entries.count;
        const Interned *const entry = builder_shared(builder, RECIPE_EXPRESSION, note.recipe, x, y);
        if (builder->relations.entries.count > known &&
            needs_matrix(builder_expression(builder, note.recipe))) {
            builder->matrix_bytes += relation_row_bytes(x->size, y->size);
            builder->wide_matrix_bytes += MIN(x->size, y->size) > parameters.declared_size
                                              ? relation_row_bytes(x->size, y->size)
                                              : 0;
        }
        if (!entry || !builder_check_memory(builder, builder->matrix_bytes))
            return fail_at(builder->error, note.line);
        place[i] = (uint32_t)(entry - builder->relations.entries.items);
    }
    return true;
}

bool expressions_finish(Builder *builder) {
    Network *const network = builder->network;
    const uint32_t *const place = builder->relation_of_note;
    for (size_t i = 0; i < builder->unary_notes.count; i++) {
        const Note note = builder->unary_notes.items[i];
        const Word *const row = expressions_unary_row(builder, note, network->domain[note.place]);
        if (!row)
            return false;
        bits_and(network_live(network, note.place), row, network_words(network, note.place));
    }
    for (size_t i = 0; i < builder->binary_notes.count; i++) {
        const Note note = builder->binary_notes.items[i];
        const Relation *relation = builder->relations.entries.items[place[i]].value;
        if (!relation)
            relation = make_relation(builder, builder_expression(builder, note.recipe),
                                     domain_at(builder, note, 0), domain_at(builder, note, 1));
        if (!relation)
            return fail_at(builder->error, note.line);
        builder->relations.entries.items[place[i]].value = network->relation.items[note.place] =
            relation;
    }
    return true;
}
