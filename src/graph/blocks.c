#include "graph/blocks.h"

/* Hopcroft and Tarjan's depth-first search, with the path kept in `parent`. */
typedef struct Walk {
    const Graph *graph;
    Blocks *blocks;
    uint32_t *number, *low; /* from 1, in order of arrival */
    uint32_t *parent, *next_link;
    uint32_t *block;
    uint32_t *open; /* the vertices that have no block yet */
    uint32_t open_count, arrivals;
} Walk;

static void arrive(Walk *walk, uint32_t v, uint32_t parent) {
    walk->number[v] = walk->low[v] = ++walk->arrivals;
    walk->parent[v] = parent;
    walk->next_link[v] = walk->graph->first[v];
    walk->open[walk->open_count++] = v;
}

static void leave(Walk *walk, uint32_t v) {
    const uint32_t parent = walk->parent[v];
    if (parent != NONE && walk->low[v] < walk->number[parent]) {
        walk->low[parent] = MIN(walk->low[parent], walk->low[v]);
        return;
    }
    do
        walk->block[walk->open[--walk->open_count]] = walk->blocks->count;
    while (walk->open[walk->open_count] != v);
    walk->blocks->top[walk->blocks->count++] = parent;
}

static void walk_from(Walk *walk, uint32_t v) {
    for (arrive(walk, v, NONE); v != NONE;) {
        if (walk->next_link[v] == walk->graph->first[v + 1]) {
            leave(walk, v);
            v = walk->parent[v];
            continue;
        }
        const uint32_t u = walk->graph->links[walk->next_link[v]++].to;
        if (walk->number[u] != 0) {
            walk->low[v] = MIN(walk->low[v], walk->number[u]);
        } else {
            arrive(walk, u, v);
            v = u;
        }
    }
}

bool blocks_find(Blocks *blocks, Pool *pool, const Graph *graph) {
    const uint32_t n = graph->vertices;
    Pool scratch = {0};
    Walk walk = {.graph = graph, .blocks = blocks};
    *blocks = (Blocks){0};
    POOL_ARRAY(&scratch, walk.number, n);
    POOL_ARRAY(&scratch, walk.low, n);
    POOL_ARRAY(&scratch, walk.parent, n);
    POOL_ARRAY(&scratch, walk.next_link, n);
    POOL_ARRAY(&scratch, walk.block, n);
    POOL_ARRAY(&scratch, walk.open, n);
    bool ok = !scratch.failed && POOL_ARRAY(pool, blocks->top, n);
    if (ok && n > 0) {
        /* Starting at the busiest vertex tends to put the hardest block at the root. */
        uint32_t busiest = 0;
        for (uint32_t v = 0; v < n; v++)
            if (graph_degree(graph, v) > graph_degree(graph, busiest))
                busiest = v;
        walk_from(&walk, busiest);
        for (uint32_t v = 0; v < n; v++)
            if (walk.number[v] == 0)
                walk_from(&walk, v);
    }
    ok = ok && buckets_build(&blocks->members, pool, walk.block, n, blocks->count);
    pool_release(&scratch);
    return ok;
}
