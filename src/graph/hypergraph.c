#include "graph/hypergraph.h"

#include "tuning/parameters.h"

Hypergraph hypergraph_new(uint32_t vertices) {
    uint32_t *const latest = calloc((size_t)vertices + 1, sizeof *latest);
    return (Hypergraph){vertices, .latest = latest, .failed = !latest};
}

void hypergraph_free(Hypergraph *hypergraph) {
    VEC_FREE(hypergraph->members);
    VEC_FREE(hypergraph->ends);
    free(hypergraph->latest);
}

void hypergraph_add_primitives(Hypergraph *hypergraph, const Primitives *primitives) {
    for (size_t p = 0; p < primitives->count; p++) {
        FOR_EACH_VARIABLE (x, &primitives->items[p])
            hyperedge_add(hypergraph, x);
        hyperedge_close(hypergraph);
    }
}

void hypergraph_add_edges(Hypergraph *hypergraph, const Network *network) {
    for (uint32_t arc = 0; arc < network->source.count; arc += 2) {
        hyperedge_add(hypergraph, arc_source(network, arc));
        hyperedge_add(hypergraph, arc_target(network, arc));
        hyperedge_close(hypergraph);
    }
}

bool hypergraph_link(Hypergraph *hypergraph, Pool *pool) {
    Buckets *const incidence = &hypergraph->incidence;
    if (hypergraph->failed ||
        !POOL_ARRAY(pool, incidence->first, (size_t)hypergraph->vertices + 1) ||
        !POOL_ARRAY(pool, incidence->item, hypergraph->members.count))
        return false;
    for (size_t i = 0; i < hypergraph->members.count; i++)
        incidence->first[hypergraph->members.items[i]]++;
    for (uint32_t v = 0; v < hypergraph->vertices; v++)
        incidence->first[v + 1] += incidence->first[v];
    for (uint32_t e = hyperedge_count(hypergraph); e-- > 0;)
        FOR_EACH_MEMBER (v, hypergraph, e)
            incidence->item[--incidence->first[v]] = e;
    return true;
}

static bool is_too_dense(const Hypergraph *hypergraph) {
    int64_t spare = parameters.primal_pairs;
    for (uint32_t e = 0; e < hyperedge_count(hypergraph); e++)
        spare += (int64_t)hyperedge_size(hypergraph, e) *
                 (parameters.primal_pairs_per_member - (int64_t)hyperedge_size(hypergraph, e));
    return spare < 0;
}

bool hypergraph_primal(const Hypergraph *hypergraph, Pool *pool, Graph *primal) {
    *primal = (Graph){0};
    if (is_too_dense(hypergraph))
        return true;
    Indices ends = {0};
    uint32_t *const seen = calloc((size_t)hypergraph->vertices + 1, sizeof *seen);
    bool ok = seen != NULL;
    for (uint32_t u = 0; ok && u < hypergraph->vertices; u++)
        for (uint32_t i = 0; i < bucket_size(&hypergraph->incidence, u); i++)
            FOR_EACH_MEMBER (v, hypergraph, bucket_items(&hypergraph->incidence, u)[i]) {
                ok = ok && (v <= u || seen[v] == u + 1 || (VEC_PUSH(ends, u) && VEC_PUSH(ends, v)));
                seen[v] = u + 1;
            }
    *primal = (Graph){hypergraph->vertices, (uint32_t)(ends.count / 2),
                      pool_copy(pool, ends.items, ends.count, sizeof(uint32_t))};
    free(seen);
    VEC_FREE(ends);
    return ok && primal->source && graph_link(primal, pool);
}
