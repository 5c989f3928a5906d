#include "engines/greedy/priorities.h"

#include "base/heap.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

static bool is_sequence(const Network *network, const Primitive *primitive) {
    return primitive->kind == PRIMITIVE_ALL_DIFFERENT &&
           primitive->view_count == network->variables && !primitive->except;
}

/* How many of a primitive's first views are start times. Two times under a guard are tasks that a
 * model keeps apart by a disjunction of its own. */
static uint32_t starts_in(const Network *network, const Primitive *primitive) {
    if (traits_of(primitive)->has_tasks)
        return job_count(primitive);
    if (is_sequence(network, primitive))
        return primitive->view_count;
    const View *const views = primitive->views;
    const bool orders = primitive->kind == PRIMITIVE_LINEAR && !fact_is_true(primitive->guard) &&
                        primitive->view_count == 2 && primitive->fact_count == 0 &&
                        views[0].scale == -views[1].scale &&
                        network_is_bounded(network, views[0].variable);
    return orders ? 2 : 0;
}

static uint32_t greedy_terms(const Objective *costs) {
    return costs->kind == OBJECTIVE_SUM && objective_terms(costs) > 1 ? objective_terms(costs) : 0;
}

bool priorities_apply(const Task *task) {
    const Network *const network = task->network;
    for (size_t p = 0; p < network->primitives.count; p++)
        if (starts_in(network, &network->primitives.items[p]) > 0 ||
            network->primitives.items[p].kind == PRIMITIVE_CIRCUIT)
            return true;
    return task->costs.kind != OBJECTIVE_NONE;
}

bool priorities_init(Priorities *priorities, Store *store, const Task *task) {
    const Network *const network = task->network;
    *priorities = (Priorities){store, &task->costs};
    bool *const is_start = pool_alloc(&store->pool, network->variables, sizeof *is_start);
    if (!is_start || !POOL_ARRAY(&store->pool, priorities->starts, network->variables) ||
        !POOL_ARRAY(&store->pool, priorities->terms, objective_terms(&task->costs)) ||
        !POOL_ARRAY(&store->pool, priorities->is_term, network->variables))
        return false;
    for (uint32_t i = 0; i < objective_terms(&task->costs); i++)
        priorities->is_term[term_variable(&task->costs, i)] =
            task->costs.kind == OBJECTIVE_SUM && i < task->costs.view_count;
    if (task->costs.kind != OBJECTIVE_NONE)
        priorities->is_term[task->costs.total.variable] = true;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        priorities->is_sequence |= is_sequence(network, primitive);
        if (primitive->kind == PRIMITIVE_CIRCUIT && !priorities->circuit)
            priorities->circuit = primitive;
        for (uint32_t i = 0; i < starts_in(network, primitive); i++)
            if (!view_is_constant(primitive->views[i]))
                is_start[primitive->views[i].variable] = true;
    }
    for (uint32_t x = 0; x < network->variables; x++)
        if (is_start[x])
            priorities->starts[priorities->start_count++] = x;
    return true;
}

/* What a term costs at its worst, over its best. */
static float stake_of(const Priorities *priorities, uint32_t term) {
    const Objective *const costs = priorities->costs;
    return term < costs->view_count ? (float)range_size(network_view_range(
                                          priorities->store->network, costs->views[term]))
                                    : (float)magnitude_of(costs->weights[term - costs->view_count]);
}

/* With tasks, every other dive leaves the terms alone. */
void priorities_draw(Priorities *priorities, Policy policy, uint32_t dive, Random *random) {
    const double urgencies[] = {parameters.first_urgency, parameters.second_urgency,
                                parameters.third_urgency, parameters.fourth_urgency};
    const uint32_t terms = greedy_terms(priorities->costs);
    const bool alternates = terms > 0 && priorities->start_count > 0;
    priorities->policy = policy;
    priorities->urgency = urgencies[(alternates ? dive / 2 : dive) % COUNT_OF(urgencies)];
    priorities->term_count = policy != POLICY_CHEAP || (alternates && dive % 2 == 0) ? 0 : terms;
    if (policy == POLICY_GENEROUS && priorities->costs->kind == OBJECTIVE_SUM)
        priorities->term_count = objective_terms(priorities->costs);
    priorities->next_term = priorities->next_variable = 0;
    for (uint32_t i = 0; i < priorities->term_count; i++) {
        const double noise = dive == 0 ? 0 : parameters.dive_noise * random_fraction(random);
        priorities->terms[i] =
            make_key(~float_key(stake_of(priorities, i) * (float)(1 + noise)), i);
    }
    sort_keys(priorities->terms, priorities->term_count);
    priorities->store->work += 40 * (uint64_t)priorities->term_count;
}

static Choice choose_value(const Store *store, uint32_t x, int64_t value) {
    return choice_towards(store, x, domain_rank(store->network->domain[x], value));
}

/* A fact is made true or false at one of its variable's ends, or else at its own value. */
static Choice settle_term(const Priorities *priorities, uint32_t term) {
    const Objective *const costs = priorities->costs;
    const uint32_t x = term_variable(costs, term);
    const Range range = store_range(priorities->store, x);
    const int64_t sign = priorities->policy == POLICY_GENEROUS ? -1 : 1;
    int64_t best =
        sign * term_cost(costs, term, range.high) < sign * term_cost(costs, term, range.low)
            ? range.high
            : range.low;
    if (term >= costs->view_count) {
        const Fact fact = costs->facts[term - costs->view_count];
        if (store_judge(priorities->store, fact) != 0)
            return (Choice){NONE};
        if (!fact_is_bound(fact) &&
            sign * term_cost(costs, term, fact.value) < sign * term_cost(costs, term, best))
            best = fact.value;
    }
    return range.low < range.high ? choose_value(priorities->store, x, best) : (Choice){NONE};
}

/* The least of these starts first. */
static double start_key(const Priorities *priorities, uint32_t x) {
    const Range range = store_range(priorities->store, x);

    return (double)range.low + priorities->urgency * (double)(range.high - range.low);
}

static Choice first_start(const Priorities *priorities) {
    Store *const store = priorities->store;
    uint32_t first = NONE;
    double least = 0;
    for (uint32_t i = 0; i < priorities->start_count; i++) {
        const uint32_t x = priorities->starts[i];
        if (store->size[x] == 1)
            continue;
        const double time = start_key(priorities, x);
        if (first == NONE || time < least)
            first = x, least = time;
    }
    store->work += 3 * (uint64_t)priorities->start_count;
    return first == NONE ? (Choice){NONE}
                         : choose_value(store, first, store_range(store, first).low);
}

static Choice next_as_declared(Priorities *priorities) {
    Store *const store = priorities->store;
    for (; priorities->next_variable < store->network->variables; priorities->next_variable++) {
        const uint32_t x = priorities->next_variable;
        store->work += 2;
        if (store->size[x] == 1 || priorities->is_term[x])
            continue;
        const Range range = store_range(store, x);
        return choose_value(store, x, priorities->policy == POLICY_HIGH ? range.high : range.low);
    }
    return (Choice){NONE};
}

void priorities_undo(Priorities *priorities, uint32_t x) {
    priorities->next_variable = MIN(priorities->next_variable, x);
}

Choice priorities_next(Priorities *priorities) {
    for (; priorities->next_term < priorities->term_count; priorities->next_term++) {
        const Choice choice =
            settle_term(priorities, key_low(priorities->terms[priorities->next_term]));
        priorities->store->work += 10;
        if (choice.variable != NONE)
            return choice;
    }
    return priorities->policy == POLICY_CHEAP ? first_start(priorities)
                                              : next_as_declared(priorities);
}
