#include "diagnose/rotation.h"

#include "tuning/passes.h"

/* Notes each cell of a unit once. `last_unit` has each cell's latest unit, plus one. */
static bool add_occurrences(Rotation *rotation, uint32_t unit, Indices *scope,
                            uint32_t *last_unit) {
    scope->count = 0;
    bool ok = catalogue_add_scope(rotation->catalogue, unit, &rotation->verifier.head, scope);
    for (size_t i = 0; ok && i < scope->count; i++) {
        const uint32_t cell = scope->items[i];
        if (last_unit[cell] != unit + 1)
            ok = VEC_PUSH(rotation->cell, cell) && VEC_PUSH(rotation->unit, unit);
        last_unit[cell] = unit + 1;
    }
    return ok && VEC_PUSH(rotation->first, (uint32_t)rotation->cell.count);
}

bool rotation_init(Rotation *rotation, const Catalogue *catalogue) {
    const uint32_t cells = (uint32_t)catalogue->variables.domain.count;
    *rotation = (Rotation){catalogue, .random = random_seeded(0)};
    uint32_t *const last_unit = pool_alloc(&rotation->pool, cells, sizeof *last_unit);
    Indices scope = {0};
    bool ok = last_unit && VEC_PUSH(rotation->first, 0);
    for (uint32_t unit = 0; ok && unit < catalogue_size(catalogue); unit++)
        ok = add_occurrences(rotation, unit, &scope, last_unit);
    VEC_FREE(scope);
    return ok && buckets_build(&rotation->of_cell, &rotation->pool, rotation->cell.items,
                               (uint32_t)rotation->cell.count, cells);
}

/* The one member with that cell that is violated, or NONE if there are more, or none. */
static uint32_t sole_violation(Rotation *rotation, uint32_t cell, const int64_t *values,
                               const Standing *standing, uint64_t *evaluations) {
    uint32_t violated = NONE;
    for (uint32_t i = 0; i < bucket_size(&rotation->of_cell, cell); i++) {
        const uint32_t unit = rotation->unit.items[bucket_items(&rotation->of_cell, cell)[i]];
        if (standing[unit] == STANDING_DROPPED)
            continue;
        ++*evaluations;
        if (catalogue_holds(rotation->catalogue, unit, values, &rotation->verifier))
            continue;
        if (violated != NONE)
            return NONE;
        violated = unit;
    }
    return violated;
}

void rotation_walk(Rotation *rotation, int64_t *values, uint32_t violated, Standing *standing,
                   uint64_t patience) {
    for (uint64_t evaluations = 0; evaluations < patience;) {
        const uint32_t first = rotation->first.items[violated];
        const uint32_t arity = rotation->first.items[violated + 1] - first;
        if (arity == 0)
            return;
        const uint32_t cell = rotation->cell.items[first + random_below(&rotation->random, arity)];
        const Domain *const domain = rotation->catalogue->variables.domain.items[cell];
        const int64_t old = values[cell];
        values[cell] = domain_value(domain, random_next(&rotation->random) % domain->size);
        const uint32_t next = sole_violation(rotation, cell, values, standing, &evaluations);
        if (next == NONE) {
            values[cell] = old;
            continue;
        }
        evaluations = standing[next] == STANDING_NEEDED ? evaluations : 0;
        pass_count(PASS_ROTATION, standing[next] != STANDING_NEEDED);
        standing[next] = STANDING_NEEDED;
        violated = next;
    }
}

void rotation_free(Rotation *rotation) {
    VEC_FREE(rotation->cell);
    VEC_FREE(rotation->unit);
    VEC_FREE(rotation->first);
    verifier_free(&rotation->verifier);
    pool_release(&rotation->pool);
}
