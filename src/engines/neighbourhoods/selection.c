#include "engines/neighbourhoods/selection.h"

#include "tuning/parameters.h"

static void mark_costs(bool *is_cost, const Network *network) {
    const Objective *const objective = &network->objective;
    const bool few = objective_terms(objective) <= 2;
    is_cost[objective->total.variable] = true;
    for (uint32_t i = 0; i < objective->view_count; i++)
        is_cost[objective->views[i].variable] |=
            few || (objective->kind == OBJECTIVE_SUM &&
                    network_is_bounded(network, objective->views[i].variable));
}

bool neighbourhood_init(Neighbourhood *neighbourhood, Pool *pool, Task *task, Random *random) {
    const uint32_t n = task->network->variables;
    *neighbourhood = (Neighbourhood){task, random};
    if (!POOL_ARRAY(pool, neighbourhood->is_cost, n))
        return false;
    mark_costs(neighbourhood->is_cost, task->network);
    return POOL_ARRAY(pool, neighbourhood->basis, n) &&
           POOL_ARRAY(pool, neighbourhood->in_basis, n) &&
           POOL_ARRAY(pool, neighbourhood->is_free, n) &&
           POOL_ARRAY(pool, neighbourhood->reached, n) &&
           POOL_ARRAY(pool, neighbourhood->keys, n) &&
           nearness_init(&neighbourhood->nearness, pool, task);
}

void neighbourhood_clear_basis(Neighbourhood *neighbourhood) {
    while (neighbourhood->basis_size > 0)
        neighbourhood->in_basis[neighbourhood->basis[--neighbourhood->basis_size]] = false;
}

void neighbourhood_extend_basis(Neighbourhood *neighbourhood, uint32_t x) {
    neighbourhood->basis[neighbourhood->basis_size++] = x;
    neighbourhood->in_basis[x] = true;
}

void neighbourhood_hold_all(Neighbourhood *neighbourhood) {
    while (neighbourhood->reached_count > 0)
        neighbourhood->is_free[neighbourhood->reached[--neighbourhood->reached_count]] = false;
    neighbourhood->freed = 0;
}

static uint32_t draw(const Neighbourhood *neighbourhood, uint32_t bound) {
    return random_below(neighbourhood->random, bound);
}

static uint32_t any_of_basis(const Neighbourhood *neighbourhood) {
    return neighbourhood->basis[draw(neighbourhood, neighbourhood->basis_size)];
}

void neighbourhood_release(Neighbourhood *neighbourhood, uint32_t x) {
    if (x == NONE || neighbourhood->is_free[x] || x == neighbourhood->task->costs.total.variable)
        return;
    neighbourhood->is_free[x] = true;
    neighbourhood->reached[neighbourhood->reached_count++] = x;
    neighbourhood->freed += neighbourhood->in_basis[x];
}

/* A variable of one of the constraints of x, or NONE. Of two primitives, the smaller is the closer
 * tie. */
static uint32_t any_neighbour(const Neighbourhood *neighbourhood, uint32_t x) {
    const Structure *const structure = neighbourhood->task->structure;
    const uint32_t degree = structure_degree(structure, x);
    const uint32_t edges = graph_degree(&structure->graph, x);
    const Primitive *chosen = NULL;
    for (uint32_t tries = 0; degree > 0 && tries < 2; tries++) {
        const uint32_t i = draw(neighbourhood, degree);
        if (i < edges)
            return structure->graph.links[structure->graph.first[x] + i].to;
        const Primitive *const primitive =
            &neighbourhood->task->network->primitives
                 .items[bucket_items(&structure->mentions, x)[i - edges]];
        chosen =
            !chosen || primitive_places(primitive) < primitive_places(chosen) ? primitive : chosen;
    }
    return chosen ? primitive_variable(chosen, draw(neighbourhood, primitive_places(chosen)))
                  : NONE;
}

/* A term of a sum counts above its least, and one of a maximum as it is. A fact counts 0 or 1. */
static int64_t excess_of(const Task *task, uint32_t term, int64_t value) {
    const Objective *const costs = &task->costs;
    if (term >= costs->view_count) {
        const uint32_t k = term - costs->view_count;
        return fact_allows(costs->facts[k], value) == (costs->weights[k] > 0);
    }
    const View view = costs->views[term];
    const int64_t least =
        costs->kind == OBJECTIVE_SUM ? network_view_range(task->network, view).low : 0;
    return view_at(view, value) - least;
}

uint32_t neighbourhood_draw_costly(const Neighbourhood *neighbourhood, const Index *solution) {
    const Network *const network = neighbourhood->task->network;
    const Objective *const costs = &neighbourhood->task->costs;
    uint32_t best = NONE;
    int64_t most = INT64_MIN;
    for (uint32_t tries = 0; tries < parameters.costly_tries && objective_terms(costs) > 0;
         tries++) {
        const uint32_t i = draw(neighbourhood, objective_terms(costs));
        const uint32_t x = term_variable(costs, i);
        const int64_t value = domain_value(network->domain[x], solution[x]);
        const int64_t excess = excess_of(neighbourhood->task, i, value);
        if (excess > most)
            best = x, most = excess;
        if (costs->kind == OBJECTIVE_SUM && excess > 0)
            break;
    }
    return best;
}

static uint64_t spread(Neighbourhood *neighbourhood, uint32_t size, uint32_t start) {
    uint64_t steps = 0;
    neighbourhood_release(neighbourhood, start);
    for (uint32_t idle = 0; neighbourhood->freed < size; steps++) {
        const uint32_t before = neighbourhood->freed;
        const bool afresh = neighbourhood->reached_count == 0 ||
                            idle > parameters.spread_steps *
                                       (1 + parameters.spread_early_patience * (before < size / 2));
        if (afresh) {
            neighbourhood_release(neighbourhood, any_of_basis(neighbourhood));
        } else {
            const uint32_t from =
                neighbourhood->reached[draw(neighbourhood, neighbourhood->reached_count)];
            neighbourhood_release(neighbourhood, any_neighbour(neighbourhood, from));
        }
        idle = neighbourhood->freed > before ? 0 : idle + 1;
    }
    return 30 * steps;
}

/* Takes a few runs of the keys, whose low halves are variables. */
static void take_runs(Neighbourhood *neighbourhood, uint32_t size) {
    const uint32_t length =
        1 + (size - 1) / (1 + draw(neighbourhood, parameters.neighbourhood_runs));
    while (neighbourhood->freed < size)
        for (uint32_t i = draw(neighbourhood, neighbourhood->basis_size), left = length;
             left > 0 && neighbourhood->freed < size; left--, i++)
            neighbourhood_release(neighbourhood,
                                  key_low(neighbourhood->keys[i % neighbourhood->basis_size]));
}

/* What belongs to no part of the structure mostly follows from it, and so is free too. */
static uint64_t take_nearest(Neighbourhood *neighbourhood, uint32_t size, const Index *solution) {
    const uint64_t work =
        nearness_measure(&neighbourhood->nearness, solution, neighbourhood->random);
    uint32_t count = 0;
    for (uint32_t i = 0; i < neighbourhood->basis_size; i++) {
        const uint32_t x = neighbourhood->basis[i];
        if (neighbourhood->nearness.of_variable[x] == NONE)
            neighbourhood_release(neighbourhood, x);
        else
            neighbourhood->keys[count++] = make_key(neighbourhood->nearness.of_variable[x], x);
    }
    sort_keys(neighbourhood->keys, count);
    for (uint32_t i = 0; i < MIN(size, count); i++)
        neighbourhood_release(neighbourhood, key_low(neighbourhood->keys[i]));
    return work + 40 * (uint64_t)count;
}

uint64_t neighbourhood_select(Neighbourhood *neighbourhood, Selection selection, uint32_t size,
                              const Index *solution) {
    const Network *const network = neighbourhood->task->network;
    neighbourhood_hold_all(neighbourhood);
    size = MIN(size, neighbourhood->basis_size);
    if (selection == SELECTION_NEARBY)
        return take_nearest(neighbourhood, size, solution);
    if (selection == SELECTION_LINKED)
        return spread(neighbourhood, size, NONE);
    if (selection == SELECTION_COSTLY)
        return spread(neighbourhood, size, neighbourhood_draw_costly(neighbourhood, solution));
    while (selection == SELECTION_RANDOM && neighbourhood->freed < size)
        neighbourhood_release(neighbourhood, any_of_basis(neighbourhood));
    for (uint32_t i = 0; selection != SELECTION_RANDOM && i < neighbourhood->basis_size; i++) {
        const uint32_t x = neighbourhood->basis[i];
        const int64_t value =
            selection == SELECTION_VALUES ? domain_value(network->domain[x], solution[x]) : 0;
        neighbourhood->keys[i] = make_key((uint32_t)value, x);
    }
    if (selection == SELECTION_VALUES)
        sort_keys(neighbourhood->keys, neighbourhood->basis_size);
    take_runs(neighbourhood, size);
    return (selection == SELECTION_VALUES ? 40 : 4) * (uint64_t)neighbourhood->basis_size;
}
