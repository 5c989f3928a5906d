#include "propagate/arcs.h"

bool arcs_build(Arcs *arcs, Pool *pool, const Network *network, const Graph *graph) {
    VEC(uint64_t) keys = {0};
    arcs->first = graph->first;
    bool ok = POOL_ARRAY(pool, arcs->arc, 2 * (size_t)graph->edges) &&
              POOL_ARRAY(pool, arcs->number, 2 * (size_t)graph->edges);
    for (uint32_t x = 0; ok && x < network->variables; x++) {
        keys.count = 0;
        FOR_EACH_LINK (link, graph, x)
            ok = ok &&
                 VEC_PUSH(keys,
                          make_key(~arc_relation(network, link->arc)->most_conflicts[link->arc & 1],
                                   link->arc));
        sort_keys(keys.items, keys.count);
        for (uint32_t i = 0; i < keys.count; i++) {
            const uint32_t number = (uint32_t)keys.items[i];
            const Relation *const relation = arc_relation(network, number);
            const bool small = relation->kind == RELATION_ROWS &&
                               MAX(relation->size[0], relation->size[1]) <= WORD_BITS;
            arcs->number[graph->first[x] + i] = number;
            arcs->arc[graph->first[x] + i] =
                (Arc){small ? relation->rows[number & 1] : NULL, arc_target(network, number),
                      relation->most_conflicts[number & 1]};
        }
    }
    VEC_FREE(keys);
    return ok;
}
