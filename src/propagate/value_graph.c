#include "propagate/value_graph.h"

#include "tuning/parameters.h"

/* Whether the members have the same keys, in order, so that an index can serve as the value. */
static bool is_uniform(const Network *network, const Clique *clique) {
    const int64_t *const key = clique->members[0].key;
    for (uint32_t i = 1; i < clique->size; i++)
        if (clique->members[i].key != key)
            return false;
    for (uint32_t a = 1; a < network_size(network, clique->members[0].variable); a++)
        if (key[a] <= key[a - 1])
            return false;
    return true;
}

static bool number_values(Pool *pool, const Network *network, const Clique *clique,
                          Vertex *vertices, uint32_t *count) {
    Interner values = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < clique->size; i++) {
        const Member member = clique->members[i];
        uint32_t *const value =
            pool_alloc(pool, network_size(network, member.variable), sizeof *value);
        vertices[i].value = value;
        ok = value != NULL;
        FOR_EACH_LIVE (a, network, member.variable)
            ok = ok && (value[a] = intern(&values, &member.key[a], sizeof *member.key)) != NONE;
    }
    *count = (uint32_t)values.entries.count;
    intern_free(&values);
    return ok;
}

/* Once the effort is spent, a value graph is taken to be incomplete, which is safe. */
static bool is_complete(const Graph *constraints, const Clique *clique, uint32_t *mark,
                        uint32_t stamp, int64_t *effort) {
    uint64_t links = 0;
    for (uint32_t i = 0; i < clique->size; i++)
        *effort -= graph_degree(constraints, clique->members[i].variable);
    if (*effort < 0)
        return false;
    for (uint32_t i = 0; i < clique->size; i++)
        mark[clique->members[i].variable] = stamp;
    for (uint32_t i = 0; i < clique->size; i++)
        FOR_EACH_LINK (link, constraints, clique->members[i].variable)
            links += mark[link->to] == stamp;
    return links == (uint64_t)clique->size * (clique->size - 1);
}

/* A clique that would take too much memory is left to its edges. */
bool value_graphs_build(ValueGraphs *graphs, Pool *pool, const Network *network,
                        const Graph *constraints, const Cliques *cliques) {
    size_t members = 0;
    for (size_t c = 0; c < cliques->count; c++)
        members += cliques->items[c].size;
    *graphs = (ValueGraphs){0};
    if (members == 0)
        return true;
    uint32_t *const variable = pool_alloc(pool, members, sizeof *variable);
    uint32_t *const mark = pool_alloc(pool, network->variables, sizeof *mark);
    if (!variable || !mark || !POOL_ARRAY(pool, graphs->graph, cliques->count) ||
        !POOL_ARRAY(pool, graphs->vertex, members))
        return false;
    uint64_t cells = 0;
    int64_t effort = (int64_t)parameters.clique_check_per_edge * constraints->edges;
    for (const Clique *clique = cliques->items; clique < cliques->items + cliques->count;
         clique++) {
        const bool uniform = is_uniform(network, clique);
        ValueGraph graph = {graphs->vertices, clique->size,
                            network_size(network, clique->members[0].variable), false};
        uint64_t own_cells = 0;
        for (uint32_t i = 0; i < clique->size; i++) {
            variable[graph.first + i] = clique->members[i].variable;
            graphs->vertex[graph.first + i] =
                (Vertex){clique->members[i].variable, graphs->count, NULL};
            own_cells += uniform ? 0 : network_size(network, clique->members[i].variable);
        }
        if (cells + own_cells > parameters.optional_cells)
            continue;
        cells += own_cells;
        if (!uniform &&
            !number_values(pool, network, clique, graphs->vertex + graph.first, &graph.values))
            return false;
        if ((uint64_t)graph.vertices * words_for(graph.values) > parameters.optional_words)
            continue;
        graph.complete = is_complete(constraints, clique, mark,
                                     (uint32_t)(clique - cliques->items) + 1, &effort);
        graphs->graph[graphs->count++] = graph;
        graphs->vertices += graph.vertices;
    }
    return buckets_build(&graphs->by_variable, pool, variable, graphs->vertices,
                         network->variables);
}
