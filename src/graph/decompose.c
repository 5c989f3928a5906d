#include "graph/decompose.h"

#include "graph/eliminate.h"

/* Puts a removal, whose neighbours have their clusters, in a new cluster or in the deepest of
 * theirs. That one's bag holds them all, as they form a clique. */
static bool place(Decomposition *decomposition, Pool *pool, const Elimination *elimination,
                  size_t r, uint32_t largest_separator) {
    const Removal end = elimination->removals.items[r];
    const Removal start = r > 0 ? elimination->removals.items[r - 1] : (Removal){0};
    const uint32_t size = end.neighbours_end - start.neighbours_end;
    const uint32_t *const neighbours =
        size > 0 ? elimination->neighbours.items + start.neighbours_end : NULL;
    uint32_t home = size > 0 ? 0 : NONE;
    for (uint32_t i = 0; i < size; i++)
        home = MAX(home, decomposition->owner[neighbours[i]]);
    if (home == NONE ||
        (size <= largest_separator && size < decomposition->cluster[home].bag_size)) {
        const uint32_t *const separator = pool_copy(pool, neighbours, size, sizeof *neighbours);
        if (!separator)
            return false;
        decomposition->cluster[decomposition->count] = (Cluster){home, separator, size, size};
        home = decomposition->count++;
    }
    for (uint32_t i = start.vertices_end; i < end.vertices_end; i++) {
        decomposition->owner[elimination->vertices.items[i]] = home;
        decomposition->width = MAX(decomposition->width, decomposition->cluster[home].bag_size);
        decomposition->cluster[home].bag_size++;
    }
    return true;
}

bool decompose(Decomposition *decomposition, Pool *pool, const Graph *graph,
               uint32_t largest_separator) {
    Elimination elimination;
    *decomposition = (Decomposition){0};
    bool ok = eliminate(&elimination, graph) &&
              POOL_ARRAY(pool, decomposition->cluster, elimination.removals.count) &&
              POOL_ARRAY(pool, decomposition->owner, graph->vertices);
    for (size_t r = elimination.removals.count; ok && r-- > 0;)
        ok = place(decomposition, pool, &elimination, r, largest_separator);
    elimination_free(&elimination);
    return ok;
}

bool decompose_trivially(Decomposition *decomposition, Pool *pool, uint32_t vertices) {
    *decomposition = (Decomposition){.count = 1, .width = vertices - 1};
    if (!POOL_ARRAY(pool, decomposition->cluster, 1) ||
        !POOL_ARRAY(pool, decomposition->owner, vertices))
        return false;
    decomposition->cluster[0] = (Cluster){.parent = NONE, .bag_size = vertices};
    return true;
}
