#include "model/renumber.h"

static bool move_variables(Network *network, const uint32_t *old_number) {
    const Network old = *network;
    if (!POOL_ARRAY(&network->pool, network->domain, old.variables) ||
        !POOL_ARRAY(&network->pool, network->offset, (size_t)old.variables + 1))
        return false;
    for (uint32_t x = 0; x < old.variables; x++)
        network->domain[x] = old.domain[old_number[x]];
    if (!network_lay_out(network))
        return false;
    for (uint32_t x = 0; x < old.variables; x++)
        bits_copy(network_live(network, x), network_live(&old, old_number[x]),
                  network_words(network, x));
    return true;
}

static bool move_cliques(Network *network, const uint32_t *new_number) {
    for (size_t c = 0; c < network->cliques.count; c++) {
        Clique *const clique = &network->cliques.items[c];
        Member *const members =
            pool_copy(&network->pool, clique->members, clique->size, sizeof *members);
        if (!members)
            return false;
        for (uint32_t i = 0; i < clique->size; i++)
            members[i].variable = new_number[members[i].variable];
        clique->members = members;
    }
    return true;
}

const uint32_t *network_renumber(Network *network) {
    uint32_t *const old_number = pool_alloc(&network->pool, network->variables, sizeof *old_number);
    uint32_t *const new_number = pool_alloc(&network->pool, network->variables, sizeof *new_number);
    if (!old_number || !new_number)
        return NULL;
    fill_none(new_number, network->variables);
    uint32_t count = 0;
    /* Lone variables come last. */
    for (size_t i = 0; i < network->source.count + network->variables; i++) {
        const uint32_t x = i < network->source.count ? network->source.items[i]
                                                     : (uint32_t)(i - network->source.count);
        if (new_number[x] == NONE) {
            old_number[count] = x;
            new_number[x] = count++;
        }
    }
    for (size_t arc = 0; arc < network->source.count; arc++)
        network->source.items[arc] = new_number[network->source.items[arc]];
    return move_variables(network, old_number) && move_cliques(network, new_number) ? old_number
                                                                                    : NULL;
}
