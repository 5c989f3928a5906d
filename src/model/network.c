#include "model/network.h"

bool network_init(Network *network, uint32_t variables) {
    *network = (Network){.variables = variables, .widest = 1, .selector = NONE};
    POOL_ARRAY(&network->pool, network->domain, variables);
    POOL_ARRAY(&network->pool, network->offset, (size_t)variables + 1);
    return !network->pool.failed;
}

bool network_lay_out(Network *network) {
    for (uint32_t x = 0; x < network->variables; x++) {
        const uint32_t words = words_for(network_size(network, x));
        network->offset[x + 1] = network->offset[x] + words;
        network->widest = MAX(network->widest, words);
    }
    if (!POOL_ARRAY(&network->pool, network->live, network_total_words(network)))
        return false;
    for (uint32_t x = 0; x < network->variables; x++)
        bits_fill(network_live(network, x), network_size(network, x));
    return true;
}

bool network_add_edge(Network *network, uint32_t x, uint32_t y, const Relation *relation) {
    return VEC_PUSH(network->source, x) && VEC_PUSH(network->source, y) &&
           VEC_PUSH(network->relation, relation);
}

void network_free(Network *network) {
    VEC_FREE(network->source);
    VEC_FREE(network->relation);
    VEC_FREE(network->cliques);
    pool_release(&network->pool);
}

bool network_accepts(const Network *network, const uint32_t *assignment) {
    for (uint32_t x = 0; x < network->variables; x++)
        if (assignment[x] >= network_size(network, x) ||
            !bit_test(network_live(network, x), assignment[x]))
            return false;
    for (uint32_t arc = 0; arc < network->source.count; arc += 2)
        if (!arc_allows(network, arc, assignment[arc_source(network, arc)],
                        assignment[arc_target(network, arc)]))
            return false;
    return !network->contradicted;
}

bool network_is_void(const Network *network) {
    for (uint32_t x = 0; x < network->variables; x++)
        if (bits_empty(network_live(network, x), network_words(network, x)))
            return true;
    return network->contradicted;
}
