#include "translate/presolve/bijections.h"

#include "graph/forest.h"
#include "graph/sets.h"
#include "model/simplify.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

typedef struct Merger {
    Network *network;
    RelationMaker *maker;
    bool *spans;          /* for each edge: it is a bijection, and joins two classes */
    uint32_t *root;       /* of each variable's class */
    const uint32_t **map; /* from the root's indices to each variable's, or NONE; NULL at a root */
    Interner maps, composed;
    Pool pool;
} Merger;

static bool is_bijection(const Network *network, uint32_t edge) {
    const Relation *const relation = network->relation.items[edge];
    return relation->most_conflicts[0] + 1 >= relation->size[0] &&
           relation->size[0] >= parameters.bijection_values && arc_is_function(network, 2 * edge) &&
           arc_is_function(network, 2 * edge + 1);
}

/* Equal maps are one array, so that their relations can be shared. */
static bool extend_map(Merger *merger, uint32_t arc) {
    const Network *const network = merger->network;
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    const uint32_t size = network_size(network, merger->root[x]);
    uint32_t *const map = malloc(((size_t)size + 1) * sizeof *map);
    for (uint32_t r = 0; map && r < size; r++) {
        const uint32_t a = merger->map[x] ? merger->map[x][r] : r;
        map[r] =
            a == NONE || !bit_test(network_live(network, x), a) ? NONE : arc_image(network, arc, a);
    }
    const Interned *const entry = map ? intern_entry(&merger->maps, map, size * sizeof *map) : NULL;
    free(map);
    merger->root[y] = merger->root[x];
    merger->map[y] = entry ? entry->key : NULL;
    return entry != NULL;
}

/* The spanning edges form a forest, whose order has parents first. */
static bool map_classes(Merger *merger) {
    const Network *const network = merger->network;
    Indices ends = {0};
    Indices edges = {0};
    Forest forest = {0};
    bool ok = true;
    for (uint32_t edge = 0; ok && edge < network_edges(network); edge++)
        ok = !merger->spans[edge] ||
             (VEC_APPEND(ends, network->source.items + 2 * (size_t)edge, 2) &&
              VEC_PUSH(edges, edge));
    ok = ok && forest_order(&forest, &merger->pool,
                            &(Graph){network->variables, (uint32_t)edges.count, ends.items}, NULL);
    for (uint32_t i = 0; ok && edges.items && i < forest.count; i++) {
        const Place place = forest.place[i];
        merger->root[place.vertex] = place.vertex;
        ok = place.parent == NONE ||
             extend_map(merger, 2 * edges.items[place.arc / 2] + place.arc % 2);
    }
    VEC_FREE(ends);
    VEC_FREE(edges);
    return ok;
}

/* Whether an edge allows what two indices of the roots of its ends lead to. */
static bool allows(const Merger *merger, uint32_t edge, uint32_t r, uint32_t s) {
    const uint32_t *const first = merger->map[arc_source(merger->network, 2 * edge)];
    const uint32_t *const second = merger->map[arc_target(merger->network, 2 * edge)];
    const uint32_t a = first ? first[r] : r;
    const uint32_t b = second ? second[s] : s;
    return a != NONE && b != NONE && arc_allows(merger->network, 2 * edge, a, b);
}

static bool move_edge(Merger *merger, uint32_t edge) {
    Network *const network = merger->network;
    pass_count(PASS_BIJECTIONS, 1);
    uint32_t *const ends = network->source.items + 2 * (size_t)edge;
    const uint32_t size[] = {network_size(network, merger->root[ends[0]]),
                             network_size(network, merger->root[ends[1]])};
    if (merger->root[ends[0]] == merger->root[ends[1]]) {
        for (uint32_t r = 0; r < size[0]; r++)
            if (!allows(merger, edge, r, r))
                bit_clear(network_live(network, merger->root[ends[0]]), r);
        network->relation.items[edge] = NULL;
        return true;
    }
    const void *const key[] = {network->relation.items[edge], merger->map[ends[0]],
                               merger->map[ends[1]]};
    Interned *const entry = intern_entry(&merger->composed, key, sizeof key);
    Relation *const relation =
        entry && !entry->value ? relation_new_rows(merger->maker, size[0], size[1]) : NULL;
    for (uint32_t r = 0; relation && r < size[0]; r++)
        for (uint32_t s = 0; s < size[1]; s++)
            stored_row(relation, 0, r)[s / WORD_BITS] |= (Word)allows(merger, edge, r, s)
                                                         << s % WORD_BITS;
    if (relation) {
        relation_seal(relation, true);
        entry->value = relation;
    }
    network->relation.items[edge] = entry ? entry->value : NULL;
    ends[0] = merger->root[ends[0]];
    ends[1] = merger->root[ends[1]];
    return network->relation.items[edge] != NULL;
}

static bool must_move(const Merger *merger, uint32_t edge) {
    return !merger->spans[edge] && (merger->map[arc_source(merger->network, 2 * edge)] ||
                                    merger->map[arc_target(merger->network, 2 * edge)]);
}

static bool move_edges(Merger *merger, bool *moved) {
    Network *const network = merger->network;
    uint64_t pairs = 0;
    for (uint32_t edge = 0; edge < network_edges(network) && pairs <= parameters.bijection_pairs;
         edge++)
        if (must_move(merger, edge))
            pairs += (uint64_t)network_size(network, merger->root[arc_source(network, 2 * edge)]) *
                     network_size(network, merger->root[arc_target(network, 2 * edge)]);
    *moved = pairs > 0 && pairs <= parameters.bijection_pairs;
    for (uint32_t edge = 0; *moved && edge < network_edges(network); edge++)
        if (must_move(merger, edge) && !move_edge(merger, edge))
            return false;
    network_drop_edges(network);
    return !*moved || network_simplify(network, merger->maker);
}

bool merge_bijections(Network *network, RelationMaker *maker, bool *moved) {
    const uint32_t edges = network_edges(network);
    const bool has_cycle = edges >= network->variables || network->primitives.count > 0;
    *moved = false;
    if (!has_cycle || network->cliques.count == 0)
        return true;
    Merger merger = {network, maker};
    uint32_t *const sets = pool_alloc(&merger.pool, network->variables, sizeof *sets);
    /* Cliques are numbered from 1 here, so that 0 is none. */
    uint32_t *const clique = pool_alloc(&merger.pool, network->variables, sizeof *clique);
    bool ok = sets && clique && POOL_ARRAY(&merger.pool, merger.spans, edges) &&
              POOL_ARRAY(&merger.pool, merger.root, network->variables) &&
              POOL_ARRAY(&merger.pool, merger.map, network->variables);
    for (uint32_t c = 0; ok && c < network->cliques.count; c++)
        for (uint32_t i = 0; i < network->cliques.items[c].size; i++)
            clique[network->cliques.items[c].members[i].variable] = c + 1;
    bool any = false;
    for (uint32_t edge = 0; ok && edge < edges; edge++) {
        const uint32_t x = arc_source(network, 2 * edge);
        const uint32_t y = arc_target(network, 2 * edge);
        any |= merger.spans[edge] = clique[x] != 0 && clique[x] == clique[y] &&
                                    is_bijection(network, edge) && sets_join(sets, x, y);
    }
    ok = ok && (!any || (map_classes(&merger) && move_edges(&merger, moved)));
    intern_free(&merger.maps);
    intern_free(&merger.composed);
    pool_release(&merger.pool);
    return ok;
}
