#include "graph/structure.h"

#include "graph/cutset.h"

float approximate_log(uint32_t count) {
    const uint32_t whole = word_last(count | 1);
    return count < 2 ? 0 : (float)(whole - 1) + (float)count / (float)((uint64_t)1 << whole);
}

float structure_cost(const Network *network, uint32_t x) {
    return approximate_log(network_is_bounded(network, x)
                               ? (uint32_t)MIN(range_size(network->bounds[x]), INT32_MAX)
                               : network_live_count(network, x));
}

static bool list_mentions(Structure *structure, Pool *pool, const Network *network) {
    Indices variables = {0};
    Indices primitives = {0};
    uint32_t *const latest = calloc((size_t)network->variables + 1, sizeof *latest);
    bool ok = latest != NULL;
    for (uint32_t p = 0; ok && p < network->primitives.count; p++)
        FOR_EACH_VARIABLE(x, &network->primitives.items[p]) {
            ok = ok && (latest[x] == p + 1 || (VEC_PUSH(variables, x) && VEC_PUSH(primitives, p)));
            latest[x] = p + 1;
        }
    ok = ok && buckets_build(&structure->mentions, pool, variables.items, (uint32_t)variables.count,
                             network->variables);
    for (size_t i = 0; ok && i < primitives.count; i++)
        structure->mentions.item[i] = primitives.items[structure->mentions.item[i]];
    free(latest);
    VEC_FREE(variables);
    VEC_FREE(primitives);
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

static bool is_too_dense(const Network *network) {
    enum { SPARE_PAIRS = 1 << 20, PAIRS_PER_PLACE = 32 };
    int64_t spare = SPARE_PAIRS;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const int64_t places = primitive_places(&network->primitives.items[p]);
        spare += places * (PAIRS_PER_PLACE - places);
    }
    return spare < 0;
}

/* Adds the edges from x to the neighbours above it. */
static bool add_neighbours(const Structure *structure, const Network *network, uint32_t x,
                           uint32_t *seen, Indices *ends) {
    bool ok = true;
    FOR_EACH_LINK (link, &structure->graph, x) {
        ok = ok && (link->to < x || seen[link->to] == x + 1 ||
                    (VEC_PUSH(*ends, x) && VEC_PUSH(*ends, link->to)));
        seen[link->to] = x + 1;
    }
    for (uint32_t i = 0; i < bucket_size(&structure->mentions, x); i++)
        FOR_EACH_VARIABLE(y, &network->primitives.items[bucket_items(&structure->mentions, x)[i]]) {
            ok = ok && (y <= x || seen[y] == x + 1 || (VEC_PUSH(*ends, x) && VEC_PUSH(*ends, y)));
            seen[y] = x + 1;
        }
    return ok;
}

bool structure_primal(const Structure *structure, Pool *pool, const Network *network,
                      Graph *primal) {
    *primal = network_is_binary(network) ? structure->graph : (Graph){0};
    if (network_is_binary(network) || is_too_dense(network))
        return true;
    Indices ends = {0};
    uint32_t *const seen = calloc((size_t)network->variables + 1, sizeof *seen);
    bool ok = seen != NULL;
    for (uint32_t x = 0; ok && x < network->variables; x++)
        ok = add_neighbours(structure, network, x, seen, &ends);
    *primal = (Graph){network->variables, (uint32_t)(ends.count / 2),
                      pool_copy(pool, ends.items, ends.count, sizeof(uint32_t))};
    free(seen);
    VEC_FREE(ends);
    return ok && primal->source && graph_link(primal, pool);
}
