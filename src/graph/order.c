#include "graph/order.h"

#include "base/heap.h"
#include "graph/sets.h"

/* Both orders are filled from the end with a vertex of least degree. For minimum width (Freuder,
 * 1982), degrees count only the vertices that are not yet placed. */
bool order_vertices(const Graph *graph, OrderKind kind, uint32_t *order) {
    uint32_t *const degree = calloc((size_t)graph->vertices + 1, sizeof *degree);
    Heap heap = {0};
    bool ok = degree != NULL;
    for (uint32_t v = 0; ok && v < graph->vertices; v++) {
        degree[v] = graph_degree(graph, v);
        ok = heap_push(&heap, make_key(degree[v], ~v));
    }
    for (uint32_t left = graph->vertices; ok && left > 0;) {
        const uint32_t v = ~(uint32_t)heap_pop(&heap);
        if (degree[v] == NONE)
            continue;
        degree[v] = NONE;
        order[--left] = v;
        FOR_EACH_LINK (link, graph, v)
            if (kind == ORDER_MIN_WIDTH && degree[link->to] != NONE)
                ok = ok && heap_push(&heap, make_key(--degree[link->to], ~link->to));
    }
    VEC_FREE(heap);
    free(degree);
    return ok;
}

bool order_cutset(const Graph *graph, const uint32_t *order, bool *cutset, uint32_t *size) {
    uint32_t *const sets = calloc((size_t)graph->vertices + 1, sizeof *sets);
    if (!sets)
        return false;
    memset(cutset, true, graph->vertices);
    for (*size = graph->vertices; *size > 0; --*size) {
        const uint32_t v = order[*size - 1];
        bool acyclic = true;
        FOR_EACH_LINK (link, graph, v)
            acyclic &= cutset[link->to] || sets_join(sets, v, link->to);
        if (!acyclic)
            break;
        cutset[v] = false;
    }
    free(sets);
    return true;
}
