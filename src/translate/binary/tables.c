#include "translate/binary/tables.h"

#include "tuning/parameters.h"

/* A table that comes in instalments goes straight into a matrix of up to this size. */
enum { LARGEST_DRAFT_BYTES = 128 << 20 };

static inline uint32_t index_or_star(const Domain *domain, int64_t value) {
    return value == ANY_VALUE ? ANY_INDEX : domain_index(domain, value);
}

static void mark_pairs(Relation *relation, const int64_t *pairs, size_t count,
                       const Domain *x_domain, const Domain *y_domain) {
    /* Local copies, since the stores to the rows could otherwise alias them. */
    const Domain x = *x_domain;
    const Domain y = *y_domain;
    Word *const rows = relation->rows[0];
    const size_t words = relation_words(relation, 0);
    size_t i = 0;
    /* Most tables are over short ranges and stay within them, and this loop is half as long. */
    if (x.range_count == 1 && y.range_count == 1 && words == 1)
        for (; i < count; i++) {
            const uint64_t a = (uint64_t)pairs[2 * i] - (uint64_t)x.least;
            const uint64_t b = (uint64_t)pairs[2 * i + 1] - (uint64_t)y.least;
            if (a >= x.size || b >= y.size)
                break;
            rows[a] |= (Word)1 << b;
        }
    for (; i < count; i++) {
        const uint32_t a = index_or_star(&x, pairs[2 * i]);
        const uint32_t b = index_or_star(&y, pairs[2 * i + 1]);
        if (a < ANY_INDEX && b < ANY_INDEX)
            bit_set(rows + a * words, b);
        else if (a != NONE && b != NONE)
            relation_mark_starred(relation, a, b);
    }
}

static const Relation *list_pairs(Builder *builder, const int64_t *pairs, size_t count,
                                  bool supports, const Domain *x, const Domain *y) {
    if (!VEC_RESERVE(builder->keys, count))
        return builder_no_memory(builder);
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t a = index_or_star(x, pairs[2 * i]);
        const uint32_t b = index_or_star(y, pairs[2 * i + 1]);
        if (a != NONE && b != NONE)
            builder->keys.items[listed++] = make_key(a, b);
    }
    const Relation *const relation =
        relation_new_list(&builder->maker, (uint32_t)x->size, (uint32_t)y->size,
                          builder->keys.items, listed, supports);
    return relation ? relation : builder_no_memory(builder);
}

const Relation *tables_relation(Builder *builder, const int64_t *pairs, size_t count, bool supports,
                                const Domain *x, const Domain *y) {
    if (!builder_check_memory(builder, 0))
        return NULL;
    if (!relation_afford_rows(&builder->maker, (uint32_t)x->size, (uint32_t)y->size, count))
        return list_pairs(builder, pairs, count, supports, x, y);
    Relation *const relation =
        relation_new_rows(&builder->maker, (uint32_t)x->size, (uint32_t)y->size);
    if (!relation)
        return builder_no_memory(builder);
    mark_pairs(relation, pairs, count, x, y);
    relation_seal(relation, supports);
    return relation;
}

/* A binary table, with what is known about where it came from. */
typedef struct Binary {
    uint32_t x, y;
    const int64_t *pairs;
    size_t count;
    bool supports;
    uint64_t serial; /* not 0 if the same pairs may come again */
    uint32_t line;
} Binary;

static bool keep(Builder *builder, const Binary *table) {
    if (table->serial == 0 || table->serial != builder->kept_serial) {
        if (!VEC_PUSH(builder->kept_tables, (KeptTable){.supports = table->supports}) ||
            !VEC_APPEND(VEC_LAST(builder->kept_tables).pairs, table->pairs, 2 * table->count))
            return fail_memory(builder->error);
        builder->kept_serial = table->serial;
    }
    const Note note = {network_edges(builder->network), (uint32_t)builder->kept_tables.count - 1,
                       table->line};
    return (VEC_PUSH(builder->table_notes, note) || fail_memory(builder->error)) &&
           builder_add_edge(builder, table->x, table->y, NULL);
}

static bool add_binary(Builder *builder, const Binary *table) {
    const Domain *const x = declared_domain(builder, table->x);
    const Domain *const y = declared_domain(builder, table->y);
    if (x->size > parameters.declared_size || y->size > parameters.declared_size)
        return keep(builder, table);
    Interned unshared = {0};
    Interned *const entry =
        table->serial ? builder_shared(builder, RECIPE_TABLE, table->serial, x, y) : &unshared;
    if (entry && !entry->value)
        entry->value = tables_relation(builder, table->pairs, table->count, table->supports, x, y);
    return entry && entry->value && builder_add_edge(builder, table->x, table->y, entry->value);
}

static bool fits_a_draft(const Domain *x, const Domain *y) {
    return MAX(x->size, y->size) <= MAX_DOMAIN_SIZE &&
           relation_row_bytes(x->size, y->size) <= LARGEST_DRAFT_BYTES;
}

bool tables_take_at_once(const Builder *builder, const Constraint *constraint) {
    const Terms *const list = &constraint->part[PART_LIST];
    const Node *const nodes = list->nodes.items;
    if (list->nodes.count != 2 || nodes[0].op != OP_VARIABLE || nodes[1].op != OP_VARIABLE ||
        nodes[0].value == nodes[1].value)
        return false;
    const Domain *const x = declared_domain(builder, (uint32_t)nodes[0].value);
    const Domain *const y = declared_domain(builder, (uint32_t)nodes[1].value);
    return constraint->continued || (builder->in_instalments && builder->draft)
               ? fits_a_draft(x, y)
               : x->size <= parameters.declared_size && y->size <= parameters.declared_size;
}

static bool add_instalment(Builder *builder, const Binary *table, bool continued) {
    const Domain *const x = declared_domain(builder, table->x);
    const Domain *const y = declared_domain(builder, table->y);
    const bool first = !builder->in_instalments;
    builder->in_instalments = continued;
    if (first) {
        builder->draft = NULL;
        if (!fits_a_draft(x, y))
            return keep(builder, table);
        builder->draft = relation_new_rows(&builder->maker, (uint32_t)x->size, (uint32_t)y->size);
        if (!builder->draft)
            return fail_memory(builder->error);
        builder->use[table->x] |= USE_AS_DECLARED;
        builder->use[table->y] |= USE_AS_DECLARED;
    }
    if (!builder->draft)
        return VEC_APPEND(VEC_LAST(builder->kept_tables).pairs, table->pairs, 2 * table->count) ||
               fail_memory(builder->error);
    mark_pairs(builder->draft, table->pairs, table->count, x, y);
    if (continued)
        return true;
    relation_seal(builder->draft, table->supports);
    return builder_check_memory(builder, 0) &&
           builder_add_edge(builder, table->x, table->y, builder->draft);
}

/* Reduces a tuple to a value or star for each distinct variable. False if it matches nothing. */
static bool project(const Terms *list, const Scope *scope, const int64_t *tuple, int64_t pair[2]) {
    pair[0] = pair[1] = ANY_VALUE;
    for (uint32_t i = 0; i < terms_count(list); i++) {
        const Node node = list->nodes.items[i];
        int64_t constant = node.value;
        int64_t *const known =
            node.op == OP_CONSTANT ? &constant : &pair[node.value != scope->variable[0]];
        if (*known == ANY_VALUE)
            *known = tuple[i];
        else if (tuple[i] != ANY_VALUE && tuple[i] != *known)
            return false;
    }
    return true;
}

static bool add_unary(Builder *builder, uint32_t variable, bool supports) {
    builder->ranges.count = 0;
    for (size_t i = 0; i < builder->pairs.count; i += 2) {
        const int64_t value = builder->pairs.items[i];
        if (!ranges_add(&builder->ranges, MAX(value, ANY_VALUE + 1),
                        value == ANY_VALUE ? INT64_MAX : value))
            return fail_memory(builder->error);
    }
    ranges_normalise(&builder->ranges);
    return builder_restrict(builder, variable, &builder->ranges, supports);
}

/* A table whose list repeats a variable or holds constants. */
static bool add_projected(Builder *builder, const Constraint *constraint, const Scope *scope) {
    const Table *const table = constraint->table;
    builder->pairs.count = 0;
    for (size_t t = 0; t < table_tuples(table); t++) {
        int64_t pair[2];
        if (project(&constraint->part[PART_LIST], scope, table->cells.items + t * table->arity,
                    pair) &&
            !VEC_APPEND(builder->pairs, pair, 2))
            return fail_memory(builder->error);
    }
    if (scope->count == 2)
        return add_binary(builder, &(Binary){scope->variable[0], scope->variable[1],
                                             builder->pairs.items, builder->pairs.count / 2,
                                             table->supports, 0, constraint->line});
    if (scope->count == 1)
        return add_unary(builder, scope->variable[0], table->supports);
    builder->network->contradicted |= (builder->pairs.count > 0) != table->supports;
    return true;
}

bool tables_add(Builder *builder, const Constraint *constraint) {
    const Terms *const list = &constraint->part[PART_LIST];
    const Table *const table = constraint->table;
    const Scope scope = term_scope(terms_joined(list));
    if (scope.count == 2 && terms_count(list) == 2) {
        const Binary binary = {scope.variable[0],  scope.variable[1],
                               table->cells.items, table->cells.count / 2,
                               table->supports,    constraint->shared ? table->serial : 0,
                               constraint->line};
        if (constraint->continued || builder->in_instalments)
            return add_instalment(builder, &binary, constraint->continued);
        return add_binary(builder, &binary);
    }
    if (table->ranges.count == 0)
        return add_projected(builder, constraint, &scope);
    if (scope.count == 1)
        return builder_restrict(builder, scope.variable[0], &table->ranges, table->supports);
    builder->network->contradicted |= ranges_contain(table->ranges.items, table->ranges.count,
                                                     terms_leaf(list, 0)) != table->supports;
    return true;
}

bool tables_finish(Builder *builder) {
    Network *const network = builder->network;
    for (size_t i = 0; i < builder->table_notes.count; i++) {
        const Note note = builder->table_notes.items[i];
        const KeptTable *const table = &builder->kept_tables.items[note.recipe];
        const Domain *const x = network->domain[arc_source(network, 2 * note.place)];
        const Domain *const y = network->domain[arc_target(network, 2 * note.place)];
        Interned *const entry = builder_shared(builder, RECIPE_KEPT_TABLE, note.recipe, x, y);
        if (entry && !entry->value)
            entry->value = tables_relation(builder, table->pairs.items, table->pairs.count / 2,
                                           table->supports, x, y);
        if (!entry || !entry->value)
            return fail_at(builder->error, note.line);
        network->relation.items[note.place] = entry->value;
    }
    return true;
}
