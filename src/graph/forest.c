#include "graph/forest.h"

/* A vertex in breadth-first order, where the children of a vertex lie side by side. Only the walk
 * that builds this order jumps about in memory; the depth-first one is then worked out from it. */
typedef struct Visit {
    uint32_t vertex, parent, arc;
    uint32_t size; /* of the subtree */
} Visit;

/* The arcs out of each vertex, linked in a ring. Walking by arcs and not by vertices stays in the
 * cache whenever edges that meet were written near each other, whatever the variables' numbers. */
typedef struct Rings {
    uint32_t *last; /* for each vertex: an arc plus one, or 0 */
    uint32_t *next; /* for each arc */
} Rings;

static void link_rings(const Graph *graph, const bool *cutset, Rings *rings) {
    enum { AHEAD = 32 };
    const uint32_t *const source = graph->source;
    const uint32_t arcs = 2 * graph->edges;
    for (uint32_t arc = 0; arc < arcs; arc++) {
        __builtin_prefetch(&rings->last[source[MIN(arc + AHEAD, arcs - 1)]]);
        if (cutset && (cutset[source[arc]] || cutset[source[arc ^ 1]]))
            continue;
        uint32_t *const last = &rings->last[source[arc]];
        const uint32_t before = *last == 0 ? arc : *last - 1;
        rings->next[arc] = *last == 0 ? arc : rings->next[before];
        rings->next[before] = arc;
        *last = arc + 1;
    }
}

/* Returns the number of visits, or NONE on meeting a cycle. */
static uint32_t visit_all(const Graph *graph, const bool *cutset, const Rings *rings, Visit *visits,
                          Word *seen) {
    uint32_t tail = 0;
    for (uint32_t root = 0, head = 0; root < graph->vertices; root++) {
        if (bit_test(seen, root) || (cutset && cutset[root]))
            continue;
        bit_set(seen, root);
        for (visits[tail++] = (Visit){root, NONE, NONE, 1}; head < tail; head++) {
            /* A root takes its whole ring, and any other vertex all but the way back. */
            const bool is_root = visits[head].parent == NONE;
            const uint32_t end = is_root ? rings->last[root] - 1 : visits[head].arc ^ 1;
            for (uint32_t arc = end; arc != NONE && (is_root || rings->next[arc] != end);) {
                arc = rings->next[arc];
                const uint32_t v = graph->source[arc ^ 1];
                if (bit_test(seen, v))
                    return NONE;
                bit_set(seen, v);
                visits[tail++] = (Visit){v, head, arc, 1};
                if (arc == end)
                    break;
            }
        }
    }
    return tail;
}

/* Gives a visit its place, and leaves the position in its size, for its children to find. */
static uint32_t put(Forest *forest, Visit *visit, uint32_t parent, uint32_t position) {
    const uint32_t end = position + visit->size;
    forest->place[position] = (Place){visit->vertex, parent, visit->arc, end};
    visit->size = position;
    return end;
}

static void put_all(Forest *forest, Visit *visits) {
    for (uint32_t i = forest->count; i-- > 0;)
        if (visits[i].parent != NONE)
            visits[visits[i].parent].size += visits[i].size;
    for (uint32_t i = 0; i < forest->count;) {
        Visit *largest = &visits[i++];
        if (largest->parent == NONE) {
            (void)put(forest, largest, NONE, i - 1);
            continue;
        }
        /* As in the paper: one pass of pairwise swaps, which carries the largest to the end. */
        const uint32_t parent = visits[largest->parent].size;
        uint32_t position = parent + 1;
        for (; i < forest->count && visits[i].parent == largest->parent; i++) {
            Visit *smaller = &visits[i];
            if (smaller->size >= largest->size) {
                smaller = largest;
                largest = &visits[i];
            }
            position = put(forest, smaller, parent, position);
        }
        (void)put(forest, largest, parent, position);
    }
}

bool forest_order(Forest *forest, Pool *pool, const Graph *graph, const bool *cutset) {
    *forest = (Forest){0};
    if (!cutset && graph->edges > 0 && graph->edges >= graph->vertices)
        return true;
    Pool scratch = {0};
    Visit *const visits = pool_alloc(&scratch, graph->vertices, sizeof *visits);
    Word *const seen = pool_alloc(&scratch, words_for(graph->vertices), sizeof *seen);
    Rings rings;
    POOL_ARRAY(&scratch, rings.last, graph->vertices);
    POOL_ARRAY(&scratch, rings.next, 2 * (size_t)graph->edges);
    bool ok = !scratch.failed;
    if (ok)
        link_rings(graph, cutset, &rings);
    const uint32_t count = ok ? visit_all(graph, cutset, &rings, visits, seen) : NONE;
    if (count != NONE) {
        ok = POOL_ARRAY(pool, forest->place, count) != NULL;
        forest->count = count;
        if (ok)
            put_all(forest, visits);
    }
    pool_release(&scratch);
    return ok;
}
