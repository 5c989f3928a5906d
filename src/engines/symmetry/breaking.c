#include "engines/symmetry/breaking.h"

#include "propagate/propagator.h"
#include "tuning/parameters.h"
#include "tuning/passes.h"

/* The choice that leads to a node from its parent. The root is first, and has none. */
typedef struct Branch {
    uint32_t parent, variable, index, depth;
} Branch;

typedef struct Breaker {
    Task *task;
    const ColouredGraph *coloured;
    Group *group;
    Propagator propagator;
    VEC(Branch) tree; /* It is grown breadth first. */
    int32_t fixed[PARAMETER_MOST(
        symmetry_depth)]; /* the vertices of the choices above the node at hand */
    Fact denied[PARAMETER_MOST(symmetry_depth) + 1]; /* the negations of those choices */
    uint32_t *owner; /* for each orbit: the variable of its values, or NONE if they have several */
    uint64_t *seen;  /* for each orbit: the latest visit to a variable that has met it */
    uint64_t visits;
    uint64_t nogoods;
} Breaker;

static bool go_to(Breaker *breaker, uint32_t node) {
    Store *const store = &breaker->propagator.store;
    propagator_undo(&breaker->propagator, 0);
    for (Branch branch = breaker->tree.items[node]; branch.depth > 0;
         branch = breaker->tree.items[branch.parent]) {
        const uint32_t x = branch.variable;
        breaker->fixed[branch.depth - 1] =
            (int32_t)value_vertex(breaker->coloured, x, branch.index);
        breaker->denied[branch.depth - 1] =
            (Fact){x, TEST_DIFFERENT, domain_value(store->network->domain[x], branch.index)};
        if (!store_assign(store, x, branch.index))
            return false;
    }
    return propagate(&breaker->propagator);
}

/* Tells whether the visit at hand has not met the value's orbit before. */
static bool meets_orbit(Breaker *breaker, const int32_t *orbits, uint32_t x, uint32_t a) {
    uint64_t *const seen = &breaker->seen[orbits[value_vertex(breaker->coloured, x, a)]];
    const bool is_first = *seen != breaker->visits;
    *seen = breaker->visits;
    return is_first;
}

static void find_owners(Breaker *breaker, const int32_t *orbits) {
    const Network *const network = breaker->task->network;
    for (uint32_t x = 0, value = 0; x < network->variables; x++)
        for (uint32_t left = network_live_count(network, x); left > 0; left--, value++) {
            uint32_t *const owner = &breaker->owner[orbits[value]];
            *owner = orbits[value] == (int32_t)value || *owner == x ? x : NONE;
        }
}

/* The variable with the fewest orbits, of those that have fewer than values; NONE if there is none.
 * A choice for one that the symmetries move would use up more of them, so those come last. */
static uint32_t choose_variable(Breaker *breaker, const int32_t *orbits) {
    Store *const store = &breaker->propagator.store;
    uint64_t best = UINT64_MAX;
    find_owners(breaker, orbits);
    for (uint32_t x = 0; x < store->network->variables; x++) {
        if (!store_is_listed(store, x) || store->size[x] == 1)
            continue;
        uint32_t count = 0;
        breaker->visits++;
        FOR_EACH_BIT (a, store_domain(store, x), store_words(store, x))
            count += meets_orbit(breaker, orbits, x, a);
        const bool is_moved = breaker->owner[orbits[breaker->coloured->first[x]]] != x;
        if (count < store->size[x])
            best = MIN(best, make_key((uint32_t)is_moved << 31 | count, x));
    }
    store->work += 15 * (uint64_t)breaker->coloured->values;
    return key_low(best);
}

static void expand(Breaker *breaker, uint32_t node) {
    Store *const store = &breaker->propagator.store;
    const uint32_t depth = breaker->tree.items[node].depth;
    if (depth == parameters.symmetry_depth || !go_to(breaker, node))
        return;
    const int32_t *const orbits = group_orbits(breaker->group, breaker->fixed, depth);
    const uint32_t x = choose_variable(breaker, orbits);
    if (x == NONE)
        return;
    breaker->visits++;
    FOR_EACH_BIT (a, store_domain(store, x), store_words(store, x)) {
        if (meets_orbit(breaker, orbits, x, a)) {
            store->failed |= !VEC_PUSH(breaker->tree, (Branch){node, x, a, depth + 1});
            continue;
        }
        breaker->denied[depth] =
            (Fact){x, TEST_DIFFERENT, domain_value(store->network->domain[x], a)};
        board_post(&breaker->task->nogoods, 0, breaker->denied, depth + 1);
        breaker->nogoods++;
    }
}

static bool grow_tree(Breaker *breaker) {
    Store *const store = &breaker->propagator.store;
    const uint64_t most_work = breaker->group->work + parameters.symmetry_work;
    if (!propagator_init(&breaker->propagator, breaker->task->network, &breaker->task->arcs, NULL,
                         false) ||
        !POOL_ARRAY(&store->pool, breaker->owner, breaker->coloured->values) ||
        !POOL_ARRAY(&store->pool, breaker->seen, breaker->coloured->values) ||
        !VEC_PUSH(breaker->tree, (Branch){0}))
        return false;
    for (uint32_t node = 0;
         node < breaker->tree.count && !store->failed && !breaker->propagator.refuted &&
         breaker->group->work + store->work < most_work &&
         breaker->nogoods < parameters.symmetry_nogoods;
         node++)
        expand(breaker, node);
    return !store->failed;
}

bool break_symmetry(Task *task, const ColouredGraph *coloured, Group *group) {
    Breaker breaker = {task, coloured, group};
    const bool ok = grow_tree(&breaker);
    group->work += breaker.propagator.store.work;
    pass_count(PASS_SYMMETRY_BREAKING, breaker.nogoods);
    VEC_FREE(breaker.tree);
    propagator_free(&breaker.propagator);
    return ok;
}
