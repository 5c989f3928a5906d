#include "solve/components.h"

#include "propagate/revise.h"

/* The members of a clique that fall in one component are a clique there. */
static bool cut_clique(Components *components, const Clique *clique, uint64_t *keys) {
    for (uint32_t i = 0; i < clique->size; i++)
        keys[i] = make_key(components->label[clique->members[i].variable], i);
    sort_keys(keys, clique->size);
    Member *const members = pool_alloc(&components->pool, clique->size, sizeof *members);
    for (uint32_t i = 0, start = 0; members && i < clique->size && keys[i] >> 32 != NONE; i++) {
        const Member member = clique->members[(uint32_t)keys[i]];
        members[i] = (Member){components->position[member.variable], member.key};
        if (i + 1 < clique->size && keys[i + 1] >> 32 == keys[i] >> 32)
            continue;
        if (i - start >= 2 &&
            !(VEC_PUSH(components->clique_pieces, (Clique){members + start, i + 1 - start}) &&
              VEC_PUSH(components->clique_label, (uint32_t)(keys[i] >> 32))))
            return false;
        start = i + 1;
    }
    return members != NULL;
}

static bool cut_cliques(Components *components) {
    const Cliques *const cliques = &components->network->cliques;
    VEC(uint64_t) keys = {0};
    bool ok = true;
    for (size_t c = 0; ok && c < cliques->count; c++)
        ok = VEC_RESERVE(keys, cliques->items[c].size) &&
             cut_clique(components, &cliques->items[c], keys.items);
    VEC_FREE(keys);
    return ok &&
           buckets_build(&components->cliques, &components->pool, components->clique_label.items,
                         (uint32_t)components->clique_label.count, components->count);
}

static bool label_variables(Components *components) {
    const uint32_t n = components->network->variables;
    if (!POOL_ARRAY(&components->pool, components->label, n) ||
        !POOL_ARRAY(&components->pool, components->position, n))
        return false;
    for (uint32_t x = 0; x < n; x++)
        components->label[x] = components->store.size[x] > 1 ? 0 : NONE;
    if (!graph_components(&components->structure->graph, components->label, &components->count) ||
        !buckets_build(&components->members, &components->pool, components->label, n,
                       components->count))
        return false;
    for (uint32_t c = 0; c < components->count; c++)
        for (uint32_t i = 0; i < bucket_size(&components->members, c); i++)
            components->position[bucket_items(&components->members, c)[i]] = i;
    return true;
}

Outcome components_find(Components *components, const Network *network,
                        const Structure *structure) {
    *components = (Components){.network = network, .structure = structure};
    if (network_is_void(network))
        return OUTCOME_UNSATISFIABLE;
    if (!arcs_build(&components->arcs, &components->pool, network, &structure->graph) ||
        !store_init(&components->store, network, &components->arcs))
        return OUTCOME_NO_MEMORY;
    uint32_t *const order = pool_alloc(&components->pool, network->variables, sizeof *order);
    if (!order)
        return OUTCOME_NO_MEMORY;
    for (uint32_t i = 0; i < network->variables; i++)
        order[i] = i < structure->forest.count ? structure->forest.place[i].vertex
                                               : structure->cutset[i - structure->forest.count];
    if (!revise_from_scratch(&components->store, order))
        return components->store.failed ? OUTCOME_NO_MEMORY : OUTCOME_UNSATISFIABLE;
    return label_variables(components) && cut_cliques(components) ? OUTCOME_UNKNOWN
                                                                  : OUTCOME_NO_MEMORY;
}

void components_free(Components *components) {
    store_free(&components->store);
    VEC_FREE(components->clique_label);
    VEC_FREE(components->clique_pieces);
    pool_release(&components->pool);
}

static bool copy_variables(Component *component, const Components *components, uint32_t count) {
    Network *const network = &component->network;
    if (!network_init(network, count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        network->domain[i] = components->network->domain[component->original[i]];
    if (!network_lay_out(network))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        bits_copy(network_live(network, i),
                  store_domain(&components->store, component->original[i]),
                  network_words(network, i));
        if (component->original[i] == components->network->selector)
            network->selector = i;
    }
    return true;
}

bool component_extract(Component *component, const Components *components, uint32_t number) {
    const Network *const whole = components->network;
    const uint32_t count = bucket_size(&components->members, number);
    *component = (Component){.original = bucket_items(&components->members, number),
                             .borrowed = count == whole->variables};
    Network *const network = &component->network;
    if (component->borrowed) {
        *network = *whole;
        network->live = components->store.words;
        component->structure = *components->structure;
        component->arcs = components->arcs;
        return true;
    }
    if (!copy_variables(component, components, count))
        return false;
    for (uint32_t i = 0; i < count; i++)
        FOR_EACH_LINK (link, &components->structure->graph, component->original[i])
            if (link->arc % 2 == 0 && components->label[link->to] == number &&
                !network_add_edge(network, i, components->position[link->to],
                                  arc_relation(whole, link->arc)))
                return false;
    for (uint32_t i = 0; i < bucket_size(&components->cliques, number); i++)
        if (!VEC_PUSH(
                network->cliques,
                components->clique_pieces.items[bucket_items(&components->cliques, number)[i]]))
            return false;
    return structure_find(&component->structure, &network->pool, network, false) &&
           (component->structure.cutset_size == 0 ||
            arcs_build(&component->arcs, &network->pool, network, &component->structure.graph));
}

void component_free(Component *component) {
    if (!component->borrowed)
        network_free(&component->network);
}
