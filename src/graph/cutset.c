#include "graph/cutset.h"

#include "base/heap.h"
#include "graph/sets.h"

/* The graph as it shrinks. Bypassing a vertex splices its two edges into one, so an arc's far end
 * and reverse can change, and edges can come to be parallel. */
typedef struct Shrinking {
    const Graph *graph;
    const float *cost;
    uint32_t *far, *reverse; /* of each arc */
    uint32_t *degree;
    bool *gone, *pending;
    uint32_t *reducible; /* a stack of the pending vertices, whose degree is 2 or less */
    uint32_t reducible_count;
    uint32_t *chosen;
    uint32_t chosen_count;
} Shrinking;

static void note_degree(Shrinking *s, uint32_t v) {
    if (s->degree[v] <= 2 && !s->pending[v]) {
        s->pending[v] = true;
        s->reducible[s->reducible_count++] = v;
    }
}

static void drop(Shrinking *s, uint32_t v) {
    s->gone[v] = true;
    FOR_EACH_LINK (link, s->graph, v) {
        const uint32_t u = s->far[link->arc];
        if (!s->gone[u]) {
            s->degree[u]--;
            note_degree(s, u);
        }
    }
}

static void choose(Shrinking *s, uint32_t v) {
    s->chosen[s->chosen_count++] = v;
    drop(s, v);
}

/* Every cycle through a vertex of degree 2 passes both its neighbours, so the vertex is not needed
 * unless it is cheaper than they are. */
static void bypass(Shrinking *s, uint32_t v) {
    uint32_t arc[2] = {0};
    uint32_t found = 0;
    FOR_EACH_LINK (link, s->graph, v)
        if (!s->gone[s->far[link->arc]])
            arc[found++ % 2] = link->arc;
    const uint32_t u = s->far[arc[0]];
    const uint32_t w = s->far[arc[1]];
    if (s->cost[v] < MIN(s->cost[u], s->cost[w]))
        return;
    if (u == w) {
        choose(s, u);
        return;
    }
    s->gone[v] = true;
    for (uint32_t i = 0; i < 2; i++) {
        s->far[s->reverse[arc[i]]] = s->far[arc[i ^ 1]];
        s->reverse[s->reverse[arc[i]]] = s->reverse[arc[i ^ 1]];
    }
}

static void reduce(Shrinking *s) {
    while (s->reducible_count > 0) {
        const uint32_t v = s->reducible[--s->reducible_count];
        s->pending[v] = false;
        if (s->gone[v])
            continue;
        if (s->degree[v] < 2)
            drop(s, v);
        else
            bypass(s, v);
    }
}

/* Cost for each cycle broken. It only rises, so a stale entry is found when it is popped. */
static uint64_t priority(const Shrinking *s, uint32_t v) {
    return make_key(float_key(s->cost[v] / (float)(s->degree[v] - 1)), v);
}

static bool choose_greedily(Shrinking *s) {
    Heap heap = {0};
    bool ok = true;
    reduce(s);
    for (uint32_t v = 0; ok && v < s->graph->vertices; v++)
        ok = s->gone[v] || heap_push(&heap, priority(s, v));
    while (ok && heap.count > 0) {
        const uint64_t key = heap_pop(&heap);
        const uint32_t v = (uint32_t)key;
        if (s->gone[v])
            continue;
        if (key != priority(s, v)) {
            ok = heap_push(&heap, priority(s, v));
        } else {
            choose(s, v);
            reduce(s);
        }
    }
    VEC_FREE(heap);
    return ok;
}

static void join_neighbours(const Graph *graph, const bool *cutset, uint32_t *sets, uint32_t v) {
    FOR_EACH_LINK (link, graph, v)
        if (!cutset[link->to])
            (void)sets_join(sets, v, link->to);
}

/* Returns to the forest, latest first, each member whose neighbours lie in different trees. */
static void spare_redundant(const Shrinking *s, bool *cutset, uint32_t *sets, uint32_t *met_by) {
    for (uint32_t i = 0; i < s->chosen_count; i++)
        cutset[s->chosen[i]] = true;
    for (uint32_t v = 0; v < s->graph->vertices; v++)
        if (!cutset[v])
            join_neighbours(s->graph, cutset, sets, v);
    for (uint32_t i = s->chosen_count; i > 0; i--) {
        const uint32_t v = s->chosen[i - 1];
        bool closes_cycle = false;
        FOR_EACH_LINK (link, s->graph, v) {
            if (cutset[link->to])
                continue;
            uint32_t *const met = &met_by[sets_find(sets, link->to)];
            closes_cycle = *met == i;
            if (closes_cycle)
                break;
            *met = i;
        }
        cutset[v] = closes_cycle;
        if (!closes_cycle)
            join_neighbours(s->graph, cutset, sets, v);
    }
}

bool cutset_find(const Graph *graph, const float *cost, bool *cutset) {
    const uint32_t n = graph->vertices;
    Pool pool = {0};
    Shrinking s = {.graph = graph, .cost = cost};
    POOL_ARRAY(&pool, s.far, 2 * (size_t)graph->edges);
    POOL_ARRAY(&pool, s.reverse, 2 * (size_t)graph->edges);
    POOL_ARRAY(&pool, s.degree, n);
    POOL_ARRAY(&pool, s.gone, n);
    POOL_ARRAY(&pool, s.pending, n);
    POOL_ARRAY(&pool, s.reducible, n);
    POOL_ARRAY(&pool, s.chosen, n);
    uint32_t *const sets = pool_alloc(&pool, n, sizeof *sets);
    uint32_t *const met_by = pool_alloc(&pool, n, sizeof *met_by);
    bool ok = !pool.failed;
    for (uint32_t v = 0; ok && v < n; v++) {
        FOR_EACH_LINK (link, graph, v) {
            s.far[link->arc] = link->to;
            s.reverse[link->arc] = link->arc ^ 1;
        }
        s.degree[v] = graph_degree(graph, v);
        note_degree(&s, v);
    }
    ok = ok && choose_greedily(&s);
    if (ok)
        spare_redundant(&s, cutset, sets, met_by);
    pool_release(&pool);
    return ok;
}
