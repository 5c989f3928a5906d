#include "translate/binary/builder.h"

Interned *builder_shared(Builder *builder, RecipeKind kind, uint64_t recipe, const void *one,
                         const void *other) {
    const uint64_t key[] = {recipe << 2 | kind, (uintptr_t)one, (uintptr_t)other};
    Interned *const entry = intern_entry(&builder->relations, key, sizeof key);
    return entry ? entry : builder_no_memory(builder);
}

bool builder_promise_edges(Builder *builder, uint64_t count) {
    builder->promised_edges += count;
    return builder->promised_edges <= MAX_BINARY_CONSTRAINTS ||
           FAIL_UNSUPPORTED(builder->error,
                            "the number of binary constraints is past the limit of %d",
                            MAX_BINARY_CONSTRAINTS);
}

bool builder_add_edge(Builder *builder, uint32_t x, uint32_t y, const Relation *relation) {
    return builder_promise_edges(builder, 1) &&
           (network_add_edge(builder->network, x, y, relation) || fail_memory(builder->error));
}

bool builder_ban(Builder *builder, uint32_t variable, int64_t low, int64_t high) {
    return VEC_PUSH(builder->bans, (Ban){variable, {low, high}}) || fail_memory(builder->error);
}

bool builder_restrict(Builder *builder, uint32_t variable, const Ranges *normal, bool allowed) {
    if (allowed) {
        builder->more_ranges.count = 0;
        if (!ranges_add_complement(&builder->more_ranges, normal->items, normal->count))
            return fail_memory(builder->error);
        normal = &builder->more_ranges;
    }
    for (size_t i = 0; i < normal->count; i++)
        if (!builder_ban(builder, variable, normal->items[i].low, normal->items[i].high))
            return false;
    return true;
}

bool builder_check_memory(Builder *builder, uint64_t bytes) {
    return builder->network->pool.bytes + bytes <= (uint64_t)MAX_RELATION_MIB << 20 ||
           FAIL_UNSUPPORTED(builder->error, "relation memory is past the limit of %d MiB",
                            MAX_RELATION_MIB);
}

bool builder_recipe(Builder *builder, Term term, const Scope *scope, uint32_t *recipe) {
    if (!VEC_RESERVE(builder->renumbered, term.length))
        return fail_memory(builder->error);
    Node *const nodes = builder->renumbered.items;
    for (uint32_t i = 0; i < term.length; i++) {
        nodes[i] = term.nodes[i];
        if (nodes[i].op == OP_VARIABLE)
            nodes[i].value = nodes[i].value == scope->variable[scope->count - 1];
    }
    *recipe = intern(&builder->expressions, nodes, term.length * sizeof *nodes);
    return *recipe != NONE || fail_memory(builder->error);
}

Term builder_expression(const Builder *builder, uint32_t recipe) {
    const Interned *const entry = &builder->expressions.entries.items[recipe];
    return (Term){entry->key, (uint32_t)(entry->length / sizeof(Node))};
}

void builder_free(Builder *builder) {
    for (size_t i = 0; i < builder->kept_tables.count; i++)
        VEC_FREE(builder->kept_tables.items[i].pairs);
    VEC_FREE(builder->kept_tables);
    VEC_FREE(builder->bans);
    VEC_FREE(builder->table_notes);
    VEC_FREE(builder->unary_notes);
    VEC_FREE(builder->binary_notes);
    VEC_FREE(builder->distinct_items);
    VEC_FREE(builder->distincts);
    intern_free(&builder->expressions);
    intern_free(&builder->relations);
    intern_free(&builder->images);
    tabulator_free(&builder->tabulator);
    terms_free(&builder->term);
    VEC_FREE(builder->renumbered);
    VEC_FREE(builder->ranges);
    VEC_FREE(builder->more_ranges);
    VEC_FREE(builder->pairs);
    VEC_FREE(builder->keys);
    VEC_FREE(builder->unary_row);
    pool_release(&builder->scratch);
}
