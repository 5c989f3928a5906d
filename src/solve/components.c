#include "solve/components.h"

#include "graph/sets.h"
#include "propagate/residue.h"

/* The members of a clique that fall in one component are a clique there. */
static bool cut_clique(Components *components, const Clique *clique, uint64_t *keys,
                       Indices *labels) {
    for (uint32_t i = 0; i < clique->size; i++)
        keys[i] = make_key(components->label[clique->members[i].variable], i);
    sort_keys(keys, clique->size);
    Member *const members = pool_alloc(&components->pool, clique->size, sizeof *members);
    for (uint32_t i = 0, start = 0; members && i < clique->size && key_high(keys[i]) != NONE; i++) {
        const Member member = clique->members[key_low(keys[i])];
        members[i] = (Member){components->position[member.variable], member.key};
        if (i + 1 < clique->size && key_high(keys[i + 1]) == key_high(keys[i]))
            continue;
        if (i - start >= 2 &&
            !(VEC_PUSH(components->clique_pieces, (Clique){members + start, i + 1 - start}) &&
              VEC_PUSH(*labels, key_high(keys[i]))))
            return false;
        start = i + 1;
    }
    return members != NULL;
}

/* Groups the items whose labels are gathered, and empties the list. */
static bool group(Components *components, Buckets *buckets, Indices *labels) {
    const uint32_t count = (uint32_t)labels->count;
    labels->count = 0;
    return buckets_build(buckets, &components->pool, labels->items, count, components->count);
}

static uint32_t first_open_variable(const Components *components, const Primitive *primitive) {
    uint32_t x = NONE;
    for (uint32_t place = 0; x == NONE && place < primitive_places(primitive); place++)
        x = primitive_open_variable(components->store, primitive, place);
    return x;
}

static const Primitive *open_primitive(const Components *components, size_t i) {
    return &components->network->primitives.items[components->primitives.items[i]];
}

static bool share_out(Components *components) {
    const Cliques *const cliques = &components->network->cliques;
    const Objective *const objective = &components->objective;
    VEC(uint64_t) keys = {0};
    Indices labels = {0};
    bool ok = true;
    for (size_t c = 0; ok && c < cliques->count; c++)
        ok = VEC_RESERVE(keys, cliques->items[c].size) &&
             cut_clique(components, &cliques->items[c], keys.items, &labels);
    ok = ok && group(components, &components->cliques_of, &labels);
    for (size_t p = 0; ok && p < components->primitives.count; p++)
        ok = VEC_PUSH(
            labels,
            components->label[first_open_variable(components, open_primitive(components, p))]);
    ok = ok && group(components, &components->primitives_of, &labels);
    for (uint32_t i = 0; ok && i < objective->view_count; i++)
        ok = VEC_PUSH(labels, components->label[objective->views[i].variable]);
    ok = ok && group(components, &components->views_of, &labels);
    for (uint32_t i = 0; ok && i < objective->fact_count; i++)
        ok = VEC_PUSH(labels, components->label[objective->facts[i].variable]);
    ok = ok && group(components, &components->facts_of, &labels);
    VEC_FREE(keys);
    VEC_FREE(labels);
    return ok;
}

static bool reduce_primitives(Components *components) {
    const Network *const network = components->network;
    const Store *const store = components->store;
    Pool *const pool = &components->pool;
    for (uint32_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (first_open_variable(components, primitive) != NONE &&
            !primitive_is_entailed(store, primitive) && !VEC_PUSH(components->primitives, p))
            return false;
    }
    Objective *const objective = &components->objective;
    *objective = network->objective;
    objective->views = pool_copy(pool, objective->views, objective->view_count, sizeof(View));
    objective->facts = pool_copy(pool, objective->facts, objective->fact_count, sizeof(Fact));
    objective->weights =
        pool_copy(pool, objective->weights, objective->fact_count, sizeof(int64_t));
    if (!pool->failed)
        objective_reduce(store, objective);
    return !pool->failed;
}

/* Joins the pieces that the edges make wherever a primitive spans several, and marks in `matters`
 * the variables that something still bears on. */
static void join_pieces(const Components *components, uint32_t *sets, bool *matters) {
    const Objective *const objective = &components->objective;
    const uint32_t *const label = components->label;
    for (size_t p = 0; p < components->primitives.count; p++) {
        const Primitive *const primitive = open_primitive(components, p);
        const uint32_t first = label[first_open_variable(components, primitive)];
        for (uint32_t place = 0; place < primitive_places(primitive); place++) {
            const uint32_t x = primitive_open_variable(components->store, primitive, place);
            if (x == NONE)
                continue;
            (void)sets_join(sets, first, label[x]);
            matters[x] = true;
        }
    }
    for (uint32_t i = 0; i < objective_terms(objective); i++)
        matters[term_variable(objective, i)] = true;
    for (size_t arc = 0; arc < components->network->source.count; arc++)
        matters[components->network->source.items[arc]] |=
            label[components->network->source.items[arc ^ 1]] != NONE;
}

static bool label_variables(Components *components, const bool *left_out, Pool *scratch) {
    const uint32_t n = components->network->variables;
    uint32_t *const label = POOL_ARRAY(&components->pool, components->label, n);
    if (!label || !POOL_ARRAY(&components->pool, components->position, n))
        return false;
    for (uint32_t x = 0; x < n; x++)
        label[x] = components->store->size[x] > 1 && !(left_out && left_out[x]) ? 0 : NONE;
    uint32_t pieces = 0;
    if (!graph_components(&components->structure->graph, label, &pieces))
        return false;
    uint32_t *const sets = pool_alloc(scratch, pieces, sizeof *sets);
    uint32_t *const number = pool_alloc(scratch, pieces, sizeof *number); /* plus one */
    bool *const matters = pool_alloc(scratch, n, sizeof *matters);
    if (scratch->failed)
        return false;
    join_pieces(components, sets, matters);
    for (uint32_t x = 0; x < n; x++) {
        uint32_t *const own =
            label[x] != NONE && matters[x] ? &number[sets_find(sets, label[x])] : NULL;
        if (own && *own == 0)
            *own = ++components->count;
        label[x] = own ? *own - 1 : NONE;
    }
    if (!buckets_build(&components->members, &components->pool, label, n, components->count))
        return false;
    for (uint32_t c = 0; c < components->count; c++)
        for (uint32_t i = 0; i < bucket_size(&components->members, c); i++)
            components->position[bucket_items(&components->members, c)[i]] = i;
    return true;
}

static bool split_up(Components *components, const bool *left_out) {
    Pool scratch = {0};
    const bool ok = reduce_primitives(components) &&
                    label_variables(components, left_out, &scratch) && share_out(components);
    pool_release(&scratch);
    return ok;
}

Outcome components_find(Components *components, const Network *network,
                        const Structure *structure) {
    *components = (Components){network, structure, &components->root.store};
    const Outcome outcome = root_propagate(&components->root, network, structure);
    return outcome != OUTCOME_UNKNOWN || split_up(components, NULL) ? outcome : OUTCOME_NO_MEMORY;
}

bool components_within(Components *components, const Network *network, const Structure *structure,
                       const Store *store, const bool *left_out) {
    *components = (Components){network, structure, store};
    return split_up(components, left_out);
}

void components_free(Components *components) {
    root_free(&components->root);
    VEC_FREE(components->clique_pieces);
    VEC_FREE(components->primitives);
    pool_release(&components->pool);
}
