#include "recover/dependencies.h"

#include "tuning/parameters.h"

#include <assert.h>

enum { WANTS_LOW = 1, WANTS_HIGH = 2, WANTS_BOTH = WANTS_LOW | WANTS_HIGH };

typedef struct Builder {
    Dependencies *dependencies;
    const Network *network;
    Pool *pool;
    uint32_t placed, visited; /* in the order */
    uint32_t *open;           /* for each constraint: its variables that are not visited */
    uint8_t *wants;           /* for each Boolean: which ways its constraints can push it */
    Interner lookups;
    uint64_t cells;
} Builder;

static uint32_t *all_none(Pool *pool, size_t count) {
    uint32_t *const items = pool_alloc(pool, count, sizeof *items);
    if (items)
        fill_none(items, count);
    return items;
}

static bool fill_from_table(uint32_t *index, const Tuples *tuples, uint32_t column) {
    for (uint32_t t = 0; t < tuples->count; t++) {
        size_t at = 0;
        for (uint32_t c = 0; c < tuples->arity; c++)
            at = c == column ? at : at * tuples->domain[c]->size + tuples_column(tuples, c)[t];
        if (index[at] != NONE && index[at] != tuples_column(tuples, column)[t])
            return false;
        index[at] = tuples_column(tuples, column)[t];
    }
    return true;
}

static bool fill_from_edge(uint32_t *index, const Relation *relation, uint32_t side, Word *all) {
    bits_fill(all, relation->size[side ^ 1]);
    for (uint32_t a = 0; a < relation->size[side]; a++) {
        index[a] = relation_next(relation, side, a, all, 0);
        if (index[a] != NONE && relation_next(relation, side, a, all, index[a] + 1) != NONE)
            return false;
    }
    return true;
}

/* NULL if the column is no function of the others, or the lookup would be too large. */
static const uint32_t *make_lookup(Builder *builder, const Tuples *tuples, const Relation *relation,
                                   uint32_t column) {
    assert(!tuples != !relation);
    uint64_t size = relation ? relation->size[column ^ 1] : 1;
    const uint64_t most =
        MAX(parameters.lookup_cells, tuples ? (uint64_t)tuples->count * tuples->arity : 0);
    for (uint32_t c = 0; tuples && c < tuples->arity && size <= most; c++)
        size *= c == column ? 1 : tuples->domain[c]->size;
    if (size > most || builder->cells > parameters.optional_cells ||
        (tuples && (tuples->has_stars || tuples->count > size)))
        return NULL;
    builder->cells += size;
    uint32_t *const index = all_none(builder->pool, size);
    if (!index)
        return NULL;
    if (tuples)
        return fill_from_table(index, tuples, column) ? index : NULL;
    Word *const all = pool_alloc(builder->pool, words_for(relation->size[column]), sizeof *all);
    return all && fill_from_edge(index, relation, column ^ 1, all) ? index : NULL;
}

/* One of `tuples` and `relation` is NULL. Those that are shared share their lookups. */
static Lookup find_lookup(Builder *builder, const Tuples *tuples, const Relation *relation,
                          uint32_t column) {
    const uintptr_t key[] = {(uintptr_t)tuples, (uintptr_t)relation, column};
    const size_t known = builder->lookups.entries.count;
    Interned *const entry = intern_entry(&builder->lookups, key, sizeof key);
    if (entry && builder->lookups.entries.count > known)
        entry->value = make_lookup(builder, tuples, relation, column);
    return (Lookup){column, entry ? entry->value : NULL};
}

/* The place of x among the views, if it stands nowhere else; or NONE. */
static uint32_t sole_view(const Primitive *primitive, uint32_t x) {
    uint32_t found = NONE;
    for (uint32_t place = 0; place < primitive_places(primitive); place++)
        if (primitive_variable(primitive, place) == x) {
            if (found != NONE || place >= primitive->view_count)
                return NONE;
            found = place;
        }
    return found;
}

/* A term of a long equation that is no wider than the others would mostly be asked to leave its
 * domain. */
static bool is_result(const Network *network, const Primitive *equation, uint32_t place) {
    const uint64_t width = range_size(network_view_range(network, equation->views[place]));
    bool widest = equation->fact_count == 0 || width > 2;
    for (uint32_t i = 0; widest && i < equation->view_count; i++)
        widest = i == place || range_size(network_view_range(network, equation->views[i])) < width;
    return widest || equation->view_count + equation->fact_count <= 3 ||
           (network->objective.kind != OBJECTIVE_NONE &&
            equation->views[place].variable == network->objective.total.variable);
}

/* If the constraint defines x by a lookup, that is written too. */
static bool defines(Builder *builder, uint32_t c, uint32_t x, Lookup *lookup) {
    const Network *const network = builder->network;
    const Primitive *const primitive = primitive_numbered(network, c);
    const uint32_t place =
        primitive ? sole_view(primitive, x) : arc_target(network, arc_numbered(network, c)) == x;
    if (place == NONE)
        return false;
    if (!primitive || primitive->kind == PRIMITIVE_TABLE) {
        *lookup =
            find_lookup(builder, primitive ? primitive->tuples : NULL,
                        primitive ? NULL : arc_relation(network, arc_numbered(network, c)), place);
        return lookup->index != NULL;
    }
    if (primitive->kind == PRIMITIVE_LINEAR)
        return primitive_is_equation(primitive) && is_result(network, primitive, place);
    return place == 0 && traits_of(primitive)->is_function;
}

static uint8_t pushes_of(const Network *network, const Primitive *primitive, uint32_t x) {
    const int64_t low = network_range(network, x).low;
    uint8_t wants = 0;
    if (primitive->guard.variable == x)
        wants |= fact_allows(primitive->guard, low) ? WANTS_HIGH : WANTS_LOW;
    for (uint32_t i = 0; primitive->kind == PRIMITIVE_CLAUSE && i < primitive->fact_count; i++)
        if (primitive->facts[i].variable == x)
            wants |= fact_allows(primitive->facts[i], low) ? WANTS_LOW : WANTS_HIGH;
    return wants;
}

static void place_variable(Builder *builder, uint32_t x, uint32_t definer) {
    Dependencies *const dependencies = builder->dependencies;
    dependencies->rank[x] = builder->placed;
    dependencies->order[builder->placed++] = x;
    dependencies->definer[x] = definer;
    if (definer == NONE)
        dependencies->free[dependencies->free_count++] = x;
    else if (definer != DEFINED_JOINTLY)
        dependencies->follower[definer] = x;
}

/* The constraint has one variable left that is not visited. */
static void offer_definition(Builder *builder, uint32_t c) {
    const Network *const network = builder->network;
    const Primitive *const primitive = primitive_numbered(network, c);
    FOR_EACH_MEMBER (x, &builder->dependencies->scopes, c) {
        if (builder->dependencies->rank[x] != NONE)
            continue;
        if (primitive && !network_is_bounded(network, x) && network_live_count(network, x) == 2)
            builder->wants[x] |= pushes_of(network, primitive, x);
        if (defines(builder, c, x, &builder->dependencies->lookup[c]))
            place_variable(builder, x, c);
        else if (builder->wants[x] == WANTS_BOTH)
            place_variable(builder, x, DEFINED_JOINTLY);
    }
}

static void visit_placed(Builder *builder) {
    const Buckets *const incidence = &builder->dependencies->scopes.incidence;
    while (builder->visited < builder->placed) {
        const uint32_t x = builder->dependencies->order[builder->visited++];
        for (uint32_t i = 0; i < bucket_size(incidence, x); i++) {
            const uint32_t c = bucket_items(incidence, x)[i];
            if (--builder->open[c] == 1)
                offer_definition(builder, c);
            else if (builder->open[c] == 0 &&
                     builder->dependencies->definer[x] == DEFINED_JOINTLY &&
                     primitive_numbered(builder->network, c) &&
                     pushes_of(builder->network, primitive_numbered(builder->network, c), x))
                builder->dependencies->follower[c] = x;
        }
    }
}

static bool is_group(const Builder *builder, uint32_t c) {
    const Primitive *const primitive = primitive_numbered(builder->network, c);
    bool plain = primitive && primitive->kind == PRIMITIVE_ALL_DIFFERENT && !primitive->except &&
                 builder->open[c] == primitive->view_count;
    for (uint32_t i = 0; plain && i < primitive->view_count; i++)
        plain = primitive->views[i].scale == 1 && primitive->views[i].offset == 0 &&
                !network_is_bounded(builder->network, primitive->views[i].variable);
    return plain;
}

/* The largest allDifferent on x whose variables are all open becomes free as a whole. */
static void free_variable(Builder *builder, uint32_t x) {
    Dependencies *const dependencies = builder->dependencies;
    const Buckets *const incidence = &dependencies->scopes.incidence;
    uint32_t group = NONE;
    for (uint32_t i = 0; i < bucket_size(incidence, x); i++) {
        const uint32_t c = bucket_items(incidence, x)[i];
        if ((group == NONE || builder->open[c] > builder->open[group]) && is_group(builder, c))
            group = c;
    }
    if (group == NONE) {
        place_variable(builder, x, NONE);
        return;
    }
    FOR_EACH_MEMBER (member, &dependencies->scopes, group) {
        dependencies->group[member] = group;
        place_variable(builder, member, NONE);
    }
}

/* The ways in which each Boolean is pushed by constraints that it shares with just one variable, of
 * more values. A function pushes both ways. NULL when memory runs out. */
static uint8_t *find_pushes_from_wider(Builder *builder) {
    const Network *const network = builder->network;
    const Hypergraph *const scopes = &builder->dependencies->scopes;
    uint8_t *const pushes = calloc(network->variables + 1, sizeof *pushes);
    for (uint32_t c = 0; pushes && c < hyperedge_count(scopes); c++) {
        if (hyperedge_size(scopes, c) != 2)
            continue;
        const Primitive *const primitive = primitive_numbered(network, c);
        const uint32_t *const ends = scopes->members.items + hyperedge_start(scopes, c);
        const uint32_t size[] = {network_size(network, ends[0]), network_size(network, ends[1])};
        const uint32_t x = ends[size[1] < size[0]];
        if (network_size(network, x) != 2 || size[0] == size[1] || pushes[x] == WANTS_BOTH)
            continue;
        if (!primitive || primitive->kind == PRIMITIVE_TABLE)
            pushes[x] |= defines(builder, c, x, &(Lookup){0}) ? WANTS_BOTH : 0;
        else
            pushes[x] |= pushes_of(network, primitive, x);
    }
    return pushes;
}

/* Modellers declare their decisions first. But a lone variable that is the cost is none, nor is a
 * Boolean that a wider one determines, so those wait for a second round. */
static bool choose_free_variables(Builder *builder) {
    const Network *const network = builder->network;
    const Objective *const objective = &network->objective;
    uint8_t *const pushes = find_pushes_from_wider(builder);
    if (!pushes)
        return false;
    if (objective->view_count == 1)
        pushes[objective->views[0].variable] = WANTS_BOTH;
    if (objective->view_count == 1 && !view_is_constant(objective->total))
        pushes[objective->total.variable] = WANTS_BOTH;
    for (uint32_t round = 0; round < 2; round++)
        for (uint32_t x = 0; x < network->variables; x++) {
            if (builder->dependencies->rank[x] == NONE && (round > 0 || pushes[x] != WANTS_BOTH))
                free_variable(builder, x);
            visit_placed(builder);
        }
    free(pushes);
    return true;
}

bool dependencies_build(Dependencies *dependencies, Pool *pool, const Network *network,
                        const bool *given) {
    const uint32_t n = network->variables;
    const size_t constraints = network->primitives.count + network_edges(network);
    *dependencies = (Dependencies){.scopes = hypergraph_new(n),
                                   .order = all_none(pool, n),
                                   .rank = all_none(pool, n),
                                   .definer = all_none(pool, n),
                                   .follower = all_none(pool, constraints),
                                   .lookup = pool_alloc(pool, constraints, sizeof(Lookup)),
                                   .group = all_none(pool, n),
                                   .free = all_none(pool, n)};
    hypergraph_add_primitives(&dependencies->scopes, &network->primitives);
    hypergraph_add_edges(&dependencies->scopes, network);
    Builder builder = {dependencies, network, pool, .open = all_none(pool, constraints),
                       .wants = pool_alloc(pool, n, sizeof(uint8_t))};
    if (pool->failed || !builder.open || !hypergraph_link(&dependencies->scopes, pool))
        return false;
    for (uint32_t c = 0; c < constraints; c++)
        builder.open[c] = hyperedge_size(&dependencies->scopes, c);
    for (uint32_t x = 0; given && x < n; x++)
        if (given[x])
            place_variable(&builder, x, NONE);
    visit_placed(&builder);
    const bool ok = choose_free_variables(&builder);
    intern_free(&builder.lookups);
    return ok && !pool->failed;
}

bool *find_followers(Pool *pool, const Network *network) {
    Pool scratch = {0};
    Dependencies dependencies;
    bool *const follows = dependencies_build(&dependencies, &scratch, network, NULL)
                              ? pool_alloc(pool, network->variables, sizeof *follows)
                              : NULL;
    for (uint32_t x = 0; follows && x < network->variables; x++)
        follows[x] = dependencies.definer[x] < DEFINED_JOINTLY;
    hypergraph_free(&dependencies.scopes);
    pool_release(&scratch);
    return follows;
}
