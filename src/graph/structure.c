#include "graph/structure.h"

#include "graph/cutset.h"
#include "graph/hypergraph.h"

float approximate_log(uint64_t count) {
    const uint32_t whole = word_last(count | 1);
    return count < 2 ? 0 : (float)(whole - 1) + (float)count / (float)((uint64_t)1 << whole);
}

float structure_cost(const Network *network, uint32_t x) {
    return approximate_log(network_is_bounded(network, x) ? range_size(network->bounds[x])
                                                          : network_live_count(network, x));
}

static bool list_mentions(Structure *structure, Pool *pool, const Network *network) {
    Hypergraph hypergraph = hypergraph_new(network->variables);
    hypergraph_add_primitives(&hypergraph, &network->primitives);
    const bool ok = hypergraph_link(&hypergraph, pool);
    structure->mentions = hypergraph.incidence;
    hypergraph_free(&hypergraph);
    return ok;
}

static bool must_be_searched(const Structure *structure, const Network *network, uint32_t x) {
    return structure->mentions.first &&
           (bucket_size(&structure->mentions, x) > 0 || network_is_bounded(network, x));
}

/* A variable multiplies the assignments of the cutset by its number of values. */
static bool find_cutset(Structure *structure, Pool *pool, const Network *network) {
    float *const cost = malloc(((size_t)network->variables + 1) * sizeof *cost);
    if (!cost)
        return false;
    bool has_choice = false;
    for (uint32_t x = 0; x < network->variables; x++) {
        cost[x] = must_be_searched(structure, network, x) ? 0 : structure_cost(network, x);
        has_choice |=
            !must_be_searched(structure, network, x) && graph_degree(&structure->graph, x) > 1;
    }
    const bool ok = (!has_choice || cutset_find(&structure->graph, cost, structure->in_cutset)) &&
                    POOL_ARRAY(pool, structure->cutset, network->variables);
    free(cost);
    for (uint32_t x = 0; ok && x < network->variables; x++) {
        structure->in_cutset[x] |= must_be_searched(structure, network, x);
        if (structure->in_cutset[x])
            structure->cutset[structure->cutset_size++] = x;
    }
    return ok;
}

bool structure_find(Structure *structure, Pool *pool, const Network *network, bool link_forest) {
    Graph *const graph = &structure->graph;
    *structure = (Structure){.graph = {.vertices = network->variables,
                                       .edges = network_edges(network),
                                       .source = network->source.items}};
    if (!POOL_ARRAY(pool, structure->in_cutset, network->variables) ||
        !(network_is_binary(network) ? forest_order(&structure->forest, pool, graph, NULL)
                                     : list_mentions(structure, pool, network)))
        return false;
    if (structure->forest.place)
        return !link_forest || graph_link(graph, pool);
    return graph_link(graph, pool) && find_cutset(structure, pool, network) &&
           forest_order(&structure->forest, pool, graph, structure->in_cutset);
}

bool structure_primal(const Structure *structure, Pool *pool, const Network *network,
                      Graph *primal) {
    *primal = structure->graph;
    if (network_is_binary(network))
        return true;
    Hypergraph hypergraph = hypergraph_new(network->variables);
    hypergraph_add_edges(&hypergraph, network);
    hypergraph_add_primitives(&hypergraph, &network->primitives);
    const bool ok =
        hypergraph_link(&hypergraph, pool) && hypergraph_primal(&hypergraph, pool, primal);
    hypergraph_free(&hypergraph);
    return ok;
}
