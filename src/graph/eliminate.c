#include "graph/eliminate.h"

#include "base/heap.h"
#include "base/intern.h"
#include "graph/blocks.h"
#include "tuning/parameters.h"

/* An edge that elimination added, in the list of one of its ends. */
typedef struct Fill {
    uint32_t to;
    uint32_t next; /* plus one */
} Fill;

typedef struct Shrinking {
    const Graph *graph;
    Elimination *result;
    VEC(Fill) fills;
    uint32_t *first_fill; /* plus one */
    uint32_t *listed;     /* the length of a vertex's lists, removed neighbours included */
    uint32_t *degree;
    bool *gone;
    Interner joined; /* pairs of vertices with long lists that are known to be adjacent */
    Heap heap;
    int64_t effort;
} Shrinking;

static bool is_adjacent(Shrinking *s, uint32_t u, uint32_t v) {
    s->effort -= s->listed[u];
    FOR_EACH_LINK (link, s->graph, u)
        if (link->to == v)
            return true;
    for (uint32_t f = s->first_fill[u]; f != 0; f = s->fills.items[f - 1].next)
        if (s->fills.items[f - 1].to == v)
            return true;
    return false;
}

static bool add_fill(Shrinking *s, uint32_t u, uint32_t v) {
    if (!VEC_PUSH(s->fills, (Fill){v, s->first_fill[u]}))
        return false;
    s->first_fill[u] = (uint32_t)s->fills.count;
    s->listed[u]++;
    s->degree[u]++;
    return true;
}

static bool join(Shrinking *s, uint32_t u, uint32_t v) {
    const uint32_t shorter = s->listed[u] < s->listed[v] ? u : v;
    if (s->listed[shorter] > parameters.elimination_scan) {
        const uint64_t pair = make_key(MIN(u, v), MAX(u, v));
        const size_t known = s->joined.entries.count;
        s->effort -= parameters.elimination_scan / 2;
        if (intern(&s->joined, &pair, sizeof pair) == NONE)
            return false;
        if (s->joined.entries.count == known)
            return true;
    }
    return is_adjacent(s, shorter, u ^ v ^ shorter) || (add_fill(s, u, v) && add_fill(s, v, u));
}

static bool close_removal(Elimination *result) {
    return VEC_PUSH(result->removals, (Removal){(uint32_t)result->vertices.count,
                                                (uint32_t)result->neighbours.count});
}

static bool remove_vertex(Shrinking *s, uint32_t v, uint32_t top) {
    Indices *const left = &s->result->neighbours;
    const size_t start = left->count;
    if (!VEC_RESERVE(*left, start + s->listed[v]) || !VEC_PUSH(s->result->vertices, v))
        return false;
    s->gone[v] = true;
    FOR_EACH_LINK (link, s->graph, v)
        if (!s->gone[link->to])
            left->items[left->count++] = link->to;
    for (uint32_t f = s->first_fill[v]; f != 0; f = s->fills.items[f - 1].next)
        if (!s->gone[s->fills.items[f - 1].to])
            left->items[left->count++] = s->fills.items[f - 1].to;
    for (size_t i = start; i < left->count; i++) {
        const uint32_t u = left->items[i];
        for (size_t j = i + 1; j < left->count; j++)
            if (!join(s, u, left->items[j]))
                return false;
        s->degree[u]--;
        if (u != top && !heap_push(&s->heap, make_key(s->degree[u], u)))
            return false;
    }
    return close_removal(s->result);
}

static bool remove_core(Shrinking *s, const uint32_t *members, uint32_t count, uint32_t top) {
    const size_t before = s->result->vertices.count;
    for (uint32_t i = 0; i < count; i++) {
        if (!s->gone[members[i]] && !VEC_PUSH(s->result->vertices, members[i]))
            return false;
        s->gone[members[i]] = true;
    }
    if (s->result->vertices.count == before)
        return true;
    return (top == NONE || VEC_PUSH(s->result->neighbours, top)) && close_removal(s->result);
}

/* The blocks below this one are gone by now, so its members' neighbours are all in it. */
static bool remove_block(Shrinking *s, const uint32_t *members, uint32_t count, uint32_t top) {
    s->heap.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t v = members[i];
        s->degree[v] = 0;
        FOR_EACH_LINK (link, s->graph, v)
            s->degree[v] += !s->gone[link->to];
        s->effort += (int64_t)parameters.elimination_effort_per_item *
                     (1 + MIN(s->degree[v], parameters.elimination_degree / 4));
        if (!heap_push(&s->heap, make_key(s->degree[v], v)))
            return false;
    }
    while (s->heap.count > 0 && s->effort > 0) {
        const uint64_t key = heap_pop(&s->heap);
        const uint32_t v = (uint32_t)key;
        if (s->gone[v] || key >> 32 != s->degree[v])
            continue;
        if (s->degree[v] > parameters.elimination_degree)
            break;
        if (!remove_vertex(s, v, top))
            return false;
    }
    return remove_core(s, members, count, top);
}

bool eliminate(Elimination *elimination, const Graph *graph) {
    Pool pool = {0};
    Blocks blocks;
    Shrinking s = {.graph = graph, .result = elimination, .effort = parameters.elimination_effort};
    *elimination = (Elimination){0};
    POOL_ARRAY(&pool, s.first_fill, graph->vertices);
    POOL_ARRAY(&pool, s.listed, graph->vertices);
    POOL_ARRAY(&pool, s.degree, graph->vertices);
    POOL_ARRAY(&pool, s.gone, graph->vertices);
    bool ok = !pool.failed && blocks_find(&blocks, &pool, graph);
    for (uint32_t v = 0; ok && v < graph->vertices; v++)
        s.listed[v] = graph_degree(graph, v);
    for (uint32_t b = 0; ok && b < blocks.count; b++)
        ok = remove_block(&s, bucket_items(&blocks.members, b), bucket_size(&blocks.members, b),
                          blocks.top[b]);
    VEC_FREE(s.fills);
    VEC_FREE(s.heap);
    intern_free(&s.joined);
    pool_release(&pool);
    return ok;
}

void elimination_free(Elimination *elimination) {
    VEC_FREE(elimination->removals);
    VEC_FREE(elimination->vertices);
    VEC_FREE(elimination->neighbours);
}
