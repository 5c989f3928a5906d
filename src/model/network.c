#include "model/network.h"

#include "tuning/parameters.h"

bool network_init(Network *network, uint32_t variables) {
    *network = (Network){0};
    return network_declare(network, variables);
}

bool network_declare(Network *network, uint32_t variables) {
    network->variables = variables;
    network->widest = 1;
    network->selector = NONE;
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

bool network_bound(Network *network, uint32_t x, Range bounds) {
    if (!network->bounds) {
        if (!POOL_ARRAY(&network->pool, network->bounds, network->variables))
            return false;
        for (uint32_t y = 0; y < network->variables; y++)
            network->bounds[y] = (Range){1, 0};
    }
    network->bounds[x] = bounds;
    return true;
}

bool network_borrow(Network *network, const Network *other, uint32_t extra_values) {
    if (!network_init(network, other->variables + (extra_values > 0)))
        return false;
    const Domain *const extra =
        domain_new(&network->pool, &(Range){0, (int64_t)MAX(extra_values, 1) - 1}, 1);
    if (!extra)
        return false;
    for (uint32_t x = 0; x < network->variables; x++) {
        network->domain[x] = x < other->variables ? other->domain[x] : extra;
        if (x < other->variables && network_is_bounded(other, x) &&
            !network_bound(network, x, other->bounds[x]))
            return false;
    }
    if (!network_lay_out(network))
        return false;
    vec_copy(network->live, other->live, network_total_words(other) * sizeof(Word));
    network->objective = other->objective;
    network->selector = other->selector;
    network->contradicted = other->contradicted;
    return VEC_APPEND(network->source, other->source.items, other->source.count) &&
           VEC_APPEND(network->relation, other->relation.items, other->relation.count) &&
           VEC_APPEND(network->cliques, other->cliques.items, other->cliques.count) &&
           VEC_APPEND(network->primitives, other->primitives.items, other->primitives.count);
}

bool network_add_primitive(Network *network, Primitive primitive) {
    return primitive_detach(&primitive, &network->pool) && VEC_PUSH(network->primitives, primitive);
}

void network_drop_edges(Network *network) {
    size_t kept = 0;
    for (size_t edge = 0; edge < network->relation.count; edge++) {
        network->source.items[2 * kept] = network->source.items[2 * edge];
        network->source.items[2 * kept + 1] = network->source.items[2 * edge + 1];
        network->relation.items[kept] = network->relation.items[edge];
        kept += network->relation.items[edge] != NULL;
    }
    network->relation.count = kept;
    network->source.count = 2 * kept;
}

void network_free(Network *network) {
    VEC_FREE(network->primitives);
    VEC_FREE(network->source);
    VEC_FREE(network->relation);
    VEC_FREE(network->cliques);
    pool_release(&network->pool);
}

static bool is_live(const Network *network, uint32_t x, Index index) {
    if (index >= network->domain[x]->size)
        return false;
    return network_is_bounded(network, x)
               ? ranges_contain(&network->bounds[x], 1, domain_value(network->domain[x], index))
               : bit_test(network_live(network, x), (uint32_t)index);
}

static bool primitives_accept(const Network *network, const Index *assignment) {
    int64_t *const values = malloc(((size_t)network->variables + 1) * sizeof *values);
    bool holds = values != NULL;
    for (uint32_t x = 0; holds && x < network->variables; x++)
        values[x] = domain_value(network->domain[x], assignment[x]);
    for (size_t i = 0; holds && i < network->primitives.count; i++)
        holds = primitive_holds(&network->primitives.items[i], values);
    free(values);
    return holds;
}

bool network_accepts(const Network *network, const Index *assignment) {
    for (uint32_t x = 0; x < network->variables; x++)
        if (!is_live(network, x, assignment[x]))
            return false;
    for (uint32_t arc = 0; arc < network->source.count; arc += 2)
        if (!arc_allows(network, arc, (uint32_t)assignment[arc_source(network, arc)],
                        (uint32_t)assignment[arc_target(network, arc)]))
            return false;
    return !network->contradicted &&
           (network->primitives.count == 0 || primitives_accept(network, assignment));
}

int64_t network_cost(const Network *network, const Index *assignment) {
    const Objective *const objective = &network->objective;
    int64_t cost = objective->constant;
    for (uint32_t i = 0; i < objective_terms(objective); i++) {
        const uint32_t x = term_variable(objective, i);
        cost = objective_combine(
            objective->kind, cost,
            term_cost(objective, i, domain_value(network->domain[x], assignment[x])));
    }
    return cost;
}

Range network_range(const Network *network, uint32_t x) {
    if (network_is_bounded(network, x))
        return network->bounds[x];
    const Word *const live = network_live(network, x);
    return (Range){domain_value(network->domain[x], bits_next(live, network_words(network, x), 0)),
                   domain_value(network->domain[x], bits_last(live, network_words(network, x)))};
}

Range network_view_range(const Network *network, View view) {
    return view_over(view, view_is_constant(view) ? (Range){0, 0}
                                                  : network_range(network, view.variable));
}

bool network_is_void(const Network *network) {
    for (uint32_t x = 0; x < network->variables; x++)
        if (bits_empty(network_live(network, x), network_words(network, x)) &&
            !network_is_bounded(network, x))
            return true;
    return network->contradicted;
}

bool arc_is_function(const Network *network, uint32_t arc) {
    const Word *const targets = network_live(network, arc_target(network, arc));
    FOR_EACH_LIVE (a, network, arc_source(network, arc)) {
        const uint32_t b = arc_image(network, arc, a);
        if (b != NONE && arc_next(network, arc, a, targets, b + 1) != NONE)
            return false;
    }
    return true;
}

float edge_tightness(const Network *network, uint32_t edge, Word *scratch) {
    const uint32_t x = arc_source(network, 2 * edge);
    const uint32_t words = network_words(network, x);
    const uint32_t stride = network_size(network, x) / parameters.tightness_rows + 1;
    uint64_t rows = 0;
    uint64_t allowed = 0;
    for (uint32_t a = bits_next(network_live(network, x), words, 0); a != NONE;
         a = bits_next(network_live(network, x), words, a + stride)) {
        allowed += arc_supports(network, 2 * edge, a, scratch);
        rows++;
    }
    return 1 - (float)allowed /
                   (float)(rows * network_live_count(network, arc_target(network, 2 * edge)));
}
