#include "graph/graph.h"

#include <stdlib.h>

bool graph_link(Graph *graph, Pool *pool) {
    const uint32_t vertices = graph->vertices;
    const uint32_t edges = graph->edges;
    const uint32_t *const source = graph->source;
    if (graph->links)
        return true;
    if (!POOL_ARRAY(pool, graph->first, (size_t)vertices + 1) ||
        !POOL_ARRAY(pool, graph->links, 2 * (size_t)edges))
        return false;
    for (uint32_t arc = 0; arc < 2 * edges; arc++)
        graph->first[source[arc]]++;
    for (uint32_t v = 0; v < vertices; v++)
        graph->first[v + 1] += graph->first[v];
    for (uint32_t arc = 2 * edges; arc-- > 0;)
        graph->links[--graph->first[source[arc]]] = (Link){source[arc ^ 1], arc};
    return true;
}

bool graph_components(const Graph *graph, uint32_t *label, uint32_t *count) {
    const uint32_t unseen = NONE - 1;
    uint32_t *const queue = malloc(((size_t)graph->vertices + 1) * sizeof *queue);
    if (!queue)
        return false;
    for (uint32_t v = 0; v < graph->vertices; v++)
        label[v] = label[v] == NONE ? NONE : unseen;
    *count = 0;
    for (uint32_t root = 0; root < graph->vertices; root++) {
        if (label[root] != unseen)
            continue;
        label[root] = (*count)++;
        queue[0] = root;
        for (uint32_t head = 0, tail = 1; head < tail; head++)
            FOR_EACH_LINK (link, graph, queue[head])
                if (label[link->to] == unseen) {
                    label[link->to] = label[root];
                    queue[tail++] = link->to;
                }
    }
    free(queue);
    return true;
}
