#include "graph/strong.h"

typedef struct Walk {
    const Digraph *graph;
    Buckets out;
    uint32_t *label;
    uint32_t *number; /* from 1, in the order of discovery */
    uint32_t *low;    /* the least number that each vertex reaches among the unlabelled */
    uint32_t *taken;  /* how many arcs of each vertex have been followed */
    uint32_t *path, *unlabelled;
    uint32_t depth, waiting, discovered, labels;
} Walk;

static void enter(Walk *walk, uint32_t v) {
    walk->number[v] = walk->low[v] = ++walk->discovered;
    walk->path[walk->depth++] = walk->unlabelled[walk->waiting++] = v;
}

static void leave(Walk *walk, uint32_t v) {
    walk->depth--;
    if (walk->low[v] < walk->number[v]) {
        uint32_t *const above = &walk->low[walk->path[walk->depth - 1]];
        *above = MIN(*above, walk->low[v]);
        return;
    }
    walk->labels--;
    while (walk->label[v] == NONE)
        walk->label[walk->unlabelled[--walk->waiting]] = walk->labels;
}

static void explore(Walk *walk, uint32_t root) {
    for (enter(walk, root); walk->depth > 0;) {
        const uint32_t v = walk->path[walk->depth - 1];
        if (walk->taken[v] == bucket_size(&walk->out, v)) {
            leave(walk, v);
            continue;
        }
        const uint32_t w = walk->graph->to.items[bucket_items(&walk->out, v)[walk->taken[v]++]];
        if (walk->number[w] == 0)
            enter(walk, w);
        else if (walk->label[w] == NONE)
            walk->low[v] = MIN(walk->low[v], walk->number[w]);
    }
}

uint32_t *strong_components(const Digraph *graph, Pool *pool) {
    const uint32_t n = graph->vertices;
    Pool scratch = {0};
    Walk walk = {graph, .labels = n};
    const bool ok =
        !graph->failed && POOL_ARRAY(pool, walk.label, n) &&
        buckets_build(&walk.out, &scratch, graph->from.items, (uint32_t)graph->from.count, n) &&
        POOL_ARRAY(&scratch, walk.number, n) && POOL_ARRAY(&scratch, walk.low, n) &&
        POOL_ARRAY(&scratch, walk.taken, n) && POOL_ARRAY(&scratch, walk.path, n) &&
        POOL_ARRAY(&scratch, walk.unlabelled, n);
    if (ok)
        fill_none(walk.label, n);
    for (uint32_t v = 0; ok && v < n; v++)
        if (walk.number[v] == 0)
            explore(&walk, v);
    pool_release(&scratch);
    return ok ? walk.label : NULL;
}
