#include "search/anneal/groups.h"

static bool is_on_values(const Network *network, const Clique *clique) {
    for (uint32_t i = 0; i < clique->size; i++) {
        const uint32_t x = clique->members[i].variable;
        FOR_EACH_BIT (a, network_live(network, x), network_words(network, x))
            if (clique->members[i].key[a] != domain_value(network->domain[x], a))
                return false;
    }
    return true;
}

/* For an edge within a clique. Each index has one conflict at most, which must then be
 * with itself. */
static bool only_differs(const Network *network, uint32_t edge) {
    const Relation *const relation = network->relation.items[edge];
    const uint32_t x = arc_source(network, 2 * edge);
    bool only = network->domain[x] == network->domain[arc_target(network, 2 * edge)] &&
                relation->most_conflicts[1] == 1;
    for (uint32_t a = 0; only && a < relation->size[0]; a++)
        only = !relation_allows(relation, 0, a, a);
    return only;
}

bool restate_cliques(Network *restated, const Network *network) {

    /* For each variable, a bit for each of the first few cliques that it is in. */
    Word *const cliques_of = calloc(network->variables, sizeof *cliques_of);
    VEC(View) views = {0};
    bool ok = network_borrow(restated, network, 0) && cliques_of;
    for (uint32_t c = 0; ok && c < network->cliques.count; c++) {
        const Clique *const clique = &network->cliques.items[c];
        if (!is_on_values(network, clique))
            continue;
        views.count = 0;
        for (uint32_t i = 0; ok && i < clique->size; i++) {
            cliques_of[clique->members[i].variable] |= c < WORD_BITS ? bit_mask(c) : 0;
            ok = VEC_PUSH(views, view_of(clique->members[i].variable));
        }
        ok = ok &&
             network_add_primitive(restated, (Primitive){PRIMITIVE_ALL_DIFFERENT, clique->size,
                                                         .views = views.items, .guard = FACT_TRUE});
    }
    for (uint32_t edge = 0; ok && edge < network_edges(network); edge++)
        if (cliques_of[arc_source(network, 2 * edge)] & cliques_of[arc_target(network, 2 * edge)] &&
            only_differs(network, edge))
            restated->relation.items[edge] = NULL;
    network_drop_edges(restated);
    VEC_FREE(views);
    free(cliques_of);
    return ok;
}
