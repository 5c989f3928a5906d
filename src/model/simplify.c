#include "model/simplify.h"

enum { PREFETCH_EDGES = 32 };

/* The arc of an edge that starts at its lower variable. */
static uint32_t rising_arc(const Network *network, uint32_t edge) {
    return 2 * edge + (arc_source(network, 2 * edge) > arc_target(network, 2 * edge));
}

typedef struct Folder {
    Network *network;
    RelationMaker *maker;
    Interner folded;
    VEC(uint64_t) arcs; /* out of one variable, with their targets in the high halves */
    VEC(Oriented) parts;
} Folder;

/* Folds parallel arcs into the first. Pairs that had the same relations share the result. */
static bool fold(Folder *folder, const uint64_t *arcs, size_t count) {
    Network *const network = folder->network;
    const uint32_t kept = (uint32_t)arcs[0];
    folder->parts.count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t arc = (uint32_t)arcs[i];
        const Oriented part = {arc_relation(network, arc), (kept ^ arc) & 1};
        const bool repeats =
            i > 0 && part.relation == folder->parts.items[0].relation && !part.turned;
        if (!repeats && !VEC_PUSH(folder->parts, part))
            return false;
        network->relation.items[arc / 2] = i == 0 ? part.relation : NULL;
    }
    if (folder->parts.count < 2)
        return true;
    Interned *const entry =
        intern_entry(&folder->folded, folder->parts.items, folder->parts.count * sizeof(Oriented));
    if (entry && !entry->value)
        entry->value =
            relation_new_intersection(folder->maker, folder->parts.items, folder->parts.count);
    network->relation.items[kept / 2] = entry ? entry->value : NULL;
    return arc_relation(network, kept) != NULL;
}

static bool fold_arcs(Folder *folder) {
    const uint64_t *const arcs = folder->arcs.items;
    sort_keys(folder->arcs.items, folder->arcs.count);
    for (size_t first = 0, end = 1; first < folder->arcs.count; first = end++) {
        while (end < folder->arcs.count && key_high(arcs[end]) == key_high(arcs[first]))
            end++;
        if (end > first + 1 && !fold(folder, arcs + first, end - first))
            return false;
    }
    return true;
}

static bool merge_parallel_edges(Network *network, RelationMaker *maker, Pool *pool) {
    /* The edges are listed by their lower variable, and a crowded list may repeat a pair. `seen`
     * has the lower variable that each was last met with. Entries are numbers plus one. */
    uint32_t *const first = pool_alloc(pool, network->variables, sizeof *first);
    uint32_t *const next = pool_alloc(pool, network_edges(network), sizeof *next);
    uint32_t *const seen = pool_alloc(pool, network->variables, sizeof *seen);
    Word *const crowded = pool_alloc(pool, words_for(network->variables), sizeof *crowded);
    if (pool->failed)
        return false;
    for (uint32_t edge = network_edges(network); edge-- > 0;) {
        const uint32_t x = arc_source(network, rising_arc(network, edge));
        __builtin_prefetch(
            &first[arc_source(network, rising_arc(network, edge - MIN(edge, PREFETCH_EDGES)))]);
        if (first[x] != 0 &&
            (next[first[x] - 1] != 0 || arc_target(network, rising_arc(network, first[x] - 1)) ==
                                            arc_target(network, rising_arc(network, edge))))
            bit_set(crowded, x);
        next[edge] = first[x];
        first[x] = edge + 1;
    }
    Folder folder = {network, maker};
    bool ok = true;
    for (uint32_t x = 0; ok && x < network->variables; x++) {
        if (!bit_test(crowded, x))
            continue;
        bool repeats = false;
        folder.arcs.count = 0;
        for (uint32_t item = first[x]; ok && item != 0; item = next[item - 1]) {
            const uint32_t arc = rising_arc(network, item - 1);
            const uint32_t y = arc_target(network, arc);
            repeats |= seen[y] == x + 1;
            seen[y] = x + 1;
            ok = VEC_PUSH(folder.arcs, make_key(y, arc));
        }
        ok = ok && (!repeats || fold_arcs(&folder));
    }
    intern_free(&folder.folded);
    VEC_FREE(folder.arcs);
    VEC_FREE(folder.parts);
    return ok;
}

static bool allows_all_live(const Network *network, uint32_t arc, Word *scratch) {
    const uint32_t x = arc_source(network, arc);
    const uint32_t y = arc_target(network, arc);
    FOR_EACH_LIVE (a, network, x)
        if (!bits_within(network_live(network, y), arc_row(network, arc, a, scratch),
                         network_words(network, y)))
            return false;
    return true;
}

/* Most variables keep all their values; knowing which spares a look at their words. */
static bool drop_idle_edges(Network *network, Pool *pool) {
    Word *const scratch = pool_alloc(pool, network->widest, sizeof *scratch);
    Word *const reduced = pool_alloc(pool, words_for(network->variables), sizeof *reduced);
    if (pool->failed)
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        if (network_live_count(network, x) < network_size(network, x))
            bit_set(reduced, x);
    size_t kept = 0;
    for (uint32_t arc = 0; arc < network->source.count; arc += 2) {
        const Relation *const relation = arc_relation(network, arc);
        const uint32_t x = arc_source(network, arc);
        const uint32_t y = arc_target(network, arc);
        if (!relation || relation->most_conflicts[0] == 0)
            continue;
        const bool surely_binds =
            (relation->kind == RELATION_FUNCTION && relation->size[1] > 1) ||
            (relation->kind == RELATION_ROWS && !bit_test(reduced, x) && !bit_test(reduced, y));
        if (!surely_binds && allows_all_live(network, arc, scratch))
            continue;
        network->source.items[2 * kept] = x;
        network->source.items[2 * kept + 1] = y;
        network->relation.items[kept++] = relation;
    }
    network->relation.count = kept;
    network->source.count = 2 * kept;
    return true;
}

bool network_simplify(Network *network, RelationMaker *maker) {
    Pool pool = {0};
    const bool ok = merge_parallel_edges(network, maker, &pool) && drop_idle_edges(network, &pool);
    pool_release(&pool);
    return ok;
}
