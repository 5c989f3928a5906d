#include "landscape/restate.h"

#include "base/intern.h"
#include "tuning/passes.h"

static bool is_on_values(const Network *network, const Clique *clique) {
    for (uint32_t i = 0; i < clique->size; i++) {
        const uint32_t x = clique->members[i].variable;
        FOR_EACH_LIVE (a, network, x)
            if (clique->members[i].key[a] != domain_value(network->domain[x], a))
                return false;
    }
    return true;
}

/* Whether an edge within a clique forbids just the pairs of equal indices. */
static bool only_differs(const Network *network, uint32_t edge) {
    const Relation *const relation = network->relation.items[edge];
    const uint32_t x = arc_source(network, 2 * edge);
    bool only = network->domain[x] == network->domain[arc_target(network, 2 * edge)] &&
                relation->most_conflicts[1] == 1;
    for (uint32_t a = 0; only && a < relation->size[0]; a++)
        only = !relation_allows(relation, 0, a, a);
    return only;
}

static bool restate_cliques(Network *restated, const Network *network) {
    /* For each variable, a bit for each of the first few cliques that it is in. */
    Word *const cliques_of = calloc(network->variables, sizeof *cliques_of);
    VEC(View) views = {0};
    bool ok = cliques_of != NULL;
    for (uint32_t c = 0; ok && c < network->cliques.count; c++) {
        const Clique *const clique = &network->cliques.items[c];
        if (!is_on_values(network, clique))
            continue;
        views.count = 0;
        for (uint32_t i = 0; ok && i < clique->size; i++) {
            cliques_of[clique->members[i].variable] |= c < WORD_BITS ? bit_mask(c) : 0;
            ok = VEC_PUSH(views, view_of(clique->members[i].variable));
        }
        ok = ok &&
             network_add_primitive(restated, (Primitive){PRIMITIVE_ALL_DIFFERENT, clique->size,
                                                         .views = views.items, .guard = FACT_TRUE});
    }
    for (uint32_t edge = 0; ok && edge < network_edges(network); edge++)
        if (cliques_of[arc_source(network, 2 * edge)] & cliques_of[arc_target(network, 2 * edge)] &&
            only_differs(network, edge))
            restated->relation.items[edge] = NULL;
    network_drop_edges(restated);
    VEC_FREE(views);
    free(cliques_of);
    return ok;
}

/* The column of the variable that was declared first, with Booleans last, if no two tuples agree on
 * it; or NONE. */
static uint32_t key_column(const Primitive *table, Pool *pool) {
    const Tuples *const tuples = table->tuples;
    uint64_t first = UINT64_MAX;
    uint32_t key = 0;
    for (uint32_t c = 0; c < tuples->arity; c++) {
        const uint64_t place = make_key(tuples->domain[c]->size <= 2, primitive_variable(table, c));
        key = place < first ? c : key;
        first = MIN(first, place);
    }
    const uint64_t size = tuples->domain[key]->size;
    Word *seen = NULL;
    if (tuples->arity < 3 || tuples->has_stars || tuples->count > size ||
        !POOL_ARRAY(pool, seen, words_for((uint32_t)size)))
        return NONE;
    for (uint32_t t = 0; t < tuples->count; t++) {
        if (bit_test(seen, tuples_column(tuples, key)[t]))
            return NONE;
        bit_set(seen, tuples_column(tuples, key)[t]);
    }
    return key;
}

/* Tables that share their tuples share their projections. */
typedef struct Projections {
    Interner names;
    VEC(Tuples *) pairs; /* numbered alike */
} Projections;

/* NULL when memory runs out. */
static Tuples *project(Pool *pool, Projections *known, const Tuples *tuples, uint32_t key,
                       uint32_t column) {
    const uintptr_t name[] = {(uintptr_t)tuples, key, column};
    const uint32_t number = intern(&known->names, name, sizeof name);
    if (number != known->pairs.count)
        return number == NONE ? NULL : known->pairs.items[number];
    Tuples *const pairs = tuples_new(pool, 2, tuples->count);
    for (uint32_t side = 0; pairs && side < 2; side++) {
        pairs->domain[side] = tuples->domain[side ? column : key];
        vec_copy(tuples_column(pairs, side), tuples_column(tuples, side ? column : key),
                 tuples->count * sizeof *tuples->cells);
    }
    return pairs && tuples_index(pairs, pool) && VEC_PUSH(known->pairs, pairs) ? pairs : NULL;
}

static bool restate_tables(Network *restated, const Network *network) {
    Projections known = {0};
    bool ok = true;
    restated->primitives.count = 0;
    for (size_t p = 0; ok && p < network->primitives.count; p++) {
        const Primitive *const whole = &network->primitives.items[p];
        const uint32_t key =
            whole->kind == PRIMITIVE_TABLE ? key_column(whole, &restated->pool) : NONE;
        pass_count(PASS_KEYED_TABLES, key != NONE);
        ok = key != NONE || VEC_PUSH(restated->primitives, *whole);
        for (uint32_t c = 0; ok && key != NONE && c < whole->view_count; c++) {
            if (c == key)
                continue;
            Tuples *const pairs = project(&restated->pool, &known, whole->tuples, key, c);
            View views[] = {whole->views[key], whole->views[c]};
            ok = pairs &&
                 network_add_primitive(restated, (Primitive){PRIMITIVE_TABLE, 2, .views = views,
                                                             .guard = FACT_TRUE, .tuples = pairs});
        }
    }
    intern_free(&known.names);
    VEC_FREE(known.pairs);
    return ok;
}

static bool has_keyed_table(const Network *network, Pool *pool) {
    for (size_t p = 0; p < network->primitives.count; p++)
        if (network->primitives.items[p].kind == PRIMITIVE_TABLE &&
            key_column(&network->primitives.items[p], pool) != NONE)
            return true;
    return false;
}

const Network *restate_network(Network *restated, const Network *network) {
    const bool is_binary = network_is_binary(network);
    Pool scratch = {0};
    const bool changes =
        is_binary || (pass_is_on(PASS_KEYED_TABLES) && has_keyed_table(network, &scratch));
    pool_release(&scratch);
    if (!changes)
        return network;
    if (!network_borrow(restated, network, 0))
        return NULL;
    const bool ok =
        is_binary ? restate_cliques(restated, network) : restate_tables(restated, network);
    return ok ? restated : NULL;
}
