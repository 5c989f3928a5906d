#include "graph/structure.h"

#include "graph/cutset.h"

float approximate_log(uint32_t count) {
    const uint32_t whole = word_last(count | 1);
    return count < 2 ? 0 : (float)(whole - 1) + (float)count / (float)((uint64_t)1 << whole);
}

/* A variable multiplies the assignments of the cutset by its number of values. */
static bool find_cutset(Structure *structure, Pool *pool, const Network *network) {
    float *const cost = malloc(network->variables * sizeof *cost);
    if (!cost)
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        cost[x] = approximate_log(network_live_count(network, x));
    const bool ok = cutset_find(&structure->graph, cost, structure->in_cutset) &&
                    POOL_ARRAY(pool, structure->cutset, network->variables);
    free(cost);
    for (uint32_t x = 0; ok && x < network->variables; x++)
        if (structure->in_cutset[x])
            structure->cutset[structure->cutset_size++] = x;
    return ok;
}

bool structure_find(Structure *structure, Pool *pool, const Network *network, bool link_forest) {
    Graph *const graph = &structure->graph;
    *structure = (Structure){.graph = {.vertices = network->variables,
                                       .edges = network_edges(network),
                                       .source = network->source.items}};
    if (!POOL_ARRAY(pool, structure->in_cutset, network->variables) ||
        !forest_order(&structure->forest, pool, graph, NULL))
        return false;
    if (structure->forest.place)
        return !link_forest || graph_link(graph, pool);
    return graph_link(graph, pool) && find_cutset(structure, pool, network) &&
           forest_order(&structure->forest, pool, graph, structure->in_cutset);
}
