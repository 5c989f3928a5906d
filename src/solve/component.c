#include "solve/component.h"

#include "model/total.h"
#include "proof/proof.h"
#include "propagate/residue.h"

/* A component under construction. */
typedef struct Cut {
    const Components *components;
    uint32_t number;
    Component *component;
    Network *network;
} Cut;

static void renumber(const Cut *cut, View *views, uint32_t view_count, Fact *facts,
                     uint32_t fact_count) {
    for (uint32_t i = 0; i < view_count; i++)
        views[i].variable =
            view_is_constant(views[i]) ? 0 : cut->components->position[views[i].variable];
    for (uint32_t i = 0; i < fact_count; i++)
        facts[i].variable =
            facts[i].variable == NONE ? NONE : cut->components->position[facts[i].variable];
}

/* The range of the component's share of the objective. */
static Range cost_range(const Cut *cut) {
    const Objective *const objective = &cut->network->objective;
    Range total = {objective->constant, objective->constant};
    for (uint32_t i = 0; i < objective->view_count; i++) {
        const View view = objective->views[i];
        const Range range = view_over(
            view, store_range(cut->components->store, cut->component->original[view.variable]));
        total = (Range){objective_combine(objective->kind, total.low, range.low),
                        objective_combine(objective->kind, total.high, range.high)};
    }
    for (uint32_t i = 0; i < objective->fact_count; i++) {
        total.low += MIN(objective->weights[i], 0);
        total.high += MAX(objective->weights[i], 0);
    }
    return total;
}

/* There is room for one view more, for the total. */
static bool copy_objective(const Cut *cut) {
    const Components *const components = cut->components;
    const Objective *const whole = &components->objective;
    Objective *const own = &cut->network->objective;
    Pool *const pool = &cut->network->pool;
    *own = (Objective){whole->kind, bucket_size(&components->views_of, cut->number),
                       bucket_size(&components->facts_of, cut->number),
                       .constant = objective_neutral(whole->kind)};
    if (!POOL_ARRAY(pool, own->views, own->view_count + 1) ||
        !POOL_ARRAY(pool, own->facts, own->fact_count) ||
        !POOL_ARRAY(pool, own->weights, own->fact_count))
        return false;
    for (uint32_t i = 0; i < own->view_count; i++)
        own->views[i] = whole->views[bucket_items(&components->views_of, cut->number)[i]];
    for (uint32_t i = 0; i < own->fact_count; i++) {
        own->facts[i] = whole->facts[bucket_items(&components->facts_of, cut->number)[i]];
        own->weights[i] = whole->weights[bucket_items(&components->facts_of, cut->number)[i]];
    }
    renumber(cut, own->views, own->view_count, own->facts, own->fact_count);
    return true;
}

/* The total counts the steps of the objective. */
static bool declare_total(const Cut *cut) {
    Network *const network = cut->network;
    Objective *const objective = &network->objective;
    const int64_t step = objective_step(objective);
    const Range costs = cost_range(cut);
    Range range = {costs.low / step, costs.high / step};
    objective->total = (View){step, 0, cut->component->size};
    network->domain[cut->component->size] = domain_new(&network->pool, &range, 1);
    const Objective *const whole = &cut->components->objective;
    if (whole->is_known && objective_terms(objective) == objective_terms(whole))
        range.low = range.high =
            MIN(MAX((whole->known_cost - whole->constant) / step, range.low), range.high);
    return network->domain[cut->component->size] &&
           network_bound(network, cut->component->size, range);
}

static bool copy_variables(const Cut *cut) {
    const Network *const whole = cut->components->network;
    const Store *const store = cut->components->store;
    const uint32_t *const original = cut->component->original;
    Network *const network = cut->network;
    for (uint32_t i = 0; i < cut->component->size; i++) {
        network->domain[i] = whole->domain[original[i]];
        if (network_is_bounded(whole, original[i]) &&
            !network_bound(network, i, store_range(store, original[i])))
            return false;
    }
    if (!network_lay_out(network))
        return false;
    for (uint32_t i = 0; i < cut->component->size; i++) {
        bits_copy(network_live(network, i), store_domain(store, original[i]),
                  network_words(network, i));
        if (original[i] == whole->selector)
            network->selector = i;
    }
    return true;
}

static bool copy_constraints(const Cut *cut) {
    const Components *const components = cut->components;
    Network *const network = cut->network;
    for (uint32_t i = 0; i < cut->component->size; i++)
        FOR_EACH_LINK (link, &components->structure->graph, cut->component->original[i])
            if (link->arc % 2 == 0 && components->label[link->to] == cut->number &&
                !network_add_edge(network, i, components->position[link->to],
                                  arc_relation(components->network, link->arc)))
                return false;
    for (uint32_t i = 0; i < bucket_size(&components->cliques_of, cut->number); i++)
        if (!VEC_PUSH(network->cliques,
                      components->clique_pieces
                          .items[bucket_items(&components->cliques_of, cut->number)[i]]))
            return false;
    const uint32_t count = bucket_size(&components->primitives_of, cut->number);
    if (!VEC_RESERVE(network->primitives, (size_t)count + 1))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t p =
            components->primitives.items[bucket_items(&components->primitives_of, cut->number)[i]];
        if (!network_add_primitive(network, components->network->primitives.items[p]))
            return false;
        Primitive *const copy = &VEC_LAST(network->primitives);
        primitive_reduce(components->store, copy);
        renumber(cut, copy->views, copy->view_count, copy->facts, copy->fact_count);
        renumber(cut, NULL, 0, &copy->guard, 1);
    }
    return true;
}

void component_project(const Component *component, const Index *whole, Index *own) {
    const Network *const network = &component->network;
    for (uint32_t i = 0; i < component->size; i++)
        own[i] = whole[component->original[i]];
    if (network->variables > component->size)
        (void)network_write_total(network, own);
}

static bool copy_witness(const Cut *cut) {
    Network *const network = cut->network;
    Index *const witness = pool_alloc(&network->pool, network->variables, sizeof *witness);
    if (witness)
        component_project(cut->component, cut->components->network->witness, witness);
    network->witness = witness;
    return witness != NULL;
}

static bool copy_hints(const Cut *cut) {
    Network *const network = cut->network;
    Index *const hints = pool_alloc(&network->pool, network->variables, sizeof *hints);
    for (uint32_t i = 0; hints && i < network->variables; i++)
        hints[i] = i < cut->component->size
                       ? cut->components->network->hints[cut->component->original[i]]
                       : NO_PREFERENCE;
    network->hints = hints;
    return hints != NULL;
}

static bool copy_proof(const Cut *cut) {
    const Proof *const whole = cut->components->network->proof;
    Pool *const pool = &cut->network->pool;
    Booleans *const booleans = pool_alloc(pool, cut->component->size, sizeof *booleans);
    for (uint32_t i = 0; booleans && i < cut->component->size; i++)
        booleans[i] = whole->booleans[cut->component->original[i]];
    cut->network->proof = pool_copy(pool, &(Proof){whole->stream, booleans}, 1, sizeof *whole);
    return !pool->failed;
}

static uint32_t cost_terms(const Components *components, uint32_t number) {
    return components->objective.kind == OBJECTIVE_NONE
               ? 0
               : bucket_size(&components->views_of, number) +
                     bucket_size(&components->facts_of, number);
}

static bool copy_network(const Cut *cut, bool adds_total) {
    Network *const network = cut->network;
    Component *const component = cut->component;
    const bool has_costs = cost_terms(cut->components, cut->number) > 0;
    if (!network_init(network, component->size + adds_total) || (has_costs && !copy_objective(cut)))
        return false;
    return (!adds_total || declare_total(cut)) && copy_variables(cut) && copy_constraints(cut) &&
           (!adds_total || network_define_total(network)) &&
           (!cut->components->network->hints || copy_hints(cut)) &&
           (!cut->components->network->witness || copy_witness(cut)) &&
           (!cut->components->network->proof || copy_proof(cut)) &&
           structure_find(&component->structure, &network->pool, network, false);
}

bool component_extract(Component *component, const Components *components, uint32_t number,
                       bool with_total) {
    const Network *const whole = components->network;
    const uint32_t size = bucket_size(&components->members, number);
    const Cut cut = {components, number, component, &component->network};
    *component = (Component){.original = bucket_items(&components->members, number),
                             .size = size,
                             .borrowed = size == whole->variables && network_is_binary(whole) &&
                                         whole->objective.kind == OBJECTIVE_NONE};
    if (component->borrowed) {
        component->network = *whole;
        component->network.live = components->store->words;
        component->structure = *components->structure;
        component->arcs = *components->store->arcs;
        return true;
    }
    with_total = with_total && cost_terms(components, number) > 0;
    const bool surely_searched = bucket_size(&components->primitives_of, number) > 0;
    if (!copy_network(&cut, with_total && surely_searched))
        return false;
    if (with_total && !surely_searched && component->structure.cutset_size > 0) {
        network_free(&component->network);
        if (!copy_network(&cut, true))
            return false;
    }
    return component->structure.cutset_size == 0 ||
           arcs_build(&component->arcs, &component->network.pool, &component->network,
                      &component->structure.graph);
}

void component_free(Component *component) {
    if (!component->borrowed)
        network_free(&component->network);
}
