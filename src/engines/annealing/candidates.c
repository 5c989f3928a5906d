#include "engines/annealing/candidates.h"

#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The indices of the other end of an edge, by what its follower then costs. */
static uint32_t *rank_values(Landscape *landscape, uint32_t c, uint32_t x, View term) {
    const Network *const network = landscape->network;
    const uint32_t *const image = landscape->dependencies.lookup[c].index;
    const uint32_t size = network_size(network, x);
    uint64_t *const keys = malloc(((size_t)size + 1) * sizeof *keys);
    uint32_t *const ranking = keys ? pool_alloc(&landscape->pool, size, sizeof *ranking) : NULL;
    if (ranking) {
        for (uint32_t a = 0; a < size; a++) {
            const uint32_t dearness = term.scale > 0 ? image[a] : NONE - 1 - image[a];
            keys[a] = make_key(image[a] == NONE ? NONE : dearness, a);
        }
        sort_keys(keys, size);
        for (uint32_t a = 0; a < size; a++)
            ranking[a] = key_low(keys[a]);
    }
    pass_count(PASS_CANDIDATE_LISTS, 1);
    free(keys);
    return ranking;
}

bool candidates_init(Landscape *landscape, const Objective *costs) {
    const Network *const network = landscape->network;
    const Dependencies *const dependencies = &landscape->dependencies;
    if (!POOL_ARRAY(&landscape->pool, landscape->candidates, network->variables))
        return false;
    for (uint32_t i = 0; i < costs->view_count && pass_is_on(PASS_CANDIDATE_LISTS); i++) {
        const View term = costs->views[i];
        const uint32_t c = dependencies->definer[term.variable];
        if (c >= DEFINED_JOINTLY || primitive_numbered(network, c) ||
            !dependencies->lookup[c].index)
            continue;
        const uint32_t arc = arc_numbered(network, c);
        const uint32_t x = arc_source(network, arc + (arc_source(network, arc) == term.variable));
        if (network_size(network, x) >= parameters.ranked_values && !landscape->candidates[x] &&
            !(landscape->candidates[x] = rank_values(landscape, c, x, term)))
            return false;
    }
    return true;
}
