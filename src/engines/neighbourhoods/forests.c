#include "engines/neighbourhoods/forests.h"

#include "graph/hypergraph.h"
#include "graph/sets.h"
#include "tuning/parameters.h"

static void list_scopes(Hypergraph *scopes, const Task *task) {
    const Network *const network = task->network;
    for (size_t p = 0; p < network->primitives.count; p++) {
        const Primitive *const primitive = &network->primitives.items[p];
        if (defines_total(network, primitive) ||
            (primitive->kind == PRIMITIVE_LINEAR &&
             primitive_places(primitive) > parameters.forest_sum_places))
            continue;
        FOR_EACH_VARIABLE (x, primitive)
            hyperedge_add(scopes, x);
        hyperedge_close(scopes);
    }
    hypergraph_add_edges(scopes, network);
}

/* Turns the constraints of each variable into its factors, each named by one of its constraints. */
static bool join_factors(Forests *forests, const Hypergraph *scopes, const bool *in_basis) {
    uint32_t *const sets = calloc((size_t)forests->count + 1, sizeof *sets);
    const Buckets *const factors = &forests->factors;
    for (uint32_t x = 0; sets && x < scopes->vertices; x++)
        for (uint32_t i = 1; !in_basis[x] && i < bucket_size(factors, x); i++)
            (void)sets_join(sets, bucket_items(factors, x)[0], bucket_items(factors, x)[i]);
    for (uint32_t i = 0; sets && i < factors->first[scopes->vertices]; i++)
        factors->item[i] = sets_find(sets, factors->item[i]);
    const bool ok = sets != NULL;
    free(sets);
    return ok;
}

bool forests_survey(Forests *forests, const Neighbourhood *neighbourhood) {
    const uint32_t n = neighbourhood->task->network->variables;
    Hypergraph scopes = hypergraph_new(n);
    Pool *const pool = &forests->pool;
    pool_release(pool);
    list_scopes(&scopes, neighbourhood->task);
    bool ok = hypergraph_link(&scopes, pool);
    forests->factors = scopes.incidence;
    forests->count = hyperedge_count(&scopes);
    ok = ok && join_factors(forests, &scopes, neighbourhood->in_basis);
    hypergraph_free(&scopes);
    forests->order =
        pool_copy(pool, neighbourhood->basis, neighbourhood->basis_size, sizeof *forests->order);
    return ok && forests->order && POOL_ARRAY(pool, forests->members, forests->count) &&
           POOL_ARRAY(pool, forests->trees, n) && POOL_ARRAY(pool, forests->visitor, n) &&
           POOL_ARRAY(pool, forests->entry, n);
}

/* A variable may meet each tree in one member only. */
static bool can_join(Forests *forests, uint32_t x) {
    for (uint32_t i = 0; i < bucket_size(&forests->factors, x); i++) {
        const uint32_t *const members = forests->members[bucket_items(&forests->factors, x)[i]];
        if (members[1] != NONE)
            return false;
        if (members[0] == NONE)
            continue;
        const uint32_t tree = sets_find(forests->trees, members[0]);
        if (forests->visitor[tree] == x && forests->entry[tree] != members[0])
            return false;
        forests->visitor[tree] = x;
        forests->entry[tree] = members[0];
    }
    return true;
}

static void join(Forests *forests, uint32_t x) {
    for (uint32_t i = 0; i < bucket_size(&forests->factors, x); i++) {
        uint32_t *const members = forests->members[bucket_items(&forests->factors, x)[i]];
        members[members[0] != NONE && members[0] != x] = x;
        (void)sets_join(forests->trees, members[0], x);
    }
}

uint64_t forests_select(Forests *forests, Neighbourhood *neighbourhood, uint32_t size) {
    const uint32_t n = neighbourhood->task->network->variables;
    uint64_t work = (uint64_t)n + forests->count;
    fill_none(forests->members[0], 2 * (size_t)forests->count);
    fill_none(forests->visitor, n);
    memset(forests->trees, 0, n * sizeof *forests->trees);
    neighbourhood_hold_all(neighbourhood);
    for (uint32_t left = neighbourhood->basis_size; left > 0 && neighbourhood->freed < size;
         left--) {
        uint32_t *const drawn = &forests->order[random_below(neighbourhood->random, left)];
        const uint32_t x = *drawn;
        *drawn = forests->order[left - 1];
        forests->order[left - 1] = x;
        work += 20 + 8 * (uint64_t)bucket_size(&forests->factors, x);
        if (!can_join(forests, x))
            continue;
        join(forests, x);
        neighbourhood_release(neighbourhood, x);
    }
    return work;
}

void forests_free(Forests *forests) {
    pool_release(&forests->pool);
}
